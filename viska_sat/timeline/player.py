"""One run as a window plays it. Only `wait` and `close` block."""

from __future__ import annotations

import math
from array import array
from collections import deque
from collections.abc import Callable, Iterator
from time import perf_counter
from typing import Self

from viska_sat.errors import ViskaError
from viska_sat.events.protocols import DETAIL
from viska_sat.formula.problem import Problem
from viska_sat.runner.checkpoints import Checkpoints, ScratchShelf
from viska_sat.runner.controls import SolverControl
from viska_sat.runner.errors import ConnectionLost
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import check_spec
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.breakpoints import Breakpoint
from viska_sat.state.fold import NEVER
from viska_sat.timeline.cursor import Cursor, stored_fold
from viska_sat.timeline.feed import Feed
from viska_sat.timeline.places import CONFLICTS, DECISIONS, STEPS, UNITS, Goal, next_goal
from viska_sat.timeline.playing_on import PlayingOn, Stop
from viska_sat.timeline.saving import Saving
from viska_sat.timeline.seeking import Journey, Navigator, margin
from viska_sat.timeline.step_clock import StepClock
from viska_sat.timeline.store import Caps, Store
from viska_sat.timeline.what_if import spec_with_choice


class Player:
    """Starts paused at step 0. `state` and `history` stay the same objects throughout."""

    def __init__(
        self,
        problem: Problem,
        spec: SolverSpec,
        make_runner: Callable[[], Runner] = SolverRunner,
        caps: Caps = Caps(),  # noqa: B008
    ) -> None:
        self.problem, self.spec = problem, spec
        self._make_runner, self._caps = make_runner, caps
        for_checkpoints = caps.disk * 3 // 4 if spec.solver == "cdcl" else 0
        self.store = Store(caps._replace(disk=caps.disk - for_checkpoints))
        self.checkpoints = Checkpoints(ScratchShelf(for_checkpoints))
        self._feed = Feed(problem, spec, make_runner, self.store, self.checkpoints)
        self.history = self._feed.history
        self.state = self._feed.new_state()
        self._cursor = Cursor(self.state, self.store, self.store.open)
        self._navigator = Navigator(self._cursor, self._feed, self.store)
        self._onward = PlayingOn(self._cursor, self._feed, self.store)
        self._clock = StepClock()
        self.playing = False
        self.breakpoints: list[Breakpoint] = []
        self.stopped_by: Breakpoint | None = None
        #: Playback stops before each decision that is the solver's own.
        self.manual = False
        self._journey: Journey | None = None
        #: Steps by a counter, and their direction, that wait for the journey to end.
        self._moves: deque[tuple[int, int]] = deque()
        self._rushing = False
        #: Where playback last stopped by itself, and where resuming then accepted a decision.
        self._stopped_step = self._accepted_step = -1
        self._shown: tuple[object, ...] = ()

    @property
    def speed(self) -> float:
        """Steps a second. At `math.inf` a solver that can be quiet only sends summaries."""
        return self._clock.speed

    @speed.setter
    def speed(self, speed: float) -> None:
        if not speed > 0:
            raise ViskaError(f"the speed must be above 0 steps a second, not {speed}")
        self._clock.speed = speed if speed < 1e15 else math.inf

    @property
    def finished(self) -> bool:
        return self.state.verdict is not None

    @property
    def progress(self) -> float | None:
        """From 0 to 1 while on the way somewhere; negative if the distance is unknown."""
        if self._journey is not None:
            return self._navigator.progress(self._journey)
        if self._rushing:
            return self.state.step / self.history.steps if self.history.complete else -1.0
        return None

    @property
    def failure(self) -> str:
        """Why the run breaks off, once the cursor is there."""
        feed = self._feed
        return str(feed.failure) if feed.failure and self.state.step >= feed.failure_step else ""

    @property
    def can_reconnect(self) -> bool:
        return isinstance(self._feed.failure, ConnectionLost)

    @property
    def awaiting_choice(self) -> bool:
        still = not (self.playing or self._rushing or self._journey)
        return self.manual and still and self._cursor.faces_open_choice()

    def pause(self) -> None:
        """Hold this moment; in overview, the next one in detail. This cancels any journey."""
        self.playing = self._rushing = False
        self._moves.clear()
        self._journey = self._onward.next_detail() if self.state.overview else None
        self._rest()

    def resume(self) -> None:
        """Play on, after any journey under way. After the end, play again.

        Where playback has stopped for a choice, this accepts the solver's own.
        """
        if self.finished and self._journey is None:
            self.seek(0)
        self._accepted_step = self._stopped_step if self.awaiting_choice else -1
        self.playing, self._rushing, self.stopped_by = True, False, None
        self._clock.start()
        if math.isfinite(self.speed) or not self._onward.starts_in_detail():
            self._feed.send(SolverControl.RESUME)

    def seek(self, step: int) -> None:
        self._go(Goal(STEPS, step))

    def seek_conflict(self, number: int) -> None:
        self._go(Goal(CONFLICTS, number))

    def step_by(self, unit: str, direction: int) -> None:
        """Go to the next (1) or previous (-1) "event", "decision", "conflict" or "restart"."""
        if self.playing or self._rushing or (self.state.overview and self._journey is None):
            self.pause()
        self.stopped_by = None
        self._moves.append((UNITS[unit], direction))
        if self._journey is None:
            self._take_moves()

    def run_to_end(self) -> None:
        """Go as fast as possible to the end, or to a breakpoint on the way."""
        self._go(Goal(STEPS, NEVER))
        if not self.history.complete or any(point.enabled for point in self.breakpoints):
            self._journey, self._rushing = None, not self.finished

    def reconnect(self) -> None:
        """Start a new runner, which catches up with the cursor."""
        self._feed.start(self.state.counters.conflicts - margin(self._feed) - 1)
        self.playing = self._rushing = False
        detailed = not self.state.overview
        self._journey = Journey(Goal(STEPS, self.state.step + 1), detailed, stops_short=detailed)

    def with_choice(self, literal: int, make_runner: Callable[[], Runner] | None = None) -> Player:
        """A new player, on its way to deciding `literal` where the cursor is."""
        spec = spec_with_choice(self.problem, self.spec, self._cursor, literal, self.manual)
        check_spec(spec, self.problem.cnf)
        other = Player(self.problem, spec, make_runner or self._make_runner, self._caps)
        other.speed, other.manual, other.breakpoints = self.speed, self.manual, self.breakpoints[:]
        goal = Goal(DECISIONS, spec.choices[-1].after + 1)
        other._journey = Journey(goal, conflicts_before=self.state.counters.conflicts)
        return other

    def batches(self) -> Iterator[array[int]]:
        """The run so far. Another thread may read it while this player goes on or is closed."""
        return Saving(self.store, self._feed.new_state()).batches()

    def tick(self, seconds_passed: float, budget_seconds: float) -> bool:
        """Do a frame's work, and say whether anything that is shown has changed."""
        deadline = perf_counter() + budget_seconds
        steps = self._clock.due(seconds_passed) if self.playing else 0
        while self._journey is not None or self.playing or self._rushing:
            if self._journey is not None:
                if not self._travel(self._journey, deadline):
                    break
            elif not self._play(NEVER if self._rushing else steps, deadline):
                break
            steps = self._clock.due(0)
            if perf_counter() > deadline:
                break
        if self._journey is None and not self._rushing:
            self._read_ahead(deadline)
        shown = (
            self.state.step, self.state.overview, self.history.steps, self.playing,
            self.progress, self.failure, self.stopped_by, self.awaiting_choice,
        )  # fmt: skip
        changed, self._shown = shown != self._shown, shown
        return changed

    def wait(self) -> None:
        """Block until the cursor has arrived, and the step after it is known if it comes soon."""
        self._feed.patience = 0.02
        try:
            while self._journey is not None or self._rushing:
                self.tick(0, 0.05)
            deadline = perf_counter() + 2
            while self._feed.head.step == self.state.step and not self._feed.ended:
                if self._feed.head.overview or perf_counter() > deadline:
                    break
                self._read_ahead(0)
        finally:
            self._feed.patience = 0

    def close(self) -> None:
        self.playing = self._rushing = False
        self._journey = None
        self._feed.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def _go(self, goal: Goal) -> None:
        self.playing, self._rushing, self.stopped_by = False, False, None
        self._stopped_step = -1
        self._moves.clear()
        self._journey = Journey(Goal(goal.counter, max(0, min(goal.number, NEVER))))

    def _take_moves(self) -> None:
        """Make one journey of all the waiting moves that go the same way."""
        move = self._moves.popleft()
        goal = next_goal(self.state, *move)
        while self._moves and self._moves[0] == move:
            goal = goal.moved(self._moves.popleft()[1])
        self._journey = Journey(goal, backwards=move[1] < 0)

    def _travel(self, journey: Journey, deadline: float) -> bool:
        if not self._navigator.travel(journey, deadline):
            return False
        self._journey = None
        if journey.breakpoint is not None:
            self._stop(journey.breakpoint)
        elif self._moves:
            self._take_moves()
        elif self.failure and self._feed.ended and not self._cursor.has_words():
            self._stop(None)
        elif not self.playing and not self._rushing:
            self._rest()
        return True

    def _play(self, steps: int, deadline: float) -> bool:
        """False if that is all for this frame."""
        before, manual = self.state.step, self.manual and not self._rushing
        accepting = manual and before == self._accepted_step
        outcome = self._onward.play(
            min(steps, 1) if accepting else steps,
            self.breakpoints,
            manual and not accepting,
            deadline,
        )
        self._clock.spend(self.state.step - before)
        if isinstance(outcome, Journey):
            self._journey = outcome
        elif outcome is not Stop.FOR_THIS_FRAME:
            self._stop(outcome if isinstance(outcome, Breakpoint) else None)
        return isinstance(outcome, Journey) or (accepting and self.state.step > before)

    def _stop(self, breakpoint_hit: Breakpoint | None) -> None:
        self.playing, self._rushing, self.stopped_by = False, False, breakpoint_hit
        self._stopped_step = self.state.step
        self._rest()

    def _rest(self) -> None:
        self._feed.be_quiet_until(DETAIL)
        self._feed.send(SolverControl.PAUSE)

    def _read_ahead(self, deadline: float) -> None:
        while self._feed.read_ahead(self.state.step):
            if not self.state.step:
                # Reports before the first step, such as the starting scores, belong to step 0.
                fold = stored_fold()
                fold.target = 0
                self._cursor.advance(fold, deadline)
            if perf_counter() > deadline:
                break
