"""Putting a formula, an example, a recording or a proof on screen."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from viska_sat.drawing.palette import Ink
from viska_sat.formula.loading import load
from viska_sat.formula.problem import Problem
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingRunner, is_recording, read_header
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import check_spec, is_own_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.timeline.player import Player
from viska_sat.workspace.chosen import Service
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.run import Run
from viska_sat.workspace.source import Source
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace, first_tab

if TYPE_CHECKING:
    from viska_sat.course.examples import Example

#: Beyond this many variables the textbook solvers seldom get anywhere.
_TEXTBOOK_VARIABLES = 150


def window_spec(solver: str) -> SolverSpec:
    return SolverSpec(solver, WINDOW_SWITCHES if solver == "cdcl" else {})


def suitable_spec(problem: Problem) -> SolverSpec:
    small = problem.cnf.num_vars <= _TEXTBOOK_VARIABLES
    return window_spec("simple-cdcl" if small else "cdcl")


def _suitable_speed(problem: Problem) -> float:
    variables = problem.cnf.num_vars
    return 2 if variables <= 30 else 10 if variables <= 300 else 60 if variables <= 3000 else 1000


def new_run(workspace: Workspace, problem: Problem, spec: SolverSpec, title: str = "") -> Run:
    check_spec(spec, problem.cnf)
    if is_own_solver(spec.solver):
        workspace.chosen.own_spec = spec._replace(choices=())
    make_runner: Callable[[], Runner] = SolverRunner
    if workspace.chosen.service is not None:
        from viska_sat.runner.service.remote import RemoteRunner

        make_runner = partial(RemoteRunner, *workspace.chosen.service)
    return Run(Player(problem, spec, make_runner), title)


def show_problem(workspace: Workspace, problem: Problem, spec: SolverSpec | None = None) -> None:
    """Open a formula, paused at its start."""
    spec = spec or workspace.chosen.spec or suitable_spec(problem)
    _show(workspace, new_run(workspace, problem, spec))


def _show(workspace: Workspace, run: Run) -> None:
    problem = run.problem
    workspace.replace_runs([run])
    has_board = False
    if problem.puzzle:
        from viska_sat.formula.puzzles.catalogue import puzzle_of

        has_board = puzzle_of(problem) is not None
    workspace.source = Source(has_board=has_board, openings=workspace.source.openings + 1)
    workspace.tab = "board" if "board" in workspace.tabs() else first_tab(run.spec)
    if not workspace.chosen.has_speed:
        workspace.playback.speed = _suitable_speed(problem)
    if problem.warnings:
        workspace.messages.notice = Notice(
            "Warning: " + " ".join(problem.warnings[:3]), Ink.DECISION
        )


def stamp_of(path: str) -> tuple[int, int]:
    """A file's size and time, by which to tell that it has not changed."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return 0, 0
    return status.st_size, status.st_mtime_ns


def open_file(
    workspace: Workspace,
    path: str,
    then: Callable[[], None] | None = None,
    strict: bool = False,
    title: str = "",
) -> None:
    """Load a formula or a recording; the current run stays until that has worked."""
    stamp = stamp_of(path)

    def read(task: Task[tuple[Problem, SolverSpec | None]]) -> tuple[Problem, SolverSpec | None]:
        if is_recording(path):
            return read_header(path)
        problem = load(path, strict=strict, progress=task.report)
        return problem._replace(title=title or problem.title), None

    def show(loaded: tuple[Problem, SolverSpec | None]) -> None:
        problem, recorded = loaded
        if recorded is None:
            show_problem(workspace, problem)
            workspace.source = workspace.source._replace(path=path, stamp=stamp)
        else:
            player = Player(problem, recorded, partial(RecordingRunner, path))
            _show(workspace, Run(player, replay=True))
        if workspace.chosen.spec is not None:
            workspace.chosen.spec = workspace.chosen.spec._replace(choices=())
        (then or workspace.playback.resume)()

    workspace.tasks.start(f"Loading {title or os.path.basename(path)}", read, show)


def open_proof(workspace: Workspace, path: str, play: bool = True) -> None:
    """Play an outside solver's proof of the open formula."""
    from viska_sat.runner.proofs.playing import ProofRunner

    player = Player(workspace.run.problem, SolverSpec("proof"), partial(ProofRunner, path))
    _show(workspace, Run(player, "Proof", replay=True))
    if play:
        workspace.playback.resume()


def open_example(workspace: Workspace, example: Example, spec: SolverSpec | None = None) -> None:
    show_problem(workspace, example.problem(), spec or example.spec)
    if spec is None:
        workspace.messages.hint = example.watch_for
        workspace.tab = example.tab or workspace.tab


def rerun(workspace: Workspace, spec: SolverSpec) -> None:
    """Solve the open formula again in another way, keeping the tab and the breakpoints."""
    old, playing = workspace.run, workspace.playback.playing
    run = new_run(workspace, old.problem, spec)
    given = old.problem.cnf.num_clauses
    run.player.breakpoints = [
        stop for stop in old.player.breakpoints if stop.kind != "clause" or stop.number < given
    ]
    run.player.manual = old.player.manual
    if workspace.tab == first_tab(old.spec):
        workspace.tab = first_tab(spec)
    workspace.chosen.spec = spec._replace(choices=())
    workspace.replace_runs([run])
    if playing:
        workspace.playback.resume()


def use_service(workspace: Workspace, service: Service | None) -> None:
    previous, workspace.chosen.service = workspace.chosen.service, service
    try:
        rerun(workspace, workspace.run.runnable_spec)
    except Exception:
        workspace.chosen.service = previous
        raise


def compare(workspace: Workspace, contenders: Sequence[tuple[str, SolverSpec]]) -> None:
    problem = workspace.run.problem
    for _, spec in contenders:
        check_spec(spec, problem.cnf)
    workspace.replace_runs([new_run(workspace, problem, spec, title) for title, spec in contenders])
