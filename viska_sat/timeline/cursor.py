"""A state together with its place among the stored events."""

from __future__ import annotations

from array import array
from enum import Enum, auto
from time import perf_counter

from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.state.fold import Fold
from viska_sat.state.search_state import SearchState
from viska_sat.timeline.feed import BITE_WORDS
from viska_sat.timeline.store import Block, Store


class Halt(Enum):
    """Why a cursor stands."""

    #: On its target or a breakpoint, or before a choice.
    THERE = auto()
    OUT_OF_TIME = auto()
    OUT_OF_EVENTS = auto()


def stored_fold() -> Fold:
    """A fold for events that the head has checked."""
    fold = Fold()
    fold.trusted, fold.most_effort = True, 2 * BITE_WORDS
    return fold


class Cursor:
    def __init__(self, state: SearchState, store: Store, block: Block | None = None) -> None:
        """`block`, if given, opens with this state."""
        self.state, self._store = state, store
        self._place(block)

    def _place(self, block: Block | None) -> None:
        self.block = block
        self._next_piece, self._words, self._at = 0, array("i"), 0

    def enter(self, block: Block) -> bool:
        """Go to a block's checkpoint, if that can still be read."""
        checkpoint = self._store.spool.read_bytes(block.checkpoint)
        if checkpoint is None:
            self._store.drop(block)
            return False
        self.state.restore(checkpoint)
        self._place(block)
        return True

    def follow_overview(self, reports: array[int]) -> None:
        self.state.apply(reports)
        self._place(None)

    def take_over(self, other: Cursor) -> None:
        """Take another cursor's place. Whoever holds `state` sees the change."""
        self.state.swap(other.state)
        self.block, self._next_piece = other.block, other._next_piece
        self._words, self._at = other._words, other._at
        other._place(None)

    def advance(self, fold: Fold, deadline: float) -> Halt:
        state = self.state
        while self.has_words():
            self._at = state.fold(fold, self._words, self._at)
            if fold.hit >= 0 or state.counters[fold.counter] >= fold.target:
                return Halt.THERE
            if fold.stop_before_choices and self.faces_open_choice():
                return Halt.THERE
            if perf_counter() > deadline:
                return Halt.OUT_OF_TIME
        return Halt.THERE if state.counters[fold.counter] >= fold.target else Halt.OUT_OF_EVENTS

    def next_decision(self) -> int:
        """The literal that the next step decides; 0 if it does something else or is not stored."""
        while self.has_words():
            words, at = self._words, self._at
            while at < len(words) and words[at] >= FIRST_REPORT:
                at += 2 + words[at + 1]
            if at < len(words):
                return words[at + 2] if words[at] == Kind.DECIDE else 0
            self._at = self.state.fold(stored_fold(), words, self._at)
        return 0

    def faces_open_choice(self) -> bool:
        literal = self.next_decision()
        return literal != 0 and self.state.is_open_choice(literal)

    def has_words(self) -> bool:
        while self._at >= len(self._words):
            if self.block is None:
                return False
            if self._next_piece < len(self.block.pieces):
                words = self._store.spool.read_words(self.block.pieces[self._next_piece])
                if words is None:
                    self._store.drop(self.block)
                    self._place(None)
                    return False
                self._next_piece, self._words, self._at = self._next_piece + 1, words, 0
            elif self.block.following is not None:
                self._place(self.block.following)
            else:
                return False
        return True
