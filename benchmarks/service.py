"""The service and recordings, beside a local runner in the same run.

python -m benchmarks.service UUF200.cnf
"""

import argparse
import hashlib
import os
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import combinations
from pathlib import Path

import psutil  # type: ignore[import-untyped]

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load
from viska_sat.formula.problem import Problem
from viska_sat.runner.controls import SolverControl
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingRunner, write_recording
from viska_sat.runner.service.remote import RemoteRunner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.runner.wire.framing import scan
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES

MakeRunner = Callable[[], Runner]
CDCL = SolverSpec("cdcl", WINDOW_SWITCHES)
ROUNDS = 5
CLIENTS = 16


@contextmanager
def service() -> Iterator[tuple[MakeRunner, psutil.Process]]:
    token = secrets.token_hex(16)
    command = [sys.executable, "-m", "viska_sat", "serve", "--port", "0"]
    environment = {**os.environ, "VISKA_SAT_TOKEN": token}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        assert process.stdout
        try:
            address = process.stdout.readline().split()[-1]
            yield partial(RemoteRunner, address, token), psutil.Process(process.pid)
        finally:
            process.terminate()


def endless(solver: SolverSpec, holes: int = 14) -> Job:
    places = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    apart = [[-a[h], -b[h]] for a, b in combinations(places, 2) for h in range(holes)]
    return Job(Cnf.from_lists(places + apart), solver)


def rate(make_runner: MakeRunner, job: Job) -> float:
    """Events a second, from the start, which includes connecting and starting the process."""
    rates = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        with make_runner().start_solver(job) as runner:
            events = sum(scan(words)[0] for words in runner.batches())
            runner.try_join()
        rates.append(events / (time.perf_counter() - start))
    return statistics.median(rates)


def pause_delays(make_runner: MakeRunner, job: Job) -> list[float]:
    """From sending Pause to the arrival of the last event, with a reader that keeps up."""
    delays = []
    with make_runner().start_solver(job) as runner:
        runner.recv_packed()
        for _ in range(20):
            until = time.perf_counter() + 0.1
            while time.perf_counter() < until:
                runner.recv_packed()
            sent = last = time.perf_counter()
            runner.send_control(SolverControl.PAUSE)
            while runner.recv_packed(timeout=0.25):
                last = time.perf_counter()
            delays.append(last - sent)
            runner.send_control(SolverControl.RESUME)
    return delays


def close_delays(make_runner: MakeRunner, job: Job) -> list[float]:
    delays = []
    for turn in range(9):
        runner = make_runner().start_solver(job)
        runner.recv_packed()
        if turn % 3 == 1:
            runner.send_control(SolverControl.PAUSE)
        time.sleep(0.3 if turn % 3 else 0)  # running, paused, or on a full queue
        start = time.perf_counter()
        runner.close()
        delays.append(time.perf_counter() - start)
    return delays


def backed_up(make_runner: MakeRunner, listener: psutil.Process, job: Job) -> None:
    with make_runner().start_solver(job) as runner:
        runner.recv_packed()
        for wait in (2, 10):
            time.sleep(wait)
            processes = [psutil.Process(), listener, *listener.children()]
            sizes = ", ".join(f"{each.memory_info().rss / 2**20:.0f}" for each in processes)
            print(f"not reading for {wait} s more: MB in client, listener, worker: {sizes}")
        runner.send_control(SolverControl.PAUSE)
        time.sleep(0.05)
        start = last = time.perf_counter()
        events = 0
        while words := runner.recv_packed(timeout=0.5):
            events, last = events + scan(words)[0], time.perf_counter()
        print(f"then Pause: {events:,} events were on their way, read in {last - start:.3f} s")


def digest(make_runner: MakeRunner, job: Job) -> str:
    total = hashlib.sha256()
    with make_runner().start_solver(job) as runner:
        for words in runner.batches():
            total.update(words)
        runner.try_join()
    return total.hexdigest()


def recording(problem: Problem, spec: SolverSpec, label: str) -> None:
    job = Job(problem.cnf, spec)
    with SolverRunner().start_solver(job) as runner:
        batches = list(runner.batches())
    events = sum(scan(words)[0] for words in batches)
    plain = sum(4 * len(words) for words in batches)
    zipped = sum(len(zlib.compress(words)) for words in batches)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "run.viska")
        start = time.perf_counter()
        write_recording(path, problem, spec, batches)
        seconds = time.perf_counter() - start
        played = rate(partial(RecordingRunner, path), job)
        print(
            f"recording, {label}: {events:,} events; {path.stat().st_size / events:.2f} bytes each "
            f"(in memory {plain / events:.2f}, that with zlib {zipped / events:.2f}); written at "
            f"{events / seconds:,.0f}/s, played at {played:,.0f}/s"
        )


def spread(delays: list[float]) -> str:
    return f"median {1000 * statistics.median(delays):.1f} ms, worst {1000 * max(delays):.1f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formula", help="uuf200-01.cnf.xz, for the stated targets")
    problem = load(parser.parse_args().formula)
    job = Job(problem.cnf, CDCL)
    print(f"load average {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")
    with service() as (remote, listener):
        backed_up(remote, listener, endless(CDCL))
        for label, make_runner in (("local", SolverRunner), ("remote", remote)):
            print(f"{label}: {rate(make_runner, job):,.0f} events/s")
            for spec in (CDCL, SolverSpec("dpll")):
                for verb, measure in (("pause", pause_delays), ("close", close_delays)):
                    delays = measure(make_runner, endless(spec))
                    print(f"{label}, {spec.solver}: {verb} {spread(delays)}")
        expected = digest(SolverRunner, job)
        start = time.perf_counter()
        with ThreadPoolExecutor(CLIENTS) as pool:
            same = list(pool.map(digest, [remote] * CLIENTS, [job] * CLIENTS)).count(expected)
        seconds = time.perf_counter() - start
        print(f"{same} of {CLIENTS} clients got the local trace, in {seconds:.1f} s")
    for moves in ("on", "off"):
        spec = CDCL._replace(switches={**CDCL.switches, "watch-moves": moves})
        recording(problem, spec, f"watch moves {moves}")


if __name__ == "__main__":
    main()
