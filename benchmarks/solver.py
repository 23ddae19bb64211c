"""What `viska-sat bench` does not show: `python -m benchmarks.solver FILE...`.

For each formula: conflicts and propagations a second beside MiniSat's, and the CPU time of the
same search with a proof, in overview and in full detail. Then how soon Ctrl-C takes hold.
"""

import math
import os
import random
import re
import signal
import subprocess
import sys
import time
from array import array
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from viska_sat.events.kinds import Event
from viska_sat.events.protocols import DETAIL, OVERVIEW
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load
from viska_sat.formula.writing import dimacs_text
from viska_sat.solvers.cdcl.solver import CdclSolver

ROUNDS = 3
GATES = 400_000


class Sink:
    """Takes events and drops them."""

    def __init__(self, quiet_until: int) -> None:
        self._quiet_until = quiet_until

    def handle_event(self, event: Event) -> None:
        pass

    def handle_packed(self, words: "array[int]") -> None:
        pass

    def quiet_until(self) -> int:
        return self._quiet_until


def timed(cnf: Cnf, **options: Any) -> tuple[float, dict[str, int]]:
    solver = CdclSolver(cnf, **options)
    start = time.process_time()
    solver.solve()
    return time.process_time() - start, solver.statistics()


def minisat(path: Path) -> tuple[int, float]:
    """Conflicts, and propagations a second."""
    out = subprocess.run(["minisat", path], capture_output=True, text=True).stdout
    figures = dict(re.findall(r"^(conflicts|propagations|CPU time) +: ([\d.]+)", out, re.M))
    seconds = max(float(figures["CPU time"]), 0.001)
    return int(figures["conflicts"]), int(figures["propagations"]) / seconds


def compare(path: str, scratch: Path) -> list[float]:
    problem = load(path)
    (scratch / "plain.cnf").write_text(dimacs_text(problem))
    conflicts, rate = minisat(scratch / "plain.cnf")
    best = [math.inf] * 6
    for _ in range(ROUNDS):
        with open(scratch / "proof", "wb") as proof:
            ways: list[dict[str, Any]] = [
                {},
                {"proof": proof},
                {"proof": proof, "binary_proof": True},
                {"profile": True},
                {"handler": Sink(OVERVIEW)},
                {"handler": Sink(DETAIL)},
            ]
            for way, options in enumerate(ways):
                seconds, counts = timed(problem.cnf, **options)
                best[way] = min(best[way], seconds)
    print(
        f"| {Path(path).name.partition('.cnf')[0]} | {counts['conflicts']:,} | {conflicts:,} "
        f"| {counts['propagations'] / best[0] / 1e6:.1f} | {rate / 1e6:.1f} | "
        + " | ".join(f"{seconds / best[0]:.2f}" for seconds in best[1:])
        + f" | {counts['steps'] / best[-1] / 1e6:.0f} |",
        flush=True,
    )
    return best


def large_formula() -> str:
    """A hard random core among many AND gates, so that loading and elimination take a while."""
    rng = random.Random(1)

    def literal(below: int) -> int:
        return rng.choice((1, -1)) * rng.randrange(1, below)

    lines = [f"{literal(2000)} {literal(2000)} {literal(2000)} 0" for _ in range(9000)]
    for out in range(2000, GATES):
        a, b = literal(out), literal(out)
        lines += [f"{-out} {a} 0", f"{-out} {b} 0", f"{out} {-a} {-b} 0"]
    return "\n".join([f"p cnf {GATES} {len(lines)}", *lines])


def interruption(scratch: Path) -> None:
    (scratch / "large.cnf").write_text(large_formula())
    command = [sys.executable, "-m", "viska_sat", "solve", os.fspath(scratch / "large.cnf")]
    delays = []
    for moment in (0.1 * 1.3**step for step in range(16)):
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as solve:
            time.sleep(moment)
            start = time.perf_counter()
            solve.send_signal(signal.SIGINT)
            answer = solve.communicate()[0]
            delays.append(time.perf_counter() - start)
        if answer != b"s UNKNOWN\n":
            print(f"Ctrl-C at {moment:.2f} s gave {answer[:40]!r}")
    print(
        f"Ctrl-C to exit, worst of {len(delays)} moments: {max(delays) * 1000:.0f} ms (target 100)"
    )


def main(paths: list[str]) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # Children inherit an ignored one.
    with TemporaryDirectory() as folder:
        if paths:
            print(
                "| Formula | Conflicts | MiniSat's | M propagations/s | MiniSat's | Text proof "
                "| Binary proof | Profile | Overview | Detail | M steps/s in detail |\n"
                + "| --- " * 11
                + "|"
            )
            runs = [compare(path, Path(folder)) for path in paths]
            alone, *others = map(sum, zip(*runs, strict=True))
            print(
                "| All | | | | |", " | ".join(f"{other / alone:.2f}" for other in others), "| |\n"
            )
        interruption(Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
