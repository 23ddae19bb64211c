"""Statistics and a conflict limit for any solver, from its events alone."""

from array import array
from collections.abc import Callable

from viska_sat.events import kinds as e
from viska_sat.events.packing import unpack
from viska_sat.events.protocols import OVERVIEW
from viska_sat.formula.types import Status
from viska_sat.solvers.limits import too_many_conflicts

_COUNTED: dict[type, str] = {
    e.Decide: "decisions",
    e.Propagate: "propagations",
    e.LearntClause: "learnt",
    e.Restart: "restarts",
}


class Tally:
    """A handler that counts, and raises `LimitReached` at the first conflict past the limit."""

    def __init__(self, conflict_limit: int | None, progress: Callable[[], None]) -> None:
        self._counts = e.Counters()._asdict()
        self._limit = OVERVIEW if conflict_limit is None else min(conflict_limit, OVERVIEW)
        self._progress = progress

    def statistics(self) -> dict[str, int]:
        return dict(self._counts)

    def quiet_until(self) -> int:
        return self._limit

    def handle_packed(self, words: "array[int]") -> None:
        for event in unpack(words):
            self.handle_event(event)

    def handle_event(self, event: e.Event) -> None:
        match event:
            case e.Summary(counters) | e.Snapshot(counters):
                self._counts = counters._asdict()
            case e.Scores() | e.Watches():
                pass
            case e.Conflict() | e.Eval(Status.UNSATISFIED):
                if self._counts["conflicts"] >= self._limit:
                    raise too_many_conflicts(self._limit)
                self._count("conflicts")
            case e.ClausesDeleted(e.Cause.REDUCTION):
                self._count("reductions")
            case _:
                self._count(_COUNTED.get(type(event)))
        self._progress()

    def _count(self, name: str | None) -> None:
        self._counts["steps"] += 1
        if name:
            self._counts[name] += 1
