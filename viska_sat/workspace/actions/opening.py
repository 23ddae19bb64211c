"""Putting a formula, an example, a recording or a proof on screen."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from functools import partial
from itertools import takewhile
from typing import TYPE_CHECKING

from viska_sat.drawing.palette import Ink
from viska_sat.formula.loading import load, puzzle_file
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import Reading
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingRunner, is_recording, read_header
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import check_spec, is_own_solver
from viska_sat.solvers.naming import resolve_names
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import CONVENTIONS, WINDOW_SWITCHES, settings
from viska_sat.timeline.player import Player
from viska_sat.workspace.chosen import Service
from viska_sat.workspace.guide import Guide
from viska_sat.workspace.messages import Notice
from viska_sat.workspace.run import Run
from viska_sat.workspace.source import Source
from viska_sat.workspace.tasks import Task
from viska_sat.workspace.workspace import Workspace, first_tab

if TYPE_CHECKING:
    from viska_sat.course.examples import Example
    from viska_sat.course.lessons import Lesson

#: Beyond this many variables the textbook solvers seldom get anywhere.
_TEXTBOOK_VARIABLES = 150
USUAL_COLOURS = 3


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
    chosen = workspace.chosen
    try:
        spec, warnings = resolve_names(
            spec or chosen.spec or suitable_spec(problem), problem, chosen.decide
        )
    finally:
        chosen.keep(chosen.spec)
    show_run(workspace, new_run(workspace, problem, spec), warnings)


def show_run(workspace: Workspace, run: Run, warnings: Sequence[str] = ()) -> None:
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
    _say_how_cdcl_differs(workspace)
    _warn(workspace, [*warnings, *problem.warnings])


def _warn(workspace: Workspace, warnings: Sequence[str]) -> None:
    if warnings:
        more = f" (and {len(warnings) - 3:,} more)" if len(warnings) > 3 else ""
        workspace.messages.notice = Notice(" · ".join(warnings[:3]) + more, Ink.DECISION)


def _say_how_cdcl_differs(workspace: Workspace) -> None:
    run = workspace.run
    if run.spec.solver != "cdcl" or run.replay:
        return
    if settings(run.spec) == settings(window_spec("cdcl")):
        workspace.messages.hint = (
            "Unlike “viska-sat solve”, the window starts CDCL with simplification off, so that "
            "there is a search to see. Techniques turns it on."
        )


def show_lesson(workspace: Workspace, lessons: Sequence[Lesson]) -> None:
    """Open the first; the others follow it."""
    show_problem(workspace, lessons[0].problem(), lessons[0].spec)
    workspace.guide, workspace.messages.hint = Guide(lessons[0], lessons[1:]), ""
    workspace.tab = lessons[0].tab


def _open_lessons(workspace: Workspace, path: str, then: Callable[[], None] | None) -> None:
    from viska_sat.course.lessons import read_lessons

    def show(lessons: Sequence[Lesson]) -> None:
        show_lesson(workspace, lessons)
        workspace.settings.note_opened(path)
        if then:
            then()

    workspace.tasks.start(f"Loading {os.path.basename(path)}", lambda _: read_lessons(path), show)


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
    reading: Reading | None = None,
    title: str = "",
) -> None:
    """Load a formula, a puzzle, a lesson or a recording. The run stays until that has worked."""
    if path.lower().endswith(".toml"):
        _open_lessons(workspace, path, then)
        return
    stamp, assumed_colours = stamp_of(path), False
    asked = reading or workspace.chosen.reading._replace(prove=False)

    def read(task: Task[tuple[Problem, SolverSpec | None]]) -> tuple[Problem, SolverSpec | None]:
        nonlocal assumed_colours
        if is_recording(path):
            return read_header(path)
        puzzle = None if asked.colours else puzzle_file(path)
        assumed_colours = puzzle is not None and puzzle.kind == "colouring"
        how = asked._replace(colours=USUAL_COLOURS) if assumed_colours else asked
        problem = load(path, **how._asdict(), progress=task.report)
        if assumed_colours and problem.warnings:  # They cover the line that would say this.
            taken = f"the graph is coloured with {USUAL_COLOURS} colours"
            problem = problem._replace(warnings=(taken, *problem.warnings))
        return problem._replace(title=title or problem.title), None

    def show(loaded: tuple[Problem, SolverSpec | None]) -> None:
        problem, recorded = loaded
        if recorded is None:
            show_problem(workspace, problem)
            workspace.source = workspace.source._replace(
                path=path, stamp=stamp, assumed_colours=assumed_colours
            )
        else:
            recording = partial(RecordingRunner, path)
            player = Player(problem, recorded, recording)
            show_run(workspace, Run(player, replay=True, recording=recording))
        workspace.chosen.keep(workspace.chosen.spec)
        if not title:
            workspace.settings.note_opened(path)
        (then or workspace.playback.resume)()

    workspace.tasks.start(f"Loading {title or os.path.basename(path)}", read, show)


def open_proof(workspace: Workspace, path: str, then: Callable[[], None] | None = None) -> None:
    """Play an outside solver's proof of the open formula."""
    from viska_sat.runner.proofs.added_variables import with_added_variables
    from viska_sat.runner.proofs.playing import ProofRunner

    def show(problem: Problem) -> None:
        player = Player(problem, SolverSpec("proof"), partial(ProofRunner, path))
        show_run(workspace, Run(player, "Proof", replay=True))
        (then or workspace.playback.resume)()

    refuted = workspace.run.problem
    workspace.tasks.start(
        "Reading the proof", lambda task: with_added_variables(refuted, path, task.report), show
    )


