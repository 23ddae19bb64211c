"""Stands between one solve and its run's shelf: says when to save, and carries the pages.

Invariant: time here is the processor time of the solver's thread, so a pause does not count, and
saving takes a fixed small share of it however large the state is.
"""

from __future__ import annotations

from collections import deque
from time import monotonic, thread_time

from viska_sat.solvers.checkpoints.shelf import PAGE_BYTES, Checkpoint, Shelf
from viska_sat.solvers.checkpoints.spacing import CLOSEST

#: Saving may take this share of the solver's time.
_SHARE = 0.04
NEVER = 2**62


class Keeper:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._page = bytearray()
        #: The checkpoint being read or written; None once writing it has failed.
        self._open: Checkpoint | None = None
        self._reading = False
        self._turned = 0
        #: The latest checkpoint that this solve has come by, and the two clocks then.
        self._passed = Checkpoint(0, 0.0, [])
        self._since = self._began = (0.0, 0.0)
        #: What the latest saves took, by both clocks, for a slow disk costs no processor time.
        self._costs: deque[tuple[float, float]] = deque([(0.0, 0.0)] * 3, maxlen=3)

    def next_offer(self) -> int:
        """The number of conflicts from which a checkpoint is wanted."""
        worked, waited = (now - then for now, then in zip(_clocks(), self._since, strict=True))
        work, wait = (sorted(costs)[1] / _SHARE for costs in zip(*self._costs, strict=True))
        return 0 if worked >= max(CLOSEST, work) and waited >= wait else NEVER

    def begin_restoring(self, before: int) -> bool:
        """At the start of a solve: open the latest checkpoint before so many conflicts, if any."""
        self._open, self._reading, self._turned = self._shelf.before(before), True, 0
        self._passed, self._since = self._open or Checkpoint(0, 0.0, []), _clocks()
        return self._open is not None

    def begin_saving(self, conflicts: int) -> bool:
        """False if an earlier solve has left one close by."""
        self._began = _clocks()
        nearest = self._shelf.before(conflicts + 1)
        if nearest is not None and nearest.conflicts > self._passed.conflicts:
            self._passed, self._since = nearest, self._began
            return False
        seconds = self._passed.seconds + self._began[0] - self._since[0]
        later = (each.seconds for each in self._shelf.checkpoints if each.conflicts > conflicts)
        self._passed = Checkpoint(conflicts, min(seconds, next(later, seconds)), [])
        self._open, self._reading, self._turned = self._passed, False, 0
        return True

    def next_page(self) -> bytearray:
        """The next bytes to read; or room to write in, once the page before is put away."""
        self._page = self._page or bytearray(PAGE_BYTES)
        if self._reading and self._open is not None:
            self._shelf.read_page(self._open, self._turned, self._page)
        elif self._turned:
            self._put_away(PAGE_BYTES)
        self._turned += 1
        return self._page

    def end_saving(self, tail: int) -> None:
        self._put_away(tail)
        draft, self._open = self._open, None
        if draft is not None:
            self._shelf.add(draft._replace(tail=tail))
        self._since = _clocks()
        self._costs.append((self._since[0] - self._began[0], self._since[1] - self._began[1]))

    def close(self) -> None:
        """The solve has ended, perhaps in the middle of saving."""
        if self._open is not None and not self._reading:
            self._shelf.abandon(self._open)
        self._open, self._page = None, bytearray()

    def _put_away(self, size: int) -> None:
        if self._open and not self._shelf.write_page(self._open, memoryview(self._page)[:size]):
            self._open = None


def keeper_for(handler: object) -> Keeper | None:
    """A handler of packed events asks for checkpoints by having a `keeper`."""
    keeper = getattr(handler, "keeper", None)
    return keeper if isinstance(keeper, Keeper) else None


def _clocks() -> tuple[float, float]:
    return thread_time(), monotonic()
