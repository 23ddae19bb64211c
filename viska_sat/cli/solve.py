"""`viska-sat solve`: a verdict in the SAT Competition's format, and its exit code."""

from __future__ import annotations

import argparse
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from typing import BinaryIO

from viska_sat.cli.answers import MOST_NAMES, VERDICTS, print_count, print_model, print_refutation
from viska_sat.cli.formula_options import add_formula_arguments, load_problem
from viska_sat.cli.limits import ProgressLine, add_limit_arguments
from viska_sat.cli.solver_options import (
    add_assume_argument,
    add_solver_arguments,
    assumptions_for,
    spec_for,
    spec_from,
)
from viska_sat.errors import ViskaError
from viska_sat.events.results import Result, Sat
from viska_sat.files import whole_file
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.restricting import also_assuming, ruling_out
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.spec import SolverSpec
from viska_sat.systems.stopping import TimeIsUp, stoppable

_STATISTICS_VERSION = 1


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    add = parser.add_argument
    add_assume_argument(parser)
    every = "print every model, or the first N, over your own variables"
    add("--all", type=_models, nargs="?", const=sys.maxsize, metavar="N", help=every)
    add("--proof", metavar="OUT", help="write a DRAT proof (cdcl only); - is standard output")
    add("--binary-proof", action="store_true", help="write it in binary DRAT instead of text")
    add("--stats", action="store_true", help="print statistics, as comment lines")
    add("--stats-json", metavar="OUT", help="write them as JSON; - is one comment line")
    add_limit_arguments(parser)
    add("--no-model", action="store_true", help="leave out the v lines and the names")
    add("--all-names", action="store_true", help=f"print names even past {MOST_NAMES:,}")
    add("--connect", metavar="HOST:PORT", help="run the solver on a service")
    add_solver_arguments(parser, default="cdcl")
    parser.epilog = "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error."


def _models(text: str) -> int:
    with suppress(ValueError):
        if (count := int(text.replace(",", ""))) > 0:
            return count
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of models from 1")


def run(args: argparse.Namespace) -> int:
    spec = spec_from(args)
    _check_outputs(args, spec)
    attempt = _Attempt(args, spec)
    with _output(args.stats_json) as json_stream:
        attempt.run()
        _print_answer(attempt, args)
        statistics = attempt.statistics()
        if args.stats:
            for name, value in statistics.items():
                print(f"c {name.replace('_', ' '):<26}{value:>16,}")
        if json_stream is not None:
            import json

            about = {"version": _STATISTICS_VERSION, "solver": spec.solver}
            line = json.dumps({**about, "result": VERDICTS[attempt.verdict], **statistics})
            sys.stdout.flush()
            json_stream.write(f"{'c ' if args.stats_json == '-' else ''}{line}\n".encode())
    return {None: 0, True: 10, False: 20}[attempt.verdict]


def _print_answer(attempt: _Attempt, args: argparse.Namespace) -> None:
    if args.no_model or not attempt.found:
        print("s", VERDICTS[attempt.verdict])
    if attempt.problem is None or attempt.verdict is None:
        return
    if not attempt.verdict:
        print_refutation(attempt.problem, attempt.blamed)
    if args.all is not None:
        print_count(attempt.found, attempt.is_complete)
    elif attempt.verdict:
        print_model(attempt.problem, attempt.model, args)


def _check_outputs(args: argparse.Namespace, spec: SolverSpec) -> None:
    if args.binary_proof and args.proof is None:
        raise ViskaError("--binary-proof needs --proof OUT")
    if args.proof is not None and spec.solver != "cdcl":
        raise ViskaError(f"--proof needs --solver cdcl; {spec.solver} writes no proof")
    if args.proof is not None and args.connect is not None:
        raise ViskaError("--proof cannot be used with --connect: a service sends no proof")
    if args.proof is not None and (args.assume or args.all):
        raise ViskaError(
            f"--proof cannot be used with {'--assume' if args.assume else '--all'}: a proof "
            "refutes the file as it stands, so write any assumptions into it as unit clauses"
        )
    taken = [path for path in (args.file, spec.solver.rpartition(":")[0]) if os.path.isfile(path)]
    for option, path in (("--proof", args.proof), ("--stats-json", args.stats_json)):
        if path == "":
            raise ViskaError(f"{option} needs a file name")
        if path not in (None, "-", os.devnull):
            for other in taken:
                if os.path.realpath(path) == os.path.realpath(other):
                    raise ViskaError(f"{option} would overwrite {other}")
            taken.append(path)


def _output(path: str | None) -> AbstractContextManager[BinaryIO | None]:
    if path is None:
        return nullcontext()
    return nullcontext(sys.stdout.buffer) if path == "-" else whole_file(path)


