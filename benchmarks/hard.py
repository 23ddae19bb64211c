"""Solvers side by side on hard formulas, by CPU time: `python -m benchmarks.hard --help`.

The limit is on CPU time too, so a busy machine gives nearly the same figures. Needs Linux and
GNU time.
"""

import argparse
import json
import lzma
import os
import shlex
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

VERDICTS = {10: "SAT", 20: "UNSAT"}


def cpu_seconds(pid):
    """`ulimit -t` counts by samples, and on a busy machine ends a process too early."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def measure(command, formula, limit):
    with tempfile.TemporaryDirectory() as folder:
        plain, report = Path(folder, "formula.cnf"), Path(folder, "report")
        text = formula.read_bytes()
        plain.write_bytes(lzma.decompress(text) if formula.suffix == ".xz" else text)
        limited = f"echo $$; exec {command} {shlex.quote(str(plain))} >/dev/null"
        timed = ["/usr/bin/time", "-f", "%U %S %M", "-o", report, "sh", "-c", limited]
        with subprocess.Popen(timed, stdout=subprocess.PIPE) as process:
            solver = int(process.stdout.readline())
            while process.poll() is None:
                time.sleep(0.1)
                with suppress(FileNotFoundError, ProcessLookupError):
                    if cpu_seconds(solver) > limit:
                        os.kill(solver, signal.SIGKILL)
        code = process.returncode
        user, system, kilobytes = report.read_text().split()[-3:]
    seconds = float(user) + float(system)
    if code not in VERDICTS and seconds < 0.95 * limit:
        raise SystemExit(f"{command} ended with {code} on {formula}")
    verdict = VERDICTS.get(code) if seconds <= limit else None
    return {"verdict": verdict, "seconds": seconds, "megabytes": int(kilobytes) / 1024}


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def summarise(by_formula, solvers, limit):
    row("Solved, PAR-2", *solvers)
    row(*["---"] * (1 + len(solvers)))
    for kind in ("SAT", "UNSAT", "All"):
        chosen = [runs for verdict, runs in by_formula if kind in (verdict, "All")]
        cells = []
        for runs in zip(*chosen, strict=True):
            times = [run["seconds"] for run in runs if run["verdict"]]
            cells.append(f"{len(times)}, {sum(times) + 2 * limit * (len(runs) - len(times)):.1f} s")
        row(f"{len(chosen)} {kind}", *cells)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formulas", nargs="+", type=Path)
    parser.add_argument("--solver", action="append", required=True, metavar="NAME=COMMAND")
    parser.add_argument("--limit", type=int, default=30, help="seconds of CPU time")
    parser.add_argument("--results", type=Path, required=True, help="runs in it are not repeated")
    args = parser.parse_args()
    solvers = dict(solver.split("=", 1) for solver in args.solver)
    args.results.touch()
    lines = map(json.loads, args.results.read_text().splitlines())
    known = {tuple(line["key"]): line for line in lines}
    by_formula = []
    row("Formula", "Verdict", *solvers)
    row(*["---"] * (2 + len(solvers)))
    for formula in args.formulas:
        name = formula.name.removesuffix(".xz").removesuffix(".cnf")
        runs = []
        for solver, command in solvers.items():
            key = (name, solver, args.limit)
            if key not in known:
                known[key] = {"key": key, **measure(command, formula, args.limit)}
                with args.results.open("a") as results:
                    print(json.dumps(known[key]), file=results)
            runs.append(known[key])
        verdicts = {run["verdict"] for run in runs} - {None}
        if len(verdicts) > 1:
            raise SystemExit(f"the solvers disagree on {formula}")
        by_formula.append((min(verdicts, default="unknown"), runs))
        times = [f"{run['seconds']:.1f} s" if run["verdict"] else "missed" for run in runs]
        cells = [
            f"{shown}, {run['megabytes']:.0f} MB" for shown, run in zip(times, runs, strict=True)
        ]
        row(name, by_formula[-1][0], *cells)
    print()
    summarise(by_formula, solvers, args.limit)


if __name__ == "__main__":
    main()
