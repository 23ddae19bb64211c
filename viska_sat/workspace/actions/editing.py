"""The formula editor's text: checking it while it is typed, and keeping it through a crash."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.loading import parse
from viska_sat.formula.writing import dimacs_text
from viska_sat.workspace.actions.opening import show_problem, stamp_of
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.prompts import Data
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace

MOST_CHARACTERS = 200_000
#: Up to this many characters are checked within a frame or two.
_AT_ONCE = 2_000
_TITLE = "typed formula"
_STARTER = "(rain -> wet) & (rain | sprinkler) & !wet\n"


def draft_path() -> Path:
    """Plain UTF-8 text. The name carries the format's version."""
    from platformdirs import user_data_path

    return user_data_path("viska-sat", appauthor=False) / "draft-v1.txt"


def open_editor(workspace: Workspace) -> None:
    workspace.playback.pause()
    current, draft = _current_text(workspace), ""
    with suppress(OSError):
        draft = draft_path().read_text(encoding="utf-8", errors="replace")
    workspace.prompts.ask("editor", text=draft or current, current=current, restored=bool(draft))


def _current_text(workspace: Workspace) -> str:
    if not workspace.playback.runs:
        return _STARTER
    problem, path = workspace.run.problem, workspace.source.path
    with suppress(OSError, UnicodeError):
        stamp = stamp_of(path)
        if stamp == workspace.source.stamp and 0 < stamp[0] <= MOST_CHARACTERS:
            text = Path(path).read_text(encoding="utf-8-sig")
            if "\0" not in text:
                return text
    small = len(problem.cnf.literals) + len(problem.names) <= MOST_CHARACTERS
    if small and len(text := dimacs_text(problem)) <= MOST_CHARACTERS:
        return text
    return f"# The open formula is too large to edit here. Type another:\n{_STARTER}"


class Checker:
    """Says what a text is, or what is wrong with it and where. A long one takes a thread."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._text = self._trouble = ""
        self._known: tuple[str, Data] | None = None
        self._task: Task[Data] | None = None

    def check(self, text: str, edited: bool) -> Data:
        """Edited text is kept on disk."""
        self._text = text
        if edited:
            self._trouble = _keep_draft(text)
        if not _AT_ONCE < len(text) <= MOST_CHARACTERS:
            self._known = text, _verdict(text)
        if self._known and self._known[0] == text:
            verdict = self._known[1]
            return {**verdict, "message": f"{verdict['message']}{self._trouble}"}
        if self._task is None:
            self._task = Task("", lambda _: _verdict(text), partial(self._learn, text))
        return {"valid": True, "message": f"Checking…{self._trouble}", "line": 0, "column": 0}

    def poll(self) -> None:
        if self._task is not None and self._task.is_done():
            task, self._task = self._task, None
            task.deliver()

    def _learn(self, text: str, verdict: Data) -> None:
        self._known = text, verdict
        self._workspace.prompts.ask("verdict", **self.check(self._text, edited=False))


def _keep_draft(text: str) -> str:
    try:
        draft_path().parent.mkdir(parents=True, exist_ok=True)
        _write(draft_path(), text)
    except (OSError, ViskaError) as error:
        return f" This text would not survive a crash: {error}"
    return ""


def _verdict(text: str) -> Data:
    try:
        if len(text) > MOST_CHARACTERS:
            raise FormulaError(f"the editor's limit is {MOST_CHARACTERS:,} characters; use Open")
        problem = parse(text, _TITLE)
    except FormulaError as error:
        message = str(error).removeprefix(_TITLE).lstrip(":, ")
        return {"valid": False, "message": message, "line": error.line, "column": error.column}
    cnf = problem.cnf
    size = f"{count_of(cnf.num_vars, 'variable')}, {count_of(cnf.num_clauses, 'clause')}."
    return {
        "valid": True,
        "message": " ".join([size, *problem.warnings[:1]]),
        "line": 0,
        "column": 0,
    }


def solve(workspace: Workspace, text: str) -> None:
    show = partial(show_problem, workspace)
    workspace.tasks.start("Reading the formula", lambda _: parse(text, _TITLE), show)


def save(workspace: Workspace, text: str) -> None:
    def write(path: str) -> None:
        _write(path, text)
        with suppress(OSError):
            draft_path().unlink()
        workspace.messages.notice = Notice(f"Saved {path}", Ink.GOOD)

    workspace.prompts.ask_file("Save the formula", write, "formula.txt")


def _write(path: str | Path, text: str) -> None:
    with whole_file(path) as stream:
        stream.write(text.encode(errors="replace"))
