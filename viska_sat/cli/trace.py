"""`viska-sat trace`: a line for each step of a run, as an event or as the window's sentence."""

from __future__ import annotations

import argparse
import io
import sys
from array import array

from viska_sat.cli.formula_options import add_formula_arguments, load_problem
from viska_sat.cli.opening import RECORDINGS_TOO, open_run
from viska_sat.cli.solver_options import (
    add_assume_argument,
    add_solver_arguments,
    has_solver_options,
)
from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Event
from viska_sat.events.packing import pack, unpack
from viska_sat.events.protocols import DETAIL
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.events.trace import TraceWriter
from viska_sat.formula.problem import Problem
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job, is_own_solver, make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    parser.add_argument("--explain", action="store_true", help="print the window's sentences")
    parser.add_argument("--connect", metavar="HOST:PORT", help="run the solver on a service")
    parser.add_argument("--play-proof", metavar="PROOF", help="play a DRAT proof of FILE instead")
    add_assume_argument(parser)
    add_solver_arguments(parser, default="simple-cdcl")
    parser.epilog = RECORDINGS_TOO


def run(args: argparse.Namespace) -> int:
    runner: Runner | None
    if args.play_proof is not None:
        problem, spec, runner = _proof(args)
    else:
        problem, spec, make_runner = open_run(args, args.connect)
        runner = None if make_runner is SolverRunner else make_runner()

    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(write_through=False)  # A system call for each line is slow.
    is_ours = runner is None and not is_own_solver(spec.solver)
    printer = _Printer(problem, spec, explain=args.explain, check=not is_ours)
    if runner is None:
        make_solver(problem.cnf, spec, printer).solve()
    else:
        with runner.start_solver(Job(problem.cnf, spec)):
            for words in runner.batches():
                printer.handle_packed(words)
            runner.try_join()
    return 0


def _proof(args: argparse.Namespace) -> tuple[Problem, SolverSpec, Runner]:
    from viska_sat.runner.proofs.added_variables import with_added_variables
    from viska_sat.runner.proofs.playing import ProofRunner

    if args.connect or args.assume or has_solver_options(args):
        raise ViskaError("a proof is played as it was written; it takes no solver options")
    problem = with_added_variables(load_problem(args), args.play_proof)
    for note in problem.warnings:
        print(f"note: {note}", file=sys.stderr)
    return problem, SolverSpec("proof"), ProofRunner(args.play_proof)


def print_explained(problem: Problem, spec: SolverSpec) -> None:
    """Solve, and print the window's sentence for each step."""
    make_solver(problem.cnf, spec, _Printer(problem, spec, explain=True, check=True)).solve()


class _Printer:
    """Prints each step. With `check`, an event that cannot happen is an error instead."""

    def __init__(self, problem: Problem, spec: SolverSpec, *, explain: bool, check: bool) -> None:
        self._problem, self._spec, self._explain = problem, spec, explain
        self._state = None
        if explain or check:
            self._state = SearchState(problem.cnf, problem.names, spec.choices)
        self._writer = TraceWriter(problem.cnf.num_clauses)

    def quiet_until(self) -> int:
        return DETAIL

    def handle_event(self, event: Event) -> None:
        if self._state is None:
            sys.stdout.write(f"{self._writer.line(event)}\n")
        else:
            self.handle_packed(pack([event]))

    def handle_packed(self, words: array[int]) -> None:
        at = 0
        while at < len(words):
            end = at + 2 + words[at + 1]
            # Of the reports, only a summary is shown: it stands for steps that are missing.
            shown = words[at] < FIRST_REPORT or words[at] == Kind.SUMMARY
            line = self._line(words[at:end], shown)
            if shown:
                sys.stdout.write(f"{line}\n")
            at = end

    def _line(self, packed: array[int], shown: bool) -> str:
        if self._state is not None:
            self._state.apply(packed)
            if self._explain and shown:
                from viska_sat.views.sentences import sentence

                told = sentence(self._problem, self._spec, self._state)
                return f"{self._state.step:>4}  {told.label:<13}  {told.text}"
        return self._writer.line(next(unpack(packed)))
