"""The shapes of a solver and of whoever listens to it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from viska_sat.events.results import Result

if TYPE_CHECKING:
    from array import array

    from viska_sat.events.kinds import Event

#: As an answer of `quiet_until`: report every event, or summaries only until told otherwise.
DETAIL = 0
OVERVIEW = 2**62


class EventHandler(Protocol):
    """Hears each step of a search. An exception from it ends the search."""

    def handle_event(self, event: Event) -> None: ...


class PackedEventHandler(EventHandler, Protocol):
    """A handler that a compiled solver can serve without making an object for each event."""

    def handle_packed(self, words: array[int]) -> None:
        """Take whole events, packed as `packing` describes. The array is the handler's to keep."""

    def quiet_until(self) -> int:
        """The number of conflicts up to which only `Summary` and `Scores` are wanted.

        The solver asks before it starts and after each batch. It goes quiet, or sends a
        `Snapshot` and then every event, only between two conflicts: right after the jump back.
        """


class Solver(Protocol):
    """Built from a `Cnf` and an `EventHandler`."""

    def solve(self) -> Result: ...
