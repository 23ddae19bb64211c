"""Takes events from a runner, checks them in a state of its own, the head, and stores them."""

from __future__ import annotations

import threading
from array import array
from collections.abc import Callable
from contextlib import suppress

from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Counters, Summary
from viska_sat.events.packing import unpack
from viska_sat.events.protocols import DETAIL
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.problem import Problem
from viska_sat.runner.checkpoints import Checkpoints
from viska_sat.runner.controls import Advance, Pace, QuietUntil, SolverControl
from viska_sat.runner.errors import ConnectionLost, ReceiveFailed, SendFailed
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import share_checkpoints
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.fold import Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import ImpossibleEvent, SearchState
from viska_sat.timeline.store import Store

#: The clock is read after each bite of about so many words.
BITE_WORDS = 2**14
#: How far the head goes ahead of the cursor unasked, in steps.
READ_AHEAD = 3000


class Feed:
    def __init__(
        self,
        problem: Problem,
        spec: SolverSpec,
        make_runner: Callable[[], Runner],
        store: Store,
        checkpoints: Checkpoints,
    ) -> None:
        self._problem, self._job = problem, Job(problem.cnf, spec)
        self._make_runner, self._store = make_runner, store
        self.checkpoints = checkpoints
        self.history = History()
        self._fold = Fold(self.history)
        self._fold.stop_at_gaps = True
        self._closers: list[threading.Thread] = []
        self._runner: Runner | None = None
        self._closed = False
        #: Where the run is known to end, by Finish or by a failure that would happen again.
        self.end: Counters | None = None
        #: Why the run breaks off after `failure_step`.
        self.failure: ViskaError | None = None
        self.failure_step = 0
        #: How long `pump` may wait for the solver, in seconds.
        self.patience = 0.0
        self.start()

    def new_state(self) -> SearchState:
        return SearchState(self._problem.cnf, self._problem.names, self._job.spec.choices)

    def start(self, quiet_until: int = DETAIL) -> None:
        """Run the solver again, paused: from its last checkpoint before that, or from nothing."""
        if self._closed:
            return
        self._retire()
        if isinstance(self.failure, ConnectionLost):
            self.failure = None
        self.head = self.new_state()
        self._store.begin(self.head)
        self._words, self._at = array("i"), 0
        self._summary, self._scores = array("i"), array("i")
        self._pace: Pace | None = None
        self._quiet_until = DETAIL
        self._runner = self._make_runner()
        self.can_be_quiet = self._runner.can_be_quiet(self._job)
        if self.can_be_quiet:
            share_checkpoints(self._runner, self.checkpoints)
        self.send(SolverControl.PAUSE)
        self.be_quiet_until(quiet_until)
        self._runner.start_solver(self._job)

    @property
    def ended(self) -> bool:
        """Whether this runner has given all that it will."""
        return self._runner is None

    @property
    def overview_words(self) -> array[int]:
        """The latest Summary and Scores."""
        return self._summary + self._scores

    def send(self, pace: Pace) -> None:
        if self._runner is not None and pace != self._pace:
            self._pace = pace
            with suppress(SendFailed):
                self._runner.send_control(pace)

    def be_quiet_until(self, conflicts: int) -> None:
        conflicts = max(conflicts, DETAIL)
        if self._runner is not None and self.can_be_quiet and conflicts != self._quiet_until:
            self._quiet_until = conflicts
            with suppress(SendFailed):
                self._runner.send_control(QuietUntil(conflicts))

    def read_ahead(self, step: int) -> bool:
        """Take a bite if the head is only a little ahead of this step."""
        if self.head.overview or not step <= self.head.step < step + READ_AHEAD:
            return False
        if self._pace is None or self._pace is SolverControl.PAUSE:
            return self.pump(Advance(READ_AHEAD))
        return self.pump(self._pace)

    def pump(self, pace: Pace = SolverControl.RESUME) -> bool:
        """Take a bite; if there is none, send `pace`. False if there is nothing to do for now."""
        if self._store.copy_more():
            return True
        if self._runner is None:
            return False
        if self._at >= len(self._words):
            try:
                words = self._runner.try_recv_packed(BITE_WORDS)
                if words is None:
                    self.send(pace)
                    if self.patience:
                        words = self._runner.recv_packed(BITE_WORDS, self.patience)
            except ReceiveFailed:
                self._join(self._runner)
                return True
            if words is None:
                return False
            self._words, self._at = words, 0
            if isinstance(self._pace, Advance):
                self._pace = None  # It may be used up, so it can be sent again.
        self._take()
        return True

    def close(self) -> None:
        self._closed = True
        self._retire()
        for closer in self._closers:
            closer.join()
        self.checkpoints.shelf.clear()

    def _take(self) -> None:
        head, words, start = self.head, self._words, self._at
        step, was_overview = head.step, head.overview
        room = BITE_WORDS if self._store.open is None else self._store.open.room
        self._fold.most_effort = room if 0 < room < BITE_WORDS else BITE_WORDS
        try:
            self._at = head.fold(self._fold, words, start)
        except ImpossibleEvent as error:
            if not was_overview and head.step > step:
                self._store.append(
                    words[start : _after_steps(words, start, head.step - step)], head
                )
            self._fail(error)
            return
        if start == 0 and self._at == len(words):
            taken, self._words = words, array("i")  # A Snapshot is too large to copy.
        else:
            taken = words[start : self._at]
        if taken[0] == Kind.SUMMARY:
            summary = next(unpack(taken))
            assert isinstance(summary, Summary)
            self._store.end()
            self._store.note(summary)
            self._summary = taken
        elif head.overview:
            self._scores = taken
        elif taken[0] == Kind.SNAPSHOT and len(taken) == 2 + taken[1]:
            if was_overview or head.step > step:
                self._store.begin(head)
            else:
                self._store.append(taken, head)
        else:
            self._store.append(taken, head)
        if head.verdict is not None:
            self.end = head.counters

    def _join(self, runner: Runner) -> None:
        try:
            runner.try_join()
        except ViskaError as error:
            if self.head.verdict is None or not isinstance(error, ConnectionLost):
                self._fail(error)
        if self.head.verdict is None and self._runner is not None:
            self._fail(ViskaError("the run ends here, without a result"))
        self._retire()

    def _fail(self, error: ViskaError) -> None:
        self.failure, self.failure_step = error, self.head.step
        if self.head.overview:
            self.failure_step = max(block.last.steps for block in self._store.blocks)
        if not isinstance(error, ConnectionLost) and self.head.step >= self.history.steps:
            self.end = self.head.counters
        self._retire()

    def _retire(self) -> None:
        """Close the runner on a thread, as that may take longer than a frame."""
        if self._runner is not None:
            closer = threading.Thread(target=self._runner.close, name="viska-closer", daemon=True)
            closer.start()
            self._closers = [*filter(threading.Thread.is_alive, self._closers), closer]
        self._runner = None
        self._words = array("i")


def _after_steps(words: array[int], at: int, steps: int) -> int:
    while steps:
        steps -= words[at] < FIRST_REPORT
        at += 2 + words[at + 1]
    return at
