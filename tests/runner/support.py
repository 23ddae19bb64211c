"""Formulas, real services and waiting, for the runner's tests."""

import os
import random
import subprocess
import sys
import time
from array import array
from contextlib import contextmanager
from itertools import combinations

from tests.solvers.cdcl.formulas import veiled_pigeons
from viska_sat.events.packing import pack
from viska_sat.formula.cnf import Cnf
from viska_sat.runner.errors import ReceiveFailed
from viska_sat.runner.wire.framing import scan
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec

TOKEN = "a token for the tests"
VISKA = [sys.executable, "-m", "viska_sat"]


def pigeons(holes):
    places = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    apart = [[-a[h], -b[h]] for a, b in combinations(places, 2) for h in range(holes)]
    return Cnf.from_lists(places + apart)


def long_run(holes):
    return Cnf.from_lists(veiled_pigeons(holes))


def random_formula(variables, clauses, seed):
    draw = random.Random(seed)
    return Cnf.from_lists(
        [
            [v * draw.choice((1, -1)) for v in draw.sample(range(1, variables + 1), 3)]
            for _ in range(clauses)
        ],
        variables,
    )


def job(cnf, solver="simple-cdcl", **rest):
    return Job(cnf, SolverSpec(solver, **rest))


#: Runs that never end.
ENDLESS = job(Cnf.from_lists([[50], [-50]]), "brute-force")
HARD = job(long_run(14), "cdcl")


class Enough(Exception):
    pass


def direct_events(make_solver, most=None):
    """The events of a solver that is called with no runner."""

    class Collector(list):
        def handle_event(self, event):
            if len(self) == most:
                raise Enough
            self.append(event)

    events = Collector()
    try:
        make_solver(events).solve()
    except Enough:
        assert most is not None
    return list(events)


def direct_words(make_solver, most=None):
    return pack(direct_events(make_solver, most))


def all_words(runner):
    words = array("i")
    for batch in runner.batches():
        words += batch
    return words


def count(words):
    return scan(words)[0]


def drain(runner, calm=0.3):
    """All that comes until nothing has come for a while."""
    words = array("i")
    deadline = time.monotonic() + 30
    while (batch := runner.recv_packed(timeout=calm)) is not None:
        words += batch
        assert time.monotonic() < deadline, "the events do not stop"
    return words


def take(runner, events):
    words = array("i")
    for _ in range(events):
        words += runner.recv_packed(0, timeout=30)
    return words


def events_one_by_one(runner):
    try:
        while True:
            if (event := runner.try_recv_event()) is None:
                time.sleep(0.001)
            else:
                yield event
    except ReceiveFailed:
        return


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.01)
    return value


class Service:
    def __init__(self, process):
        self.process = process
        line = process.stdout.readline()
        assert line.startswith("listening on 127.0.0.1:"), line + process.stderr.read()
        self.address = line.split()[-1]
        self.port = int(self.address.split(":")[1])

    def workers(self):
        import psutil

        return psutil.Process(self.process.pid).children()


@contextmanager
def serving(*options, environment=None):
    process = subprocess.Popen(
        [*VISKA, "serve", "--port", "0", *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=environment or {**os.environ, "VISKA_SAT_TOKEN": TOKEN},
    )
    try:
        yield Service(process)
    finally:
        process.terminate()
        log = process.communicate(timeout=30)[1]
    assert "Traceback" not in log and "Warning" not in log, log
