"""Places in a run, named by counting."""

from typing import NamedTuple

from viska_sat.events.kinds import Conflict, Counters, Decide, Eval, Restart
from viska_sat.formula.types import Status
from viska_sat.state.search_state import SearchState

STEPS, DECISIONS, CONFLICTS, RESTARTS = (
    Counters._fields.index(name) for name in ("steps", "decisions", "conflicts", "restarts")
)
UNITS = {"event": STEPS, "decision": DECISIONS, "conflict": CONFLICTS, "restart": RESTARTS}


class Goal(NamedTuple):
    """The step that brings a field of the counters to `number`; step 0 if that is 0."""

    counter: int
    number: int

    def is_reached_by(self, counters: Counters) -> bool:
        return counters[self.counter] >= self.number

    def moved(self, by: int) -> "Goal":
        return Goal(self.counter, max(0, self.number + by))


def next_goal(state: SearchState, counter: int, direction: int) -> Goal:
    """The nearest step after or before this one that the counter counts."""
    latest = Goal(counter, state.counters[counter])
    return latest.moved(direction) if direction > 0 or _is_on(state, counter) else latest


def _is_on(state: SearchState, counter: int) -> bool:
    if counter == STEPS:
        return True
    event = state.last_event
    if counter == CONFLICTS:
        return isinstance(event, Conflict) or event == Eval(Status.UNSATISFIED)
    return isinstance(event, Decide if counter == DECISIONS else Restart)
