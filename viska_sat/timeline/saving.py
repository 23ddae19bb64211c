"""The stored run as one stream of events, with Summaries and a Snapshot across each gap."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from dataclasses import replace

from viska_sat.events.kinds import Summary
from viska_sat.events.packing import pack
from viska_sat.state.fold import Fold
from viska_sat.state.search_state import SearchState
from viska_sat.timeline.places import DECISIONS, STEPS
from viska_sat.timeline.spool import Piece
from viska_sat.timeline.store import Block, Store


class Saving:
    """Notes what the store holds now, so that another thread can read that while the run goes on.

    What the store drops in the meantime becomes a gap.
    """

    def __init__(self, store: Store, state: SearchState) -> None:
        self._spool, self._state = store.spool, state
        self._landmarks = list(store.landmarks)
        self._blocks = [replace(block, pieces=list(block.pieces)) for block in store.blocks]
        if store.open is not None and (pieces := self._blocks[-1].pieces):
            growing = self._spool.read_words(pieces[-1])
            assert growing is not None
            pieces[-1] = Piece(growing[:], pieces[-1].step)
        self._blocks.sort(key=lambda block: (block.first.steps, -block.last.steps))
        self._step = 0
        #: The checkpoint of the block that goes on from the last one read, word for word.
        self._sequel: Piece | None = None

    def batches(self) -> Iterator[array[int]]:
        for block in self._blocks:
            if block.last.steps > self._step:
                yield from self._rest_of(block)
                self._sequel = block.following.checkpoint if block.following else None
        if summaries := [mark for mark in self._landmarks if mark.counters.steps > self._step]:
            yield pack(summaries)

    def _rest_of(self, block: Block) -> Iterator[array[int]]:
        state, fold = self._state, Fold()
        fold.trusted = True
        # Another run's block may open at the same step, but amid the reports that follow it.
        seamless = block.opens_stretch or block.checkpoint is self._sequel
        joined = seamless and block.first.steps == self._step
        if not joined:
            if (checkpoint := self._spool.read_bytes(block.checkpoint)) is None:
                return
            state.restore(checkpoint)
            if block.first.steps < self._step or block.opens_stretch:
                fold.counter, fold.target = STEPS, max(self._step, block.first.steps)
            else:
                # A Snapshot cannot describe the middle of a conflict.
                fold.counter, fold.target = DECISIONS, block.first.decisions + 1
        for piece in block.pieces:
            if (words := self._spool.read_words(piece)) is None:
                return
            at = 0
            if not joined:
                at = state.fold(fold, words, 0)
                joined = state.counters[fold.counter] >= fold.target
                if joined and state.step > self._step:
                    yield self._gap()
            elif piece is block.pieces[0] and block.opens_stretch and self._step:
                yield from self._resynchronised(block)
            if joined:
                self._step = piece.step
                if at < len(words):
                    yield words[at:]

    def _resynchronised(self, block: Block) -> Iterator[array[int]]:
        """The solver's Snapshot between two stretches that touch."""
        if (checkpoint := self._spool.read_bytes(block.checkpoint)) is not None:
            self._state.restore(checkpoint)
            yield self._state.snapshot()

    def _gap(self) -> array[int]:
        state = self._state
        marks = [mark for mark in self._landmarks if self._step < mark.counters.steps <= state.step]
        if not marks or marks[-1].counters.steps < state.step:
            glue = marks[-1].mean_glue if marks else 0
            marks.append(
                Summary(state.counters, state.level, state.trail_length, glue, state.live_count)
            )
        return pack(marks) + state.snapshot()
