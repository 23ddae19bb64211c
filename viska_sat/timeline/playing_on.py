"""Playing forwards: through the store, on into the runner's events, and across gaps."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from time import perf_counter

from viska_sat.events.kinds import Counters
from viska_sat.events.protocols import DETAIL, OVERVIEW
from viska_sat.runner.controls import Advance, Pace, SolverControl
from viska_sat.state.breakpoints import Breakpoint, conditions
from viska_sat.state.fold import NEVER
from viska_sat.timeline.cursor import Cursor, Halt, stored_fold
from viska_sat.timeline.feed import Feed
from viska_sat.timeline.places import CONFLICTS, STEPS, Goal
from viska_sat.timeline.seeking import Journey, quiet_point
from viska_sat.timeline.store import Store

#: Even at top speed a run starts in detail, so that a small one is stored whole.
_STEPS_BEFORE_OVERVIEW = 20_000


class Stop(Enum):
    #: The run has finished or broken off, or the next decision is the user's.
    FOR_GOOD = auto()
    FOR_THIS_FRAME = auto()


#: Playback ends with a stop, a breakpoint, or a journey that must come before it goes on.
Outcome = Stop | Breakpoint | Journey


class PlayingOn:
    def __init__(self, cursor: Cursor, feed: Feed, store: Store) -> None:
        self._cursor, self._feed, self._store = cursor, feed, store
        self._fold = stored_fold()

    def play(
        self, steps: int, breakpoints: Sequence[Breakpoint], manual: bool, deadline: float
    ) -> Outcome:
        """Take so many steps. `NEVER` is top speed, which may pass over some."""
        cursor, fold, state = self._cursor, self._fold, self._cursor.state
        armed = [point for point in breakpoints if point.enabled]
        may_skip = steps == NEVER and not manual
        may_skip &= all(point.kind == "conflict-number" for point in armed)
        if state.overview and not may_skip:
            return self.next_detail()
        fold.stop_on(conditions(armed))
        fold.stop_before_choices = manual
        fold.target = min(state.step + steps, NEVER)
        while True:
            fold.hit = -1
            halt = cursor.advance(fold, deadline) if steps else Halt.THERE
            if fold.hit >= 0:
                return armed[fold.hit]
            if state.verdict is not None or (manual and cursor.faces_open_choice()):
                return Stop.FOR_GOOD
            if halt is not Halt.OUT_OF_EVENTS:
                return Stop.FOR_THIS_FRAME
            outcome = self._skip(armed) if may_skip else self._refill()
            if outcome is not None:
                return outcome
            if perf_counter() > deadline:
                return Stop.FOR_THIS_FRAME

    def next_detail(self) -> Journey:
        """The way out of overview: the first step in detail from where the solver is."""
        step = min(self._cursor.state.step, self._feed.head.step)
        return Journey(Goal(STEPS, step + 1), may_run_again=False)

    def _refill(self) -> Outcome | None:
        """Get the very next step. None means: try the cursor again."""
        feed, cursor = self._feed, self._cursor
        if cursor.block is not None and cursor.block is self._store.open:
            feed.be_quiet_until(DETAIL)
            return self._pump()
        if feed.failure is not None and cursor.state.step >= feed.history.steps:
            return Stop.FOR_GOOD
        return Journey(Goal(STEPS, cursor.state.step + 1), stops_short=True)

    def _skip(self, armed: Sequence[Breakpoint]) -> Outcome | None:
        """Get whatever comes next, but pass over no conflict that a breakpoint waits for."""
        feed, store, cursor, state = self._feed, self._store, self._cursor, self._cursor.state
        ahead = (point for point in armed if point.number > state.counters.conflicts)
        awaited = min(ahead, key=lambda point: point.number, default=None)

        def overshoots(place: Counters) -> Journey | None:
            if awaited is None or place.conflicts < awaited.number:
                return None
            return Journey(Goal(CONFLICTS, awaited.number), breakpoint=awaited)

        if cursor.block is None or cursor.block is not store.open:
            following = Goal(STEPS, state.step + 1)
            if store.holding(following) is not None:
                return Journey(following, stops_short=not state.overview)
            if (block := store.first_after(following)) is not None:
                return overshoots(block.first) or Journey(Goal(STEPS, block.first.steps + 1))
            if feed.head.overview and feed.head.step >= state.step:
                if journey := overshoots(feed.head.counters):
                    return journey
                cursor.follow_overview(feed.overview_words)
        if self.starts_in_detail():
            # Left to run, the solver would fill the whole queue before it heard of overview.
            feed.be_quiet_until(DETAIL)
            return self._pump(Advance(_STEPS_BEFORE_OVERVIEW - feed.head.step))
        feed.be_quiet_until(quiet_point(feed, awaited.number - 1) if awaited else OVERVIEW)
        feed.send(SolverControl.RESUME)
        return self._pump()

    def starts_in_detail(self) -> bool:
        """Whether top speed has yet to take the steps that come before overview."""
        head = self._feed.head
        return self._feed.can_be_quiet and head.step < _STEPS_BEFORE_OVERVIEW and not head.overview

    def _pump(self, pace: Pace = SolverControl.RESUME) -> Stop | None:
        if self._feed.ended:
            return Stop.FOR_GOOD
        return None if self._feed.pump(pace) else Stop.FOR_THIS_FRAME
