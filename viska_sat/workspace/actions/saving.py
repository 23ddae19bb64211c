"""Saving runs and results. Pictures and tables are in `exporting`."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.events.results import Sat
from viska_sat.files import whole_file
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.writing import dimacs_text
from viska_sat.runner.recording import write_recording
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.run import Run
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace


def ask_where(workspace: Workspace, title: str, ending: str, write: Callable[[str], None]) -> None:
    """Pause, so that what is saved is what was on screen, and ask where to."""
    workspace.playback.pause()
    stem = re.sub(r"[^\w-]+", "-", workspace.run.problem.title.partition(".")[0])[:60].strip("-")
    suffix = ending.rpartition(".")[2]
    workspace.prompts.ask_file(title, write, f"{stem or 'formula'}{ending}", [f"*.{suffix}"])


def say_saved(workspace: Workspace, path: str) -> None:
    workspace.messages.notice = Notice(f"Saved {path}", Ink.GOOD)


def _in_background(
    workspace: Workspace, write: Callable[[str, Task[None]], object]
) -> Callable[[str], None]:
    def start(path: str) -> None:
        def work(task: Task[None]) -> None:
            write(path, task)

        workspace.tasks.start(f"Saving {path}", work, lambda _: say_saved(workspace, path))

    return start


def cancellable(batches: Iterable[array[int]], task: Task[Any]) -> Iterator[array[int]]:
    for batch in batches:
        task.report(-1)
        yield batch


def save_run(workspace: Workspace) -> None:
    run = workspace.run

    def start(path: str) -> None:
        batches = run.player.batches()

        def write(path: str, task: Task[None]) -> None:
            write_recording(path, run.problem, run.spec, cancellable(batches, task))

        _in_background(workspace, write)(path)

    ask_where(workspace, "Save the run", ".viska", start)


def save_text(workspace: Workspace, title: str, ending: str, text: Callable[[], str]) -> None:
    def write(path: str, _: Task[None]) -> None:
        with whole_file(path) as stream:
            stream.write(text().encode())

    ask_where(workspace, title, ending, _in_background(workspace, write))


def result_text(run: Run) -> str:
    """The model as a SAT Competition answer, or the clauses to blame as DIMACS."""
    state, problem = run.player.state, run.problem
    if state.verdict is None:
        raise ViskaError("the run has no result yet")
    if isinstance(state.result, Sat):
        model = [*state.result.assignment.to_dimacs(), 0]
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
    save_text(workspace, "Save the result", ending, lambda: text)
