"""Opening the run that a command line names: a recording, or a formula and a solver."""

import argparse
import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from viska_sat.cli.formula_options import load_problem, reading_from
from viska_sat.cli.solver_options import assumptions_for, has_solver_options, spec_for, spec_from
from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import Reading
from viska_sat.formula.restricting import also_assuming
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingRunner, is_recording, read_header
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.spec import SolverSpec

RECORDINGS_TOO = "FILE may also be a recording, which is replayed with no solver."


class OpenRun(NamedTuple):
    problem: Problem
    spec: SolverSpec
    make_runner: Callable[[], Runner] = SolverRunner


def names_recording(args: argparse.Namespace) -> bool:
    return args.file != "-" and is_recording(args.file)


def open_run(args: argparse.Namespace, service: str | None = None) -> OpenRun:
    """The solver runs at the address `service`, or else in this process."""
    spec_from(args)  # A wrong option is reported before a long load.
    if names_recording(args):
        if service or getattr(args, "assume", None) or has_solver_options(args):
            raise ViskaError("a recording is replayed as it was made; it takes no solver options")
        if reading_from(args) != Reading(strict=args.strict):
            raise ViskaError("a recording holds its clauses; it takes no options for reading them")
        return OpenRun(*read_header(args.file), partial(RecordingRunner, args.file))
    problem = load_problem(args)
    if getattr(args, "assume", None):
        problem = also_assuming(problem, assumptions_for(args, problem))
    spec = spec_for(args, problem)
    if service is None:
        return OpenRun(problem, spec)
    from viska_sat.runner.service.remote import RemoteRunner

    return OpenRun(problem, spec, partial(RemoteRunner, service))


def check_output(args: argparse.Namespace, what: str, *other_inputs: str | None) -> None:
    """Refuse an output that is also one of the run's inputs."""
    for needed in filter(None, (args.file, (args.solver or "").rpartition(":")[0], *other_inputs)):
        with suppress(OSError):
            if os.path.samefile(needed, args.output):
                raise ViskaError(f"the {what} would overwrite {needed}")
