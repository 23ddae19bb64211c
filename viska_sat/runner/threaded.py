"""A solver on a thread of its own, behind calls that do not block."""

from __future__ import annotations

import os
import threading
import traceback
import weakref
from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Self

from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Event
from viska_sat.events.packing import MalformedEvent, unpack
from viska_sat.events.results import Result
from viska_sat.runner import errors
from viska_sat.runner.channels import (
    MAX_QUEUED_EVENTS,
    MAX_QUEUED_WORDS,
    ControlChannel,
    EventChannel,
)
from viska_sat.runner.checkpoints import Checkpoints
from viska_sat.runner.communicator import RunnerHandler, SolverCommunicator
from viska_sat.runner.controls import Control
from viska_sat.runner.interruption import Interrupted, Interruptible
from viska_sat.runner.protocol import BATCH_WORDS, MakeSolver, Runner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.checkpoints.shelf import Shelf
from viska_sat.systems.stopping import LONGEST_WAIT

#: `close` waits this long for the solver to notice, and as long again after interrupting it.
_GRACE_SECONDS = 0.035

Work = Callable[[RunnerHandler], Result]


class SolverRunner:
    """Runs one solve. Controls sent before the start hold from its first event.

    Runners of events from elsewhere derive from this one, and replace `_work`.
    """

    def __init__(
        self, *, most_events: int = MAX_QUEUED_EVENTS, most_words: int = MAX_QUEUED_WORDS
    ) -> None:
        self._events = EventChannel(most_events, most_words)
        self._controls = ControlChannel()
        self._thread: _SolverThread | None = None
        self._shelf: Shelf | None = None
        self._joined = self._closed = False
        # The thread does not refer to the runner, so dropping the runner ends the solve too.
        self._hang_up = weakref.finalize(self, _hang_up, self._events, self._controls)

    def can_be_quiet(self, make_solver: MakeSolver, /) -> bool:
        """Whether `QuietUntil` has any effect on this job."""
        return isinstance(make_solver, Job) and make_solver.spec.solver == "cdcl"

    def _share_checkpoints(self, checkpoints: Checkpoints) -> None:
        self._shelf = checkpoints.shelf

    def start_solver(self, make_solver: MakeSolver, /) -> Self:
        """Call `make_solver(handler).solve()` on a new thread."""
        if self._thread is not None or self._closed:
            raise errors.AlreadyStarted("a runner runs one solve: make a new one")
        communicator = SolverCommunicator(self._events, self._controls)
        self._thread = _SolverThread(
            self._work(make_solver), RunnerHandler(communicator, self._shelf)
        )
        self._thread.start()
        return self

    def _work(self, make_solver: MakeSolver) -> Work:
        return partial(_solve, make_solver)

    def try_recv_event(self) -> Event | None:
        """The next event, or None. `ReceiveFailed` once the solver has gone and all is read."""
        words = self._events.receive(0)
        return None if words is None else next(unpack(words))

    def try_recv_packed(self, most_words: int = BATCH_WORDS) -> array[int] | None:
        """As `try_recv_event`, for many: one event at least, even if it is over `most_words`."""
        return self._events.receive(most_words)

    def recv_packed(
        self, most_words: int = BATCH_WORDS, timeout: float | None = None
    ) -> array[int] | None:
        """As `try_recv_packed`, but waits for an event, up to `timeout` seconds if given."""
        return self._events.receive(most_words, timeout)

    def batches(self) -> Iterator[array[int]]:
        """Every remaining event, packed, waiting for each. After the last, `try_join` is ready."""
        with suppress(errors.ReceiveFailed):
            while True:
                if words := self.recv_packed(timeout=LONGEST_WAIT):
                    yield words

    def send_control(self, control: Control) -> None:
        """`SendFailed` if the solver has gone."""
        self._controls.send(control)

    def try_join(self) -> Result:
        """The result, once; else `NotFinished`, `AlreadyJoined`, or the `RunFailed` that ended it.

        After a `ReceiveFailed` at the end of the events, it is never `NotFinished`.
        """
        if self._joined:
            raise errors.AlreadyJoined("the solver's outcome was taken before")
        if self._thread is None or self._thread.outcome is None:
            raise errors.NotFinished("the solver has not finished")
        self._joined = True
        self._thread.join(_GRACE_SECONDS)
        if isinstance(self._thread.outcome, errors.RunFailed):
            raise self._thread.outcome
        return self._thread.outcome

    def close(self) -> None:
        """End the thread. One that is stuck outside Python code is left to end by itself."""
        if self._closed:
            return
        self._closed = True
        self._hang_up()
        if self._thread is not None:
            self._thread.join(_GRACE_SECONDS)
            if self._thread.is_alive():
                self._thread.call.interrupt()
                self._thread.join(_GRACE_SECONDS)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()


def share_checkpoints(runner: Runner, checkpoints: Checkpoints) -> None:
    """Before the start. It is no method, since a `Runner` of a user's own need not know of it."""
    if isinstance(runner, SolverRunner):
        runner._share_checkpoints(checkpoints)


def _hang_up(events: EventChannel, controls: ControlChannel) -> None:
    events.close_receiver()
    controls.close()


def _solve(make_solver: MakeSolver, handler: RunnerHandler) -> Result:
    result = make_solver(handler).solve()
    if handler.result is None:
        raise errors.SolverError(
            f"the solver returned {result!r:.60} without sending Finish(result) as its last event"
        )
    if not isinstance(result, type(handler.result)):
        raise errors.SolverError(f"solve() returned {result!r:.60}, not the result in its Finish")
    return result


class _SolverThread(threading.Thread):
    def __init__(self, work: Work, handler: RunnerHandler) -> None:
        super().__init__(name="viska-solver", daemon=True)
        self._work: Work | None = work
        self._handler = handler
        self.call = Interruptible()
        self.outcome: Result | errors.RunFailed | None = None

    def run(self) -> None:
        work, self._work = self._work, None
        assert work is not None
        try:
            self.outcome = self.call.run(partial(work, self._handler))
        except BaseException as error:
            self.outcome = _account_of(error)
            # Its frames would keep the whole solver in memory.
            traceback.clear_frames(error.__traceback__)
        finally:
            self._handler.communicator.close()


def _account_of(error: BaseException) -> errors.RunFailed:
    if isinstance(error, errors.RunFailed):
        return error
    failure: errors.RunFailed
    if isinstance(error, errors.SendFailed | errors.ReceiveFailed | Interrupted):
        failure = errors.SolverError("the solve was stopped: its runner was closed")
    elif isinstance(error, MalformedEvent):
        failure = errors.SolverError(f"the solver sent a bad event: {error}")
    else:
        failure = errors.JoinPanicked(_crash(error), "".join(traceback.format_exception(error)))
    failure.__cause__ = error
    return failure


def _crash(error: BaseException) -> str:
    if isinstance(error, ViskaError):
        return str(error)
    place = traceback.extract_tb(error.__traceback__)[-1]
    what = traceback.format_exception_only(error)[-1].strip()
    return f"the solver crashed in {os.path.basename(place.filename)}, line {place.lineno}: {what}"
