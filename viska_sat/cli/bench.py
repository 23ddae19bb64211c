"""`viska-sat bench`: time solvers on many formulas, and check that they agree."""

import argparse
import hashlib
import os
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from viska_sat.bench.cactus import cactus_plot
from viska_sat.bench.commands import PEERS, command, with_proof
from viska_sat.bench.executors import DaskExecutor, Executor, LocalExecutor
from viska_sat.bench.journal import Journal
from viska_sat.bench.runs import Outcome, Task, find_formulas, plan
from viska_sat.bench.scores import Comparison
from viska_sat.bench.tables import csv_text, scores_table, times_table
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.godot.engine.cache import cache_folder
from viska_sat.solvers.switches import PRESETS
from viska_sat.views.export.svg import svg_text


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", metavar="PATH", nargs="+", help="a formula, or a folder of them")
    add(
        "--solver",
        "--preset",
        dest="solvers",
        metavar="S",
        action="append",
        default=[],
        help="one of our solvers or presets, with any options of `solve`; or any command, in which "
        "{} stands for the file. Repeat it, or list plain names with commas (default: cdcl)",
    )
    add("--peers", action="store_true", help=f"add {', '.join(PEERS)}")
    add("--ladder", action="store_true", help="add every preset of cdcl")
    add("--proofs", action="store_true", help="also time cdcl and its presets writing a proof")
    add("--time-limit", metavar="SEC", type=float, default=60.0, help="for each run (default: 60)")
    add("--rounds", metavar="N", type=int, default=1, help="run all N times and take the medians")
    add(
        "--baseline",
        metavar="S",
        help="what means are relative to (default: minisat, or the first)",
    )
    add("--csv", metavar="OUT", help="write a row for each run")
    add("--cactus", metavar="OUT.svg", help="write a cactus plot")
    add("--results", metavar="FILE", help="keep results here as they come, and skip those it has")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", metavar="N", type=int, default=1, help="processes at a time")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def run(args: argparse.Namespace) -> int:
    solvers = _solvers(args)
    baseline = args.baseline or ("minisat" if "minisat" in solvers else solvers[0])
    _check(args, solvers, baseline)
    tasks = plan(find_formulas(args.paths), solvers, args.time_limit, args.rounds)
    journal = Journal(Path(args.results) if args.results else _cached_results(tasks))
    executor = DaskExecutor(args.scheduler) if args.scheduler else LocalExecutor(args.jobs)
    try:
        comparison = Comparison(_outcomes(tasks, executor, journal))
    except KeyboardInterrupt:
        print("Interrupted. The same command goes on from here.", file=sys.stderr)
        raise

    if args.csv:
        _write(args.csv, csv_text(comparison))
    if args.cactus:
        _write(args.cactus, svg_text(cactus_plot(comparison), light=True))
    console = Console(width=None if sys.stdout.isatty() else 1000)
    console.print(times_table(comparison), scores_table(comparison, baseline))
    if not args.results:
        journal.path.unlink(missing_ok=True)
    faults = comparison.faults()
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if faults else 0


def _solvers(args: argparse.Namespace) -> list[str]:
    solvers: list[str] = []
    for given in args.solvers or ([] if args.ladder else ["cdcl"]):
        is_list = " " not in given.replace(", ", ",")
        solvers += [name.strip() for name in (given.split(",") if is_list else [given])]
    if args.ladder:
        solvers += PRESETS
    if args.proofs:
        solvers = [name for solver in solvers for name in (solver, with_proof(solver)) if name]
    if args.peers:
        solvers += PEERS
    return list(dict.fromkeys(solvers))


def _check(args: argparse.Namespace, solvers: list[str], baseline: str) -> None:
    """Refuse now what would otherwise fail after hours."""
    if not 0.001 <= args.time_limit <= 1e7:
        raise ViskaError("--time-limit must be from 0.001 to 10,000,000 seconds")
    if not (1 <= args.jobs <= 1024 and 1 <= args.rounds <= 1000):
        raise ViskaError("--jobs must be from 1 to 1,024, and --rounds from 1 to 1,000")
    if baseline not in solvers:
        raise ViskaError(f"the baseline {baseline!r} is not among {', '.join(solvers)}")
    if args.cactus and Path(args.cactus).suffix.lower() not in (".svg", ""):
        raise ViskaError(f"the cactus plot is SVG, so name it .svg, not {args.cactus}")
    outputs = [name for name in (args.csv, args.cactus, args.results) if name]
    if len({os.path.realpath(name) for name in outputs + args.paths}) < len(outputs) + len(
        set(map(os.path.realpath, args.paths))
    ):
        raise ViskaError("--csv, --cactus and --results each need a file of their own")
    for name in outputs:
        if os.path.isdir(name) or not os.path.isdir(os.path.dirname(name) or "."):
            raise ViskaError(f"cannot write {name}: it is a folder, or its folder does not exist")
    if not args.scheduler:
        for solver in solvers:
            command(solver, "", "")


def _cached_results(tasks: Sequence[Task]) -> Path:
    folder = cache_folder() / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"{hashlib.sha256(ascii(tasks).encode()).hexdigest()[:16]}.jsonl"


def _outcomes(tasks: Sequence[Task], executor: Executor, journal: Journal) -> list[Outcome]:
    outcomes = dict(journal.done)
    left = [task for task in tasks if task.run not in outcomes]
    count = len(tasks) - len(left)
    if count:
        print(f"Resuming: {count} of {len(tasks)} runs are in {journal.path}", file=sys.stderr)
    console = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)
    progress = Progress(
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        console=console,
        transient=True,
        refresh_per_second=1,
        disable=not console.is_terminal,
    )
    if left:
        with progress, closing(executor.outcomes(left)) as stream:
            bar = progress.add_task("", total=len(tasks), completed=count)
            for outcome in stream:
                journal.add(outcome)
                outcomes[outcome.run] = outcome
                progress.advance(bar)
                console.print(
                    f"{outcome.run.formula}, {outcome.run.solver}: {outcome.verdict} "
                    f"in {outcome.wall_seconds:.2f} s {outcome.note}".rstrip()
                )
    return [outcomes[task.run] for task in tasks]


def _write(path: str, text: str) -> None:
    with whole_file(path) as stream:
        stream.write(text.encode(errors="replace"))
