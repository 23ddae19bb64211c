"""The formula editor's text: checking it while it is typed, and keeping it through a crash."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.loading import parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import CARDINALITIES, ENCODINGS, Reading
from viska_sat.formula.writing import dimacs_text
from viska_sat.workspace.actions.opening import show_problem, stamp_of
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.prompts import Data
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.user_files import draft_path
from viska_sat.workspace.workspace import Workspace

MOST_CHARACTERS = 200_000
#: Up to this many characters are checked within a frame or two.
_AT_ONCE = 2_000
_TITLE = "typed formula"
_OPTIONS: tuple[tuple[str, str, Mapping[Any, str]], ...] = (
    (
        "prove",
        "For validity, the last formula, or what follows |= or |-, is the conclusion.",
        {False: "Is it satisfiable?", True: "Is it valid?"},
    ),
    (
        "encoding",
        "How logic that is not in CNF becomes clauses.",
        {name: f"Encoding: {name}" for name in ENCODINGS},
    ),
    (
        "cardinality",
        "How exactly(k, …), at_most(k, …) and at_least(k, …) become clauses.",
        {name: f"Counting: {name or 'by size'}" for name in (None, *CARDINALITIES)},
    ),
)
_STARTER = "(rain -> wet) & (rain | sprinkler) & !wet\n"


def open_editor(workspace: Workspace) -> None:
    """Show the open formula, and offer whatever else was typed and never saved."""
    workspace.playback.pause()
    current = _current_text(workspace)
    draft, earlier = map(_read_draft, (draft_path(), _earlier_draft_path()))
    unsaved = next((text for text in (draft, earlier) if text.strip() and text != current), "")
    if unsaved and unsaved == draft:
        # The next key overwrites the draft, and must not cost what it held.
        _keep_draft(draft, _earlier_draft_path())
    workspace.prompts.ask("editor", text=current, unsaved=unsaved, options=_options(workspace))


def _options(workspace: Workspace) -> list[Data]:
    """The editor's pickers: each one's choices, the one in force, and the token that sets it."""

    def choose(name: str, values: list[Any], index: int) -> None:
        workspace.chosen.reading = workspace.chosen.reading._replace(**{name: values[index]})

    return [
        {
            "choices": list(choices.values()),
            "chosen": list(choices).index(getattr(workspace.chosen.reading, name)),
            "hint": hint,
            "token": workspace.prompts.token(partial(choose, name, list(choices))),
        }
        for name, hint, choices in _OPTIONS
    ]


def _earlier_draft_path() -> Path:
    return draft_path().with_name(f"earlier-{draft_path().name}")


def _read_draft(path: Path) -> str:
    with suppress(OSError):
        return path.read_text(encoding="utf-8", errors="replace")
    return ""


def _current_text(workspace: Workspace) -> str:
    if not workspace.playback.runs:
        return _STARTER
    if workspace.source.text:
        return workspace.source.text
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
        self._known: tuple[tuple[str, Reading], Data] | None = None
        self._task: Task[Data] | None = None

    def check(self, text: str, edited: bool) -> Data:
        """Edited text is kept on disk."""
        self._text, question = text, (text, self._workspace.chosen.reading)
        if edited:
            self._trouble = _keep_draft(text, draft_path())
        if not _AT_ONCE < len(text) <= MOST_CHARACTERS:
            self._known = question, _verdict(*question)
        if self._known and self._known[0] == question:
            verdict = self._known[1]
            return {**verdict, "message": f"{verdict['message']}{self._trouble}"}
        if self._task is None:
            self._task = Task("", lambda _: _verdict(*question), partial(self._learn, question))
        return {"valid": True, "message": f"Checking…{self._trouble}", "line": 0, "column": 0}

    def poll(self) -> None:
        if self._task is not None and self._task.is_done():
            task, self._task = self._task, None
            task.deliver()

    def _learn(self, question: tuple[str, Reading], verdict: Data) -> None:
        self._known = question, verdict
        self._workspace.prompts.ask("verdict", **self.check(self._text, edited=False))


def _keep_draft(text: str, path: Path) -> str:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _write(path, text)
    except (OSError, ViskaError) as error:
        return f" This text would not survive a crash: {error}"
    return ""


def _verdict(text: str, reading: Reading) -> Data:
    try:
        if len(text) > MOST_CHARACTERS:
            raise FormulaError(f"the editor's limit is {MOST_CHARACTERS:,} characters; use Open")
        problem = parse(text, _TITLE, **reading._asdict())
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
    def show(problem: Problem) -> None:
        show_problem(workspace, problem)
        workspace.source = workspace.source._replace(text=text)

    options = workspace.chosen.reading._asdict()
    workspace.tasks.start("Reading the formula", lambda _: parse(text, _TITLE, **options), show)


def save(workspace: Workspace, text: str) -> None:
    def write(path: str) -> None:
        _write(path, text)
        with suppress(OSError):
            for kept in (draft_path(), _earlier_draft_path()):
                if _read_draft(kept) == text:
                    kept.unlink()
        workspace.messages.notice = Notice(f"Saved {path}", Ink.GOOD)

    workspace.prompts.ask_file("Save the formula", write, "formula.txt")


def _write(path: str | Path, text: str) -> None:
    with whole_file(path) as stream:
        stream.write(text.encode(errors="replace"))
