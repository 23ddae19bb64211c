"""The channels, and what the local runner makes of solvers that misbehave."""

import random
import threading
import time
from array import array
from types import SimpleNamespace

import pytest

from tests.runner.support import all_words, count, drain, eventually, take
from viska_sat.events.kinds import Cause, ClausesDeleted, Decide, Finish
from viska_sat.events.packing import pack
from viska_sat.events.results import Unsat
from viska_sat.runner import errors
from viska_sat.runner.channels import ControlChannel, EventChannel
from viska_sat.runner.communicator import SolverCommunicator
from viska_sat.runner.controls import Advance, SolverControl
from viska_sat.runner.threaded import SolverRunner

STEP = Decide(0, True)


def started(solve, **bounds):
    return SolverRunner(**bounds).start_solver(
        lambda handler: SimpleNamespace(solve=lambda: solve(handler))
    )


def test_each_end_learns_that_the_other_has_gone():
    events, controls = EventChannel(), ControlChannel()
    communicator = SolverCommunicator(events, controls)
    assert communicator.try_recv_latest_control() is None
    controls.send(SolverControl.RESUME)
    controls.send(SolverControl.PAUSE)
    assert communicator.recv_latest_control() is SolverControl.PAUSE
    assert communicator.try_recv_latest_control() is None
    communicator.send_event(STEP)
    assert events.receive(10) == pack([STEP])
    events.close_receiver()
    controls.close()
    with pytest.raises(errors.SendFailed):
        communicator.send_event(STEP)
    for call in (communicator.try_recv_latest_control, communicator.recv_latest_control):
        with pytest.raises(errors.ReceiveFailed):
            call()


@pytest.mark.parametrize("bounds", [{"most_events": 100}, {"most_words": 300}])
def test_a_blocked_solver_wakes_only_when_there_is_good_room(bounds):
    sent = []

    def solve(handler):
        while True:
            handler.handle_event(STEP)
            sent.append(1)

    with started(solve, **bounds) as runner:
        eventually(lambda: len(sent) == 100)
        time.sleep(0.1)
        take(runner, 49)
        time.sleep(0.05)
        assert len(sent) == 100
        take(runner, 1)
        eventually(lambda: len(sent) == 150)


def test_batches_of_any_size_come_out_whole_in_pieces_of_any_size():
    draw = random.Random(1)
    events = [ClausesDeleted(Cause.PROOF, (n,) * draw.choice((0, 1, 5, 90))) for n in range(3000)]

    def solve(handler):
        for start in range(0, len(events), 30):
            handler.handle_event(events[start])
            handler.handle_packed(array("i"))
            handler.handle_packed(pack(events[start + 1 : start + 30]))
        handler.handle_event(Finish(Unsat()))
        return Unsat()

    words = array("i")
    with started(solve, most_words=2000) as runner, pytest.raises(errors.ReceiveFailed):
        while True:
            most = draw.choice((0, 3, 50, 1000))
            piece = runner.recv_packed(most)
            assert len(piece) <= most or count(piece) == 1
            words += piece
    assert words == pack([*events, Finish(Unsat())])


def test_advance_counts_the_events_in_a_batch():
    def solve(handler):
        while True:
            handler.handle_packed(pack([STEP] * 10))

    with SolverRunner() as runner:
        runner.send_control(Advance(11))
        runner.start_solver(lambda handler: SimpleNamespace(solve=lambda: solve(handler)))
        assert count(take(runner, 20) + drain(runner, 0.1)) == 20


@pytest.mark.parametrize(
    ("mistake", "account"),
    [
        (lambda handler: Unsat(), r"returned Unsat\(\) without sending Finish"),
        (lambda handler: handler.handle_event("decide"), "'decide' is not one of"),
        (lambda handler: handler.handle_event(Decide("x", True)), "malformed"),
        (lambda handler: handler.handle_packed([1, 1, 1]), "must be an array"),
        (lambda handler: handler.handle_packed(array("i", [99, 0])), "no event of kind 99"),
        (lambda handler: handler.handle_packed(array("i", [2, 9, 1])), "PROPAGATE.*length"),
        (lambda handler: handler.handle_packed(array("i", [1])), "DECIDE.*length"),
    ],
)
def test_the_events_before_a_mistake_arrive_and_it_is_explained(mistake, account):
    def solve(handler):
        handler.handle_event(STEP)
        return mistake(handler)

    with started(solve) as runner:
        assert all_words(runner) == pack([STEP])
        with pytest.raises(errors.SolverError, match=account):
            runner.try_join()


@pytest.mark.parametrize(
    ("after", "account"), [([STEP], "follows Finish"), ([], "returned None, not the result")]
)
def test_finish_is_the_last_event_and_agrees_with_the_result(after, account):
    with started(lambda handler: handler.handle_packed(pack([Finish(Unsat()), *after]))) as runner:
        assert all_words(runner) == pack([Finish(Unsat())])
        with pytest.raises(errors.SolverError, match=account):
            runner.try_join()


@pytest.mark.parametrize("error", [ZeroDivisionError("oops"), SystemExit("oops")])
def test_a_crash_keeps_its_traceback(error):
    def my_solve(handler):
        handler.handle_event(STEP)
        raise error

    with started(my_solve) as runner:
        assert count(all_words(runner)) == 1
        with pytest.raises(
            errors.JoinPanicked, match=r"test_runner.py, line \d+: .*oops"
        ) as caught:
            runner.try_join()
    assert "in my_solve" in caught.value.traceback


def test_close_ends_a_solver_that_loops_without_events():
    threads = []

    def solve(handler):
        threads.append(threading.current_thread())
        while True:
            try:  # noqa: SIM105
                sum(range(100))
            except Exception:
                pass

    with started(solve) as runner:
        eventually(lambda: threads)
    eventually(lambda: not threads[0].is_alive())
    with pytest.raises(errors.SolverError, match="closed"):
        runner.try_join()


def test_close_returns_while_a_solver_is_stuck_outside_python():
    stuck, release = threading.Event(), threading.Lock()

    def solve(handler):
        stuck.set()
        release.acquire()

    with release:
        runner = started(solve)
        stuck.wait()
        runner.close()
        with pytest.raises(errors.ReceiveFailed):
            runner.try_recv_event()
