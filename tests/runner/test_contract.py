"""What every runner promises, on a thread and through a real service alike."""

import gc
import threading
import time

import pytest

from tests.runner.support import (
    ENDLESS,
    HARD,
    TOKEN,
    all_words,
    count,
    direct_events,
    direct_words,
    drain,
    events_one_by_one,
    eventually,
    job,
    pigeons,
    random_formula,
    take,
)
from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Finish, Snapshot, Summary
from viska_sat.events.packing import pack, unpack
from viska_sat.events.protocols import OVERVIEW
from viska_sat.events.results import Unsat
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.cnf import Cnf
from viska_sat.runner import errors
from viska_sat.runner.controls import Advance, QuietUntil, SolverControl
from viska_sat.runner.service.remote import RemoteRunner
from viska_sat.runner.threaded import SolverRunner

PAUSE, RESUME = SolverControl.PAUSE, SolverControl.RESUME


@pytest.fixture(params=["local", "remote"])
def make_runner(request):
    if request.param == "local":
        return SolverRunner
    address = request.getfixturevalue("service").address
    return lambda: RemoteRunner(address, TOKEN)


@pytest.fixture
def runner(make_runner):
    with make_runner() as made:
        yield made


@pytest.mark.parametrize(
    "work",
    [
        job(Cnf.from_lists([]), "brute-force"),
        job(pigeons(3), "dpll", switches={"backjumping": "on"}),
        job(random_formula(20, 70, 1), choices=(Choice(-7), Choice(3, 2))),
    ],
    ids=lambda work: work.spec.solver,
)
def test_it_gives_the_solvers_own_events_and_result(runner, work):
    events = list(events_one_by_one(runner.start_solver(work)))
    assert events == direct_events(work)
    assert events[-1] == Finish(runner.try_join())


def test_packed_batches_hold_the_same_steps(runner):
    work = job(random_formula(60, 270, 2), "cdcl", switches={"elimination": "off"}, seed=2**64 - 1)
    runner.start_solver(work)
    steps = []
    with pytest.raises(errors.ReceiveFailed):
        while True:
            words = runner.recv_packed(50)
            assert len(words) <= 50 or count(words) == 1
            steps += [event for event in unpack(words) if pack([event])[0] < FIRST_REPORT]
    assert steps == direct_events(work)


def test_a_slow_reader_loses_nothing(runner):
    runner.start_solver(ENDLESS)
    words = take(runner, 1)
    for _ in range(3):
        time.sleep(0.15)
        words += take(runner, 6000)
    assert words == direct_words(ENDLESS, 18_001)


def test_only_the_latest_control_counts(runner):
    for control in (RESUME, Advance(100), PAUSE, Advance(3)):
        runner.send_control(control)
    runner.start_solver(ENDLESS)
    words = take(runner, 3)
    assert not drain(runner)
    runner.send_control(QuietUntil(5))  # neither resumes nor replaces a pace
    assert not drain(runner, 0.1)
    runner.send_control(Advance(2))
    runner.send_control(QuietUntil(0))
    assert words + take(runner, 2) + drain(runner, 0.1) == direct_words(ENDLESS, 5)


@pytest.mark.parametrize("work", [ENDLESS, HARD], ids=["objects", "batches"])
def test_pause_gets_through_a_full_queue_and_resume_goes_on(runner, work):
    take(runner.start_solver(work), 1)
    time.sleep(0.2)
    runner.send_control(PAUSE)
    assert len(drain(runner)) < 2**22
    with pytest.raises(errors.NotFinished):
        runner.try_join()
    runner.send_control(RESUME)
    assert count(take(runner, 100)) == 100


def test_a_quiet_solver_sends_summaries_until_asked_for_detail(runner):
    assert runner.can_be_quiet(HARD)
    assert not runner.can_be_quiet(ENDLESS)
    runner.send_control(QuietUntil(OVERVIEW))
    events = events_one_by_one(runner.start_solver(HARD))
    next(event for event in events if isinstance(event, Summary) and event.counters.conflicts > 50)
    runner.send_control(QuietUntil(0))
    for event in events:
        assert pack([event])[0] >= FIRST_REPORT
        if isinstance(event, Snapshot):
            break
    assert any(pack([event])[0] == Kind.CONFLICT for event in events)


def test_each_error_arises(runner):
    with pytest.raises(errors.NotFinished):
        runner.try_join()
    assert runner.try_recv_event() is None
    assert runner.try_recv_packed() is None
    all_words(runner.start_solver(job(pigeons(2))))
    for call in (runner.try_recv_event, runner.try_recv_packed):
        with pytest.raises(errors.ReceiveFailed):
            call()
    with pytest.raises(errors.SendFailed):
        runner.send_control(PAUSE)
    assert runner.try_join() == Unsat()
    with pytest.raises(errors.AlreadyJoined):
        runner.try_join()
    with pytest.raises(errors.AlreadyStarted):
        runner.start_solver(ENDLESS)


def test_a_bad_spec_is_explained(runner):
    assert not all_words(runner.start_solver(job(pigeons(2), "dpll", switches={"wings": "on"})))
    with pytest.raises(errors.RunFailed, match="wings"):
        runner.try_join()


@pytest.mark.parametrize("state", ["starting", "paused", "blocked", "quiet"])
def test_close_ends_the_thread(runner, state):
    before = set(threading.enumerate())
    if state == "paused":
        runner.send_control(Advance(1))
    if state == "quiet":
        runner.send_control(QuietUntil(OVERVIEW))
    runner.start_solver(HARD)
    if state != "starting":
        take(runner, 1)
        time.sleep(0.1)
    runner.close()
    eventually(lambda: set(threading.enumerate()) <= before)
    with pytest.raises(errors.SolverError, match="closed"):
        runner.try_join()
    with pytest.raises(errors.ReceiveFailed):
        runner.try_recv_event()
    with pytest.raises(errors.SendFailed):
        runner.send_control(RESUME)


def test_dropping_a_runner_ends_its_thread(make_runner):
    before = set(threading.enumerate())
    take(make_runner().start_solver(ENDLESS), 1)
    gc.collect()
    assert eventually(lambda: set(threading.enumerate()) <= before)
