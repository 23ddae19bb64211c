"""Getting the cursor to a place, a little each frame: from the store, or by running again."""

from __future__ import annotations

from dataclasses import dataclass
from time import perf_counter

from viska_sat.events.protocols import DETAIL, OVERVIEW
from viska_sat.state.breakpoints import Breakpoint
from viska_sat.state.fold import NEVER
from viska_sat.timeline.cursor import Cursor, Halt, stored_fold
from viska_sat.timeline.feed import Feed
from viska_sat.timeline.places import CONFLICTS, STEPS, Goal
from viska_sat.timeline.store import Store

#: Detail starts so many conflicts before a goal, so that a few steps back need no further run;
#: but fewer, if they would take more than so many steps.
_MARGIN, _MARGIN_STEPS = 20, 50_000
#: So few margins are not worth a gap in the store.
_SHORTEST_GAP = 5
#: A step this far beyond the known run is found in overview, and then by a second run.
_FURTHEST_IN_DETAIL = 50_000_000


@dataclass
class Journey:
    goal: Goal
    #: If the solver passes the goal in overview: run it again, or take the next detailed step?
    may_run_again: bool = True
    #: If the goal cannot be had, end before it rather than after.
    backwards: bool = False
    #: End on the step before the goal, ready to play on.
    stops_short: bool = False
    conflicts_before: int = 0
    breakpoint: Breakpoint | None = None
    #: Who is folding towards the goal, once it is stored.
    walker: Cursor | None = None
    #: The count that the solver set out from, once it is known.
    origin: int | None = None
    has_leapt: bool = False


def margin(feed: Feed) -> int:
    history = feed.history
    if not history.conflicts:
        return _MARGIN
    return min(_MARGIN, _MARGIN_STEPS * history.conflicts // history.steps)


def _near(feed: Feed) -> int:
    """The conflict up to which the solver may as well go on as it is."""
    return feed.head.counters.conflicts + _SHORTEST_GAP * margin(feed)


def quiet_point(feed: Feed, conflicts_before: int) -> int:
    """What to tell a solver so that it is in detail soon after so many conflicts."""
    point = conflicts_before - margin(feed)
    return DETAIL if not feed.head.overview and point < _near(feed) else point


class Navigator:
    def __init__(self, cursor: Cursor, feed: Feed, store: Store) -> None:
        self._cursor, self._feed, self._store = cursor, feed, store
        # It walks out of sight, so that no frame shows a moment on the way.
        self._scout = Cursor(feed.new_state(), store)
        self._fold = stored_fold()

    def progress(self, journey: Journey) -> float:
        counter, number = journey.goal
        if number == NEVER:
            return -1.0
        if journey.origin is not None:
            reached, origin = self._feed.head.counters[counter], journey.origin
        else:
            reached, origin = journey.walker.state.counters[counter] if journey.walker else 0, 0
        return max(0.0, min(1.0, (reached - origin) / max(number - origin, 1)))

    def travel(self, journey: Journey, deadline: float) -> bool:
        """Go on until the deadline; True once the journey is over."""
        while True:
            if journey.walker is None:
                self._set_out(journey)
            if journey.walker is not None:
                if self._walk(journey, journey.walker, deadline):
                    return True
            elif not self._replan(journey):
                if self._feed.ended:
                    return True
                if not self._fetch(journey, deadline):
                    return False
            if perf_counter() > deadline:
                return False

    def _set_out(self, journey: Journey) -> None:
        end = self._feed.end
        if end is not None and not journey.goal.is_reached_by(end):
            journey.goal, journey.stops_short = Goal(STEPS, end.steps), False
        block, cursor = self._store.holding(journey.goal), self._cursor
        if block is None:
            return
        same_way = cursor.block is not None and block in (cursor.block, cursor.block.following)
        if same_way and not journey.goal.is_reached_by(cursor.state.counters):
            journey.walker = cursor
        elif self._scout.enter(block):
            journey.walker = self._scout

    def _walk(self, journey: Journey, walker: Cursor, deadline: float) -> bool:
        self._fold.counter, self._fold.target = journey.goal.moved(-journey.stops_short)
        halt = walker.advance(self._fold, deadline)
        if halt is Halt.OUT_OF_EVENTS:
            journey.walker = None
        elif halt is Halt.THERE and walker is not self._cursor:
            self._cursor.take_over(walker)
        return halt is Halt.THERE

    def _replan(self, journey: Journey) -> bool:
        """If the runner will not bring the goal, start another or settle for a step nearby."""
        feed, store, goal = self._feed, self._store, journey.goal
        passed = goal.is_reached_by(feed.head.counters)
        point = self._conflicts_before(journey) - margin(feed)
        if not passed and not feed.ended:
            if journey.has_leapt or not feed.checkpoints.any_between(_near(feed), point):
                return False
            self._run_again(journey, point)
            return True
        if passed and journey.may_run_again and (feed.can_be_quiet or store.has_dropped):
            journey.may_run_again = False
            self._run_again(journey, point)
            return True
        after, before = store.first_after(goal), store.last_step_before(goal)
        if not passed and feed.head.step < self._cursor.state.step:
            return False  # A second run broke off before it got anywhere new.
        if before is not None and (journey.backwards or (after is None and feed.ended)):
            step = before
        elif after is not None:
            step = after.first.steps + 1
        else:
            return False
        journey.goal, journey.stops_short, journey.breakpoint = Goal(STEPS, step), False, None
        return True

    def _run_again(self, journey: Journey, quiet_until: int) -> None:
        journey.origin, journey.has_leapt = None, True
        self._feed.start(quiet_until)

    def _fetch(self, journey: Journey, deadline: float) -> bool:
        """Pump until the head is at the goal. False if that must wait for another frame."""
        feed, goal = self._feed, journey.goal
        if goal.counter == STEPS and goal.number > feed.history.steps + _FURTHEST_IN_DETAIL:
            feed.be_quiet_until(OVERVIEW)
        else:
            feed.be_quiet_until(quiet_point(feed, self._conflicts_before(journey)))
        while feed.pump():
            if journey.origin is None and feed.head.step:
                journey.origin = feed.head.counters[goal.counter]
            if (
                feed.ended
                or feed.head.verdict is not None
                or goal.is_reached_by(feed.head.counters)
            ):
                return True
            if perf_counter() > deadline:
                break
        return False

    def _conflicts_before(self, journey: Journey) -> int:
        if journey.goal.counter == CONFLICTS:
            return journey.goal.number - 1
        return max(journey.conflicts_before, self._store.conflicts_before(journey.goal))
