"""Where the compiled search calls back into Python: events, proof, clock and checkpoints.

Invariant: an exception from here ends the search, and nothing else that happens here changes it.
"""

from __future__ import annotations

import time
from array import array
from typing import TYPE_CHECKING, BinaryIO, cast

from viska_sat.solvers.checkpoints.keeper import NEVER, keeper_for
from viska_sat.solvers.limits import LimitReached

if TYPE_CHECKING:
    from collections.abc import Callable

    from viska_sat.events.protocols import EventHandler, PackedEventHandler
    from viska_sat.formula.cnf import Cnf
    from viska_sat.solvers.structure.survey import Survey


class Listener:
    def __init__(
        self,
        handler: EventHandler | None,
        proof: BinaryIO | None,
        time_limit: float | None,
        progress: Callable[[], None] | None,
    ) -> None:
        self.wants_steps = handler is not None
        self.wants_reports = hasattr(handler, "handle_packed")
        self.wants_proof = proof is not None
        self._handler = cast("PackedEventHandler", handler)
        self._proof = proof
        self.time_limit = time_limit
        self._progress = progress
        self._started = 0.0
        # A proof must hold the whole run.
        self.keeper = keeper_for(handler) if proof is None else None
        #: Hears the number of conflicts once it is `next_call`, and gives the next such number.
        self.after_conflict: Callable[[int], int] | None = None
        self.next_call = NEVER
        #: The formula as it was given, and how far its structure has been looked into.
        self.cnf: Cnf | None = None
        self._survey: Survey | None = None

    def start(self) -> None:
        self._started = time.monotonic()
        self._survey = None

    def survey(self, parity: bool, counting: bool, symmetry: bool) -> Survey:
        from viska_sat.solvers.structure.survey import Survey

        assert self.cnf is not None
        self._survey = self._survey or Survey(self.cnf, parity, counting, symmetry)
        return self._survey

    def quiet_until(self) -> int:
        return min(self._handler.quiet_until(), 2**62) if self.wants_reports else 0

    def take(self, batch: bytes) -> int:
        """Pass a batch of packed events on, and say up to which conflict to be quiet."""
        words = array("i", batch)
        if self.wants_reports:
            self._handler.handle_packed(words)
        else:
            from viska_sat.events.packing import unpack

            for event in unpack(words):
                self._handler.handle_event(event)
        return self.quiet_until()

    def pulse(self) -> int:
        """Say after which conflict to offer the keeper a checkpoint."""
        if self.time_limit is not None and time.monotonic() - self._started >= self.time_limit:
            raise LimitReached(f"the limit of {self.time_limit:g} s was reached")
        if self._progress is not None:
            self._progress()
        return self.next_offer()

    def next_offer(self) -> int:
        return self.next_call if self.keeper is None else self.keeper.next_offer()

    def begin_saving(self, conflicts: int) -> bool:
        if self.after_conflict is not None:
            self.next_call = self.after_conflict(conflicts)
        return self.keeper is not None and self.keeper.begin_saving(conflicts)

    def prove(self, lines: bytes) -> None:
        # An unbuffered stream may take only a part.
        while lines and self._proof is not None:
            lines = lines[self._proof.write(lines) :]

    def flush_proof(self) -> None:
        if self._proof is not None:
            self._proof.flush()
