"""Why unsatisfiable? The clauses that a refutation used, and then a minimal set of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.run import Run
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace

if TYPE_CHECKING:
    from viska_sat.solvers.refutation.core import Refutation

#: Following a refutation repeats the run, so only a short one is followed unasked.
_SHORT_RUN = 20_000
_SMALL_FORMULA = 5_000


def _is_refuted(workspace: Workspace) -> bool:
    alone = workspace.playback.finished and not workspace.comparing
    return alone and workspace.run.player.state.verdict is False


def start_if_quick(workspace: Workspace) -> None:
    if (
        _is_refuted(workspace)
        and workspace.run.blame == "unasked"
        and workspace.tasks.current is None
    ):
        run = workspace.run
        # Which assumptions are to blame is half of the answer, so that is worth more work.
        most = 10 if run.problem.assumed else 1
        is_small = run.problem.cnf.num_clauses <= most * _SMALL_FORMULA
        if is_small and run.player.state.step <= most * _SHORT_RUN and not run.problem.ruled_out:
            with workspace.acting():
                _find(workspace, run, asked=False)


def go_further(workspace: Workspace) -> None:
    if _is_refuted(workspace):
        run = workspace.run
        (_shrink if run.blamed else _find)(workspace, run)


def _announce(workspace: Workspace, text: str) -> None:
    workspace.messages.notice = Notice(text, Ink.GOOD, workspace.playback.step)


def _find(workspace: Workspace, run: Run, asked: bool = True) -> None:
    from viska_sat.solvers.refutation.core import used_clauses
    from viska_sat.views.proof import ProofView

    def show(refutation: Refutation) -> None:
        run.blamed, run.blame = frozenset(refutation.core), "found"
        whose = "The refutation" if refutation.from_run else "A fresh refutation by CDCL"
        total = count_of(run.problem.cnf.num_clauses, "clause")
        run.result.blame_note = f"{whose} used {len(run.blamed):,} of the {total}:"
        if asked:
            _announce(workspace, f"{run.result.blame_note[:-1]}. Shrink finds a minimal set.")
        if refutation.steps:
            run.views["proof"] = ProofView(refutation)

    run.blame = "asked"
    spec = run.spec if run.spec == run.runnable_spec else None
    workspace.tasks.start(
        "Finding the clauses to blame",
        lambda task: used_clauses(run.problem.cnf, spec, lambda: task.cancelled),
        show,
    )


def _shrink(workspace: Workspace, run: Run) -> None:
    from viska_sat.solvers.refutation.minimal import minimal_core

    used = len(run.blamed)

    def work(task: Task[list[int]]) -> list[int]:
        return minimal_core(run.problem.cnf, run.blamed, lambda: task.cancelled, task.report)

    def show(core: list[int]) -> None:
        run.blamed, run.blame = frozenset(core), "minimal"
        run.result.blame_note = (
            f"A minimal set of {count_of(len(core), 'clause')}: drop any one, and the rest "
            "can be satisfied."
        )
        gain = (
            f"from {used:,} to {len(core):,}" if len(core) < used else f"no further than {used:,}"
        )
        _announce(workspace, f"The clauses to blame shrank {gain}, which is a minimal set.")

    workspace.tasks.start("Shrinking the clauses to blame", work, show)