def open_example(workspace: Workspace, example: Example, spec: SolverSpec | None = None) -> None:
    show_problem(workspace, example.problem(), spec or example.spec)
    if spec is None:
        workspace.messages.hint = example.watch_for
        workspace.tab = example.tab or workspace.tab


def rerun(workspace: Workspace, spec: SolverSpec) -> None:
    """Solve the open formula again in another way, keeping the tab and the breakpoints."""
    old, playing = workspace.run, workspace.playback.playing
    spec, warnings = resolve_names(spec, old.problem)
    run = new_run(workspace, old.problem, spec)
    given = old.problem.cnf.num_clauses
    run.player.breakpoints = [
        stop for stop in old.player.breakpoints if stop.kind != "clause" or stop.number < given
    ]
    run.player.manual = old.player.manual
    if workspace.tab == first_tab(old.spec):
        workspace.tab = first_tab(spec)
    workspace.chosen.keep(spec)
    workspace.replace_runs([run])
    _say_how_cdcl_differs(workspace)
    _warn(workspace, warnings)
    if playing:
        workspace.playback.resume()


def like_the_run(workspace: Workspace, spec: SolverSpec) -> SolverSpec:
    """Another solver, with the open run's first decisions and conventions where it takes them."""
    if is_own_solver(spec.solver):
        return spec
    open_spec = workspace.run.runnable_spec
    shared = {it.name for it in CONVENTIONS if it.solver == spec.solver and it.kind != "switch"}
    kept = {
        name: choice
        for name, choice in open_spec.switches.items()
        if name in shared and open_spec.solver != "cdcl"
    }
    first = takewhile(lambda choice: not choice.after, open_spec.choices)
    return spec._replace(switches={**kept, **spec.switches}, choices=tuple(first))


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
    if not workspace.comparing:
        workspace.chosen.before_comparing = workspace.run.runnable_spec, workspace.playback.step
    workspace.replace_runs([new_run(workspace, problem, spec, title) for title, spec in contenders])


def stop_comparing(workspace: Workspace) -> None:
    spec, step = workspace.chosen.before_comparing
    workspace.replace_runs([new_run(workspace, workspace.run.problem, spec)])
    workspace.playback.seek(step)
