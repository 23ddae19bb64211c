"""How fast DIMACS loads, beside python-sat's reader and MiniSat's: `python -m benchmarks.loading`.

Each reader runs as a whole process, three times; the median of its CPU times counts.
"""

import gzip
import lzma
import os
import shlex
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from viska_sat.systems.timing import timed

OURS = "import sys; from viska_sat.formula.loading import load; load(sys.argv[1])"
PYSAT = "import sys; from pysat.formula import CNF; CNF(from_file=sys.argv[1])"
READERS = {
    "ViskaSAT": [sys.executable, "-c", OURS],
    "python-sat": [sys.executable, "-c", PYSAT],
    # The formula begins with an empty clause, so MiniSat reads it all and stores none of it.
    "MiniSat": ["minisat", "-verb=0", "-no-pre"],
}
TARGET_SECONDS = 3


def formula(megabytes: int) -> bytes:
    """Random clauses of three literals over 900,000 variables."""
    generator = np.random.default_rng(megabytes)
    shape = (megabytes * 10**6 * 2 // 49, 3)
    rows = generator.integers(100_000, 10**6, shape) * generator.choice((1, -1), shape)
    lines = (b"%d %d %d 0\n" % tuple(row) for row in rows.tolist())
    return b"p cnf 999999 %d\n0\n" % (len(rows) + 1) + b"".join(lines)


def names(megabytes: int) -> bytes:
    """Nothing but comments that name variables, and an empty clause."""
    count = megabytes * 10**6 // 25
    lines = (b"c var %d name_%d\n" % (n, n % 99991) for n in range(1, count + 1))
    return b"".join(lines) + b"p cnf %d 1\n0\n" % count


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds of CPU time, and peak megabytes."""
    runs = []
    for _ in range(3):
        timing = timed(command, Path(os.devnull), Path(os.devnull), 600, threading.Event())
        if timing is None or timing.code not in (0, 20):
            sys.exit(f"{shlex.join(command)} failed")
        runs.append((timing.cpu_seconds, timing.peak_bytes / 1e6))
    return sorted(runs)[1]


def main() -> int:
    packers: dict[str, Callable[[bytes], bytes]] = {
        ".cnf": bytes,
        ".cnf.gz": lambda data: gzip.compress(data, 1),
        ".cnf.xz": lambda data: lzma.compress(data, preset=0),
    }
    print("| File | " + " | ".join(READERS) + " |\n" + "| --- " * (len(READERS) + 1) + "|")
    slowest = 0.0
    with TemporaryDirectory() as folder:
        for megabytes in (0, 25, 50, 100):
            content = formula(megabytes)
            for suffix in packers if megabytes == 50 else [".cnf"]:
                path = Path(folder, f"formula{suffix}")
                path.write_bytes(packers[suffix](content))
                cells = []
                for name, command in READERS.items():
                    is_too_slow = name == "python-sat" and (megabytes > 50 or suffix != ".cnf")
                    if is_too_slow or (name == "MiniSat" and suffix == ".cnf.xz"):
                        cells.append("not run")
                        continue
                    seconds, peak = measure([*command, str(path)])
                    cells.append(f"{seconds:.3f} s, {peak:.0f} MB")
                    if name == "ViskaSAT" and megabytes == 50:
                        slowest = max(slowest, seconds)
                print(f"| {len(content) / 1e6:.0f} MB, `{suffix}` |", " | ".join(cells), "|")
        path.write_bytes(names(50))
        seconds, peak = measure([*READERS["ViskaSAT"], str(path)])
        print(f"| 50 MB of names | {seconds:.3f} s, {peak:.0f} MB | not run | not run |")
        slowest = max(slowest, seconds)
    print(f"\n50 MB took at most {slowest:.2f} s; the target is {TARGET_SECONDS} s.")
    return int(slowest > TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
