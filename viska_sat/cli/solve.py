"""`viska-sat solve`: a verdict in the SAT Competition's format, and its exit code."""

from __future__ import annotations

import argparse
import math
import os
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import BinaryIO

from viska_sat.cli.formula_options import add_formula_arguments, load_problem
from viska_sat.cli.solver_options import add_solver_arguments, spec_for, spec_from
from viska_sat.errors import ViskaError
from viska_sat.events.results import Result, Sat
from viska_sat.files import whole_file
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.verdict import model_lines, validity_verdict
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.spec import SolverSpec
from viska_sat.systems.stopping import TimeIsUp, stoppable

_VALUES_PER_LINE = 10
#: More names than this would slow the loading of a large file, so they wait for --all-names.
_MOST_NAMES = 20_000
_PROGRESS_SECONDS = 0.25
_STATISTICS_VERSION = 1


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    add = parser.add_argument
    add("--proof", metavar="OUT", help="write a DRAT proof (cdcl only); - is standard output")
    add("--binary-proof", action="store_true", help="write it in binary DRAT instead of text")
    add("--stats", action="store_true", help="print statistics, as comment lines")
    add("--stats-json", metavar="OUT", help="write them as JSON; - is one comment line")
    add("--time-limit", type=_seconds, metavar="SEC", help="give up after this long, loading too")
    add("--conflict-limit", type=_count, metavar="N", help="give up after this many conflicts")
    add("--no-model", action="store_true", help="leave out the v lines and the names")
    add("--all-names", action="store_true", help=f"print names even past {_MOST_NAMES:,}")
    add("--connect", metavar="HOST:PORT", help="run the solver on a service")
    add_solver_arguments(parser, default="cdcl")
    parser.epilog = "Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error."


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def _count(text: str) -> int:
    with suppress(ValueError):
        if int(text) >= 0:
            return int(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0")


def run(args: argparse.Namespace) -> int:
    spec = spec_from(args)
    _check_outputs(args, spec)
    attempt = _Attempt(args, spec)
    with _output(args.stats_json) as json_stream:
        result = attempt.run()
        _print_result(result, with_model=not args.no_model)
        if result is not None and attempt.problem is not None:
            _print_by_name(attempt.problem, result, args)
        statistics = attempt.statistics()
        if args.stats:
            for name, value in statistics.items():
                print(f"c {name.replace('_', ' '):<26}{value:>16,}")
        if json_stream is not None:
            import json

            about = {"version": _STATISTICS_VERSION, "solver": spec.solver}
            line = json.dumps({**about, "result": _verdict(result), **statistics})
            sys.stdout.flush()
            json_stream.write(f"{'c ' if args.stats_json == '-' else ''}{line}\n".encode())
    return 0 if result is None else 10 if isinstance(result, Sat) else 20


def _check_outputs(args: argparse.Namespace, spec: SolverSpec) -> None:
    if args.binary_proof and args.proof is None:
        raise ViskaError("--binary-proof needs --proof OUT")
    if args.proof is not None and spec.solver != "cdcl":
        raise ViskaError(f"--proof needs --solver cdcl; {spec.solver} writes no proof")
    if args.proof is not None and args.connect is not None:
        raise ViskaError("--proof cannot be used with --connect: a service sends no proof")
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
        self._started = time.monotonic()
        self._next_progress = self._started + _PROGRESS_SECONDS if sys.stderr.isatty() else math.inf
        self._showing_progress = False
        self._sizes: dict[str, int] = {}
        self._counts: Callable[[], dict[str, int]] = dict

    def run(self) -> Result | None:
        try:
            # A run with no verdict leaves no proof file.
            with _output(self._args.proof) as proof, stoppable(self._args.time_limit):
                self.problem = load_problem(self._args, most_names=self._most_names())
                cnf = self.problem.cnf
                self._sizes = {"variables": cnf.num_vars, "clauses": cnf.num_clauses}
                self._spec = spec_for(self._args, self.problem)
                if self._spec.solver == "cdcl" and self._args.connect is None:
                    return self._solve_compiled(cnf, proof)
                return self._solve_by_events(cnf)
        except (TimeIsUp, LimitReached) as limit:
            reason = str(limit)
        except KeyboardInterrupt:
            reason = "interrupted"
        finally:
            if self._showing_progress:
                print("\r\x1b[K", end="", file=sys.stderr, flush=True)
        print(f"c {reason}", file=sys.stderr)
        return None

    def _most_names(self) -> int:
        if self._args.all_names or self._args.decide or "order" in self._spec.switches:
            return sys.maxsize
        return 0 if self._args.no_model else _MOST_NAMES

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
        self._counts = solver.statistics
        return solver.solve()

    def _solve_by_events(self, cnf: Cnf) -> Result:
        from viska_sat.solvers.tally import Tally

        tally = Tally(self._args.conflict_limit, self._show_progress)
        self._counts = tally.statistics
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
        now = time.monotonic()
        if now >= self._next_progress:
            self._next_progress = now + _PROGRESS_SECONDS
            self._showing_progress = True
            counts = self._counts()
            shown = (f"{counts[name]:,} {name}" for name in ("conflicts", "decisions", "restarts"))
            line = f"{now - self._started:.1f} s, {', '.join(shown)}"
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    def statistics(self) -> dict[str, float]:
        seconds = round(time.monotonic() - self._started, 3)
        return {**self._sizes, **self._counts(), "seconds": seconds}


def _verdict(result: Result | None) -> str:
    if result is None:
        return "UNKNOWN"
    return "SATISFIABLE" if isinstance(result, Sat) else "UNSATISFIABLE"


def _print_result(result: Result | None, *, with_model: bool) -> None:
    print("s", _verdict(result))
    if with_model and isinstance(result, Sat):
        words = [*map(str, result.assignment.to_dimacs()), "0"]
        starts = range(0, len(words), _VALUES_PER_LINE)
        print("\n".join(["v " + " ".join(words[at : at + _VALUES_PER_LINE]) for at in starts]))


def _print_by_name(problem: Problem, result: Result, args: argparse.Namespace) -> None:
    is_sat = isinstance(result, Sat)
    lines = []
    if not is_sat or args.no_model:
        lines = [
            ("not valid" if is_sat else validity_verdict(problem, None))
        ] * problem.asks_validity
    elif len(problem.names) - len(problem.helpers) >= _MOST_NAMES and not args.all_names:
        lines = ["not valid"] * problem.asks_validity
        lines.append(f"there are {_MOST_NAMES:,} names or more; --all-names prints them")
    elif isinstance(result, Sat):
        values = result.assignment.values
        lines = model_lines(problem, lambda variable: bool(values[variable - 1]))
    sys.stdout.writelines(f"c {line}\n" for line in lines)