class _Attempt:
    """Loading and solving, either of which a limit or Ctrl-C may cut short."""

    def __init__(self, args: argparse.Namespace, spec: SolverSpec) -> None:
        self._args, self._spec = args, spec
        self.problem: Problem | None = None
        self.verdict: bool | None = None
        self.model: list[int] = []
        self.blamed: list[int] | None = None
        #: How many models --all has printed, and whether they are all.
        self.found, self.is_complete = 0, False
        self._started = time.monotonic()
        self._progress = ProgressLine()
        self._sizes: dict[str, int] = {}
        self._counts: Callable[[], dict[str, int]] = dict

    def run(self) -> None:
        """Leaves `verdict` None if it is cut short before there is one."""
        try:
            # A run with no verdict leaves no proof file.
            with (
                self._progress,
                _output(self._args.proof) as proof,
                stoppable(self._args.time_limit),
            ):
                self.problem = problem = load_problem(self._args, most_names=self._most_names())
                cnf = problem.cnf
                self._sizes = {"variables": cnf.num_vars, "clauses": cnf.num_clauses}
                self._spec = spec_for(self._args, problem)
                self._take(problem, self._models(problem, proof))
            return
        except (TimeIsUp, LimitReached) as limit:
            reason = str(limit)
        except KeyboardInterrupt:
            reason = "interrupted"
        print(f"c {reason}", file=sys.stderr)

    def _take(self, problem: Problem, models: Iterator[list[int]]) -> None:
        """With --all, each model is printed as it comes."""
        for model in models:
            self.verdict, self.model = True, model
            if self._args.all is None:
                return
            if not self._args.no_model:
                heading = "s SATISFIABLE\n" * (not self.found) + f"c model {self.found + 1}\n"
                print_model(problem, model[: problem.own_variables], self._args, heading)
                sys.stdout.flush()
            self.found += 1
            if self.found == self._args.all:
                return
        self.verdict, self.is_complete = bool(self.found), True

    def _models(self, problem: Problem, proof: BinaryIO | None) -> Iterator[list[int]]:
        """Those that differ in the user's own variables. If there is none, it sets `blamed`."""
        assumptions = assumptions_for(self._args, problem)
        is_compiled = self._spec.solver == "cdcl" and self._args.connect is None
        if is_compiled and (assumptions or self._args.all) and not self._spec.choices:
            yield from self._models_of_one_solver(problem, assumptions, self._spec)
            return
        asked = also_assuming(problem, assumptions) if assumptions else problem
        solve = partial(self._solve_compiled, proof=proof) if is_compiled else self._solve_by_events
        while isinstance(result := solve(asked.cnf), Sat):
            model = result.assignment.to_dimacs()
            yield model
            asked = ruling_out(asked, model)
        if assumptions and not self.found:
            self.verdict = False
            if any(self._models_of_one_solver(problem, assumptions, None)):
                raise ViskaError(f"{self._spec.solver} found no model, but there is one")

    def _models_of_one_solver(
        self, problem: Problem, assumptions: list[int], spec: SolverSpec | None
    ) -> Iterator[list[int]]:
        """With no spec it only looks for the assumptions to blame, and is not counted."""
        from viska_sat.solvers.incremental import IncrementalSolver

        solver = IncrementalSolver(
            bootstrap_with=problem,
            switches=spec.switches if spec else None,
            seed=self._spec.seed,
            conflict_limit=self._args.conflict_limit,
            progress=self._show_progress,
        )
        if spec:
            self._count_with(solver.statistics)
        while solver.solve(assumptions):
            model = solver.get_model() or []
            yield model
            solver.add_clause([-literal for literal in model[: problem.own_variables]])
        if assumptions:
            core = set(solver.get_core() or ())
            self.blamed = [literal for literal in assumptions if literal in core]

    def _count_with(self, counts: Callable[[], dict[str, int]]) -> None:
        """Add a new solver's counts to those of the ones before."""
        before = self._counts()
        self._counts = lambda: {name: it + before.get(name, 0) for name, it in counts().items()}

    def _most_names(self) -> int:
        args = self._args
        if args.all_names or args.decide or args.assume or "order" in self._spec.switches:
            return sys.maxsize
        return 0 if args.no_model else MOST_NAMES

    def _solve_compiled(self, cnf: Cnf, proof: BinaryIO | None) -> Result:
        from viska_sat.solvers.cdcl.solver import CdclSolver

        solver = CdclSolver(
            cnf,
            switches=self._spec.switches,
            seed=self._spec.seed,
            choices=self._spec.choices,
            proof=proof,
            binary_proof=self._args.binary_proof,
            conflict_limit=self._args.conflict_limit,
            progress=self._show_progress,
        )
        self._count_with(solver.statistics)
        return solver.solve()

    def _solve_by_events(self, cnf: Cnf) -> Result:
        from viska_sat.solvers.tally import Tally

        tally = Tally(self._args.conflict_limit, self._show_progress)
        self._count_with(tally.statistics)
        if self._args.connect is None:
            return make_solver(cnf, self._spec, tally).solve()

        from viska_sat.runner.controls import QuietUntil
        from viska_sat.runner.service.remote import RemoteRunner
        from viska_sat.solvers.catalogue import Job

        with RemoteRunner(self._args.connect) as runner:
            runner.send_control(QuietUntil(tally.quiet_until()))
            for words in runner.start_solver(Job(cnf, self._spec)).batches():
                tally.handle_packed(words)
            return runner.try_join()

    def _show_progress(self) -> None:
        # The line would run into the models that --all prints.
        if self._progress.is_due() and (self._args.all is None or self._args.no_model):
            counts = self._counts()
            names = "conflicts", "decisions", "restarts"
            self._progress.show(", ".join(f"{counts[name]:,} {name}" for name in names))

    def statistics(self) -> dict[str, float]:
        seconds = round(time.monotonic() - self._started, 3)
        return {**self._sizes, **self._counts(), "seconds": seconds}
