"""Everything that leaves the window: runs, results, formulas and pictures."""

from __future__ import annotations

import re
import time
from array import array
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.writing import dimacs_text
from viska_sat.runner.recording import write_recording
from viska_sat.views.view import View
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.run import Run
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace

_IMAGES = {"svg": "SVG", "png": "PNG"}
_GRAPHS = {**_IMAGES, "dot": "DOT (Graphviz)", "tex": "TikZ (LaTeX)"}
PICTURE_FORMATS = {
    "implication-graph": _GRAPHS,
    "search-tree": _GRAPHS,
    "variables": _IMAGES,
    "charts": _IMAGES,
    "board": _IMAGES,
}


def _ask(workspace: Workspace, title: str, ending: str, write: Callable[[str], None]) -> None:
    """Pause, so that what is saved is what was on screen, and ask where to."""
    workspace.playback.pause()
    stem = re.sub(r"[^\w-]+", "-", workspace.run.problem.title.partition(".")[0])[:60].strip("-")
    suffix = ending.rpartition(".")[2]
    workspace.prompts.ask_file(title, write, f"{stem or 'formula'}{ending}", [f"*.{suffix}"])


def _done(workspace: Workspace, path: str) -> None:
    workspace.messages.notice = Notice(f"Saved {path}", Ink.GOOD)


def _in_background(
    workspace: Workspace, write: Callable[[str, Task[None]], object]
) -> Callable[[str], None]:
    def start(path: str) -> None:
        def work(task: Task[None]) -> None:
            write(path, task)

        workspace.tasks.start(f"Saving {path}", work, lambda _: _done(workspace, path))

    return start


def _cancellable(batches: Iterable[array[int]], task: Task[None]) -> Iterator[array[int]]:
    for batch in batches:
        task.report(-1)
        yield batch


def _save_events(
    workspace: Workspace,
    title: str,
    ending: str,
    write: Callable[[str, Run, Iterable[array[int]]], object],
) -> None:
    run = workspace.run

    def start(path: str) -> None:
        batches = run.player.batches()
        _in_background(workspace, lambda _, task: write(path, run, _cancellable(batches, task)))(
            path
        )

    _ask(workspace, title, ending, start)


def save_run(workspace: Workspace) -> None:
    def write(path: str, run: Run, batches: Iterable[array[int]]) -> None:
        write_recording(path, run.problem, run.spec, batches)

    _save_events(workspace, "Save the run", ".viska", write)


def export_table(workspace: Workspace) -> None:
    from viska_sat.views.export.steps import export_steps

    def write(path: str, run: Run, batches: Iterable[array[int]]) -> None:
        export_steps(run.problem, run.spec, batches, path)

    _save_events(workspace, "Export the steps", "-steps.md", write)


def export_view(workspace: Workspace, view: str, suffix: str) -> None:
    from viska_sat.views.export.formats import export

    def start(path: str) -> None:
        run = workspace.run
        shown = run.view(view) if view == "variables" else None

        def write(_: object = None) -> None:
            export(workspace.moment(run), view, path, shown=shown)
            _done(workspace, path)

        if shown is None:
            write()
        else:
            shown.draw(workspace.moment(run), Picture(1, 1))
            workspace.tasks.start("Laying out the variables", partial(_wait_for, shown), write)

    _ask(workspace, "Export the picture", f"-{view}-{workspace.playback.step}.{suffix}", start)


def _wait_for(view: View, task: Task[None]) -> None:
    while view.is_busy():
        task.report(-1)
        time.sleep(0.02)


def _save_text(workspace: Workspace, title: str, ending: str, text: Callable[[], str]) -> None:
    def write(path: str, _: Task[None]) -> None:
        with whole_file(path) as stream:
            stream.write(text().encode())

    _ask(workspace, title, ending, _in_background(workspace, write))


def save_formula(workspace: Workspace) -> None:
    problem = workspace.run.problem
    _save_text(workspace, "Save the formula", ".cnf", lambda: dimacs_text(problem))


def result_text(run: Run) -> str:
    """The model as a SAT Competition answer, or the clauses to blame as DIMACS."""
    state, problem = run.player.state, run.problem
    if state.verdict is None:
        raise ViskaError("the run has no result yet")
    if state.verdict:
        model = [*(n * state.value(n) for n in range(1, problem.cnf.num_vars + 1)), 0]
        lines = (" ".join(map(str, model[at : at + 12])) for at in range(0, len(model), 12))
        return "s SATISFIABLE\n" + "".join(f"v {line}\n" for line in lines)
    if not run.blamed:
        return "s UNSATISFIABLE\n"
    blamed = sorted(run.blamed)
    core = Cnf.from_lists(map(problem.cnf.signed_clause, blamed), problem.cnf.num_vars)
    numbers = " ".join(f"c{clause_id + 1}" for clause_id in blamed)
    return f"c UNSATISFIABLE because of {numbers}\n" + dimacs_text(
        problem._replace(cnf=core, puzzle="")
    )


def copy_result(workspace: Workspace) -> None:
    workspace.prompts.ask("clipboard", text=result_text(workspace.run))
    workspace.messages.notice = Notice("The result is on the clipboard.", Ink.GOOD)


def save_result(workspace: Workspace) -> None:
    text = result_text(workspace.run)
    ending = "-core.cnf" if workspace.run.blamed else "-result.txt"
    _save_text(workspace, "Save the result", ending, lambda: text)
