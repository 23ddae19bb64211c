"""`viska-sat export`: one view of one step as a picture or graph, or the run as a table."""

from __future__ import annotations

import argparse
import re
from array import array
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial

from viska_sat.cli.formula_options import add_formula_arguments, load_problem
from viska_sat.cli.solver_options import add_solver_arguments, spec_from
from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingRunner, is_recording, read_header
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job, check_spec
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.player import Player
from viska_sat.views.export import formats
from viska_sat.views.export.steps import MOST_ROWS, export_steps
from viska_sat.views.view import Moment


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="OUT", help=", ".join(formats.SUFFIXES))
    add(
        "--view",
        choices=[*formats.VIEWS, "steps"],
        metavar="V",
        help=f"{', '.join(formats.VIEWS)} or steps (default: the first, or steps for Markdown)",
    )
    place = parser.add_mutually_exclusive_group().add_argument
    place("--step", type=_at_least(0), metavar="N", help="after N events (default: the end)")
    place("--conflict", type=_at_least(1), metavar="N", help="at the N-th conflict")
    add(
        "--format",
        choices=dict.fromkeys(formats.SUFFIXES.values()),
        help="if OUT's suffix does not say",
    )
    add("--size", type=_size, default=formats.SIZE, metavar="850x600", help="in pixels")
    add("--dark", action="store_true", help="use the dark theme")
    add(
        "--rows",
        type=_at_least(1),
        default=MOST_ROWS,
        metavar="N",
        help=f"the most rows in a table of steps (default: {MOST_ROWS})",
    )
    add_solver_arguments(parser, default="simple-cdcl")
    parser.epilog = "FILE may also be a recording, which is replayed with no solver."


def run(args: argparse.Namespace) -> int:
    format = args.format or formats.format_of(args.output)
    view = args.view or ("steps" if format == "markdown" else "implication-graph")
    if view != "steps":
        formats.check_request(view, format, args.size)
    elif format != "markdown":
        raise ViskaError(f"steps cannot be written as {format}, only as markdown (.md)")
    problem, spec, make_runner = _open(args)
    if view == "board" and puzzle_of(problem) is None:
        raise ViskaError(f"{problem.title} has no board: `viska-sat generate` makes puzzles")

    if view == "steps" and args.conflict is None:
        _write_steps(problem, spec, make_runner(), args.step, args)
        return 0
    with closing(Player(problem, spec, make_runner)) as player:
        _travel(player, args.step, args.conflict)
        if view == "steps":
            _write_steps(problem, spec, make_runner(), player.state.step, args)
        else:
            moment = Moment(problem, spec, player.state, player.history)
            formats.export(
                moment, view, args.output, format=format, light=not args.dark, size=args.size
            )
    return 0


def _open(args: argparse.Namespace) -> tuple[Problem, SolverSpec, Callable[[], Runner]]:
    spec = spec_from(args)
    if args.file != "-" and is_recording(args.file):
        if args.solver or spec != SolverSpec(args.default_solver, {}):
            raise ViskaError("a recording is replayed as it was made; it takes no solver options")
        return *read_header(args.file), partial(RecordingRunner, args.file)
    problem = load_problem(args)
    check_spec(spec, problem.cnf)
    return problem, spec, SolverRunner


def _travel(player: Player, step: int | None, conflict: int | None) -> None:
    if step is not None:
        player.seek(step)
    elif conflict is not None:
        player.seek_conflict(conflict)
    else:
        player.run_to_end()
    player.wait()
    counters = player.state.counters
    if counters.steps == step or (conflict and counters.conflicts == conflict):
        return
    if player.failure:
        raise ViskaError(player.failure)
    if step is not None:
        raise ViskaError(f"there is no step {step:,}: the run ends at step {counters.steps:,}")
    if conflict is not None:
        raise ViskaError(f"there is no conflict {conflict:,}: the run has {counters.conflicts:,}")


def _write_steps(
    problem: Problem,
    spec: SolverSpec,
    runner: Runner,
    last_step: int | None,
    args: argparse.Namespace,
) -> None:
    def batches() -> Iterator[array[int]]:
        yield from runner.batches()
        runner.try_join()

    with runner.start_solver(Job(problem.cnf, spec)):
        export_steps(
            problem, spec, batches(), args.output, last_step=last_step, most_rows=args.rows
        )


def _at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not least <= int(text) < 2**62:
            raise argparse.ArgumentTypeError(f"{text} is out of range: the least is {least}")
        return int(text)

    return number


def _size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"(\d{1,9})[x×](\d{1,9})", text):
        return int(match[1]), int(match[2])
    raise argparse.ArgumentTypeError(f"{text!r} is not a size such as 850x600")
