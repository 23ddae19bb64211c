"""The stored parts of a run: blocks of packed events, each opening with a checkpoint.

Invariant: a block's events have passed the checks, from its checkpoint on. Blocks may leave gaps,
and may overlap after a second run.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from mmap import ACCESS_COPY, mmap
from typing import NamedTuple

from viska_sat.events.kinds import Counters, Summary
from viska_sat.state.search_state import SearchState
from viska_sat.timeline.places import Goal
from viska_sat.timeline.spool import Piece, Spool

_MOST_LANDMARKS = 4096
#: Each piece on disk keeps about 200 bytes in memory, so pieces are not small.
_PIECE_WORDS = 2**17
_COPIED_AT_ONCE = 2**20
#: A block of reports alone would be saved as a gap, so a full one takes this much more of them.
_MOST_REPORT_BYTES = 32 * 2**20
#: A block's events take twice as much as its checkpoint, so that checkpoints cost little. Past
#: this size, seeking gets slow, and they take as little as half of it.
_QUICK_BLOCK_BYTES = 3 * 2**20


class Caps(NamedTuple):
    """How much of a run is kept, in bytes. The two newest blocks always stay in memory."""

    memory: int = 16 * 2**20
    #: `cdcl` has three quarters of it for the solver's checkpoints.
    disk: int = 4 * 2**30
    #: A block's events take at least this much.
    block: int = 2**20


@dataclass(eq=False)
class Block:
    first: Counters
    last: Counters
    checkpoint: Piece
    #: How many more bytes of events it takes.
    room: int
    #: Whether it opens outside any conflict, at the start or on the solver's own Snapshot.
    opens_stretch: bool
    pieces: list[Piece] = field(default_factory=list)
    #: The block whose events follow these without a gap, from the same runner.
    following: Block | None = field(default=None, repr=False)


class Store:
    def __init__(self, caps: Caps) -> None:
        self._caps = caps
        self.spool = Spool(caps.memory, caps.disk)
        #: In order of arrival.
        self.blocks: deque[Block] = deque()
        self.has_dropped = False
        #: Exact counters here and there along the whole run, ascending. They outlast blocks.
        self.landmarks: list[Summary] = []
        self._landmark_spacing = 1
        #: The block being written, and the words of its last piece while that still grows.
        self.open: Block | None = None
        self._growing: array[int] | None = None
        self._copying: Iterator[bool] = iter(())

    def begin(self, state: SearchState) -> None:
        """Start a stretch of detail at this state."""
        self.end()
        self._add_block(state, state.checkpoint(), opens_stretch=True)

    def append(self, words: array[int], state: SearchState) -> None:
        """Add the events that led to this state. The array is the store's to keep."""
        block = self.open
        assert block is not None
        if len(words) >= _PIECE_WORDS:
            self._seal()
        if self._growing is None:
            self._growing = words
            block.pieces.append(Piece(words, 0))
        else:
            self._growing += words
        stepped = state.step > block.last.steps
        block.last = state.counters
        block.pieces[-1].step = state.step
        block.room -= 4 * len(words)
        full = block.room <= (0 if stepped else -_MOST_REPORT_BYTES)
        if full or len(self._growing) >= _PIECE_WORDS:
            self._seal()
        if full:
            self._copying = self._follow(block, state)
            self.copy_more()
        self._trim()

    def copy_more(self) -> bool:
        """Go on with a large checkpoint. Its state must not change until this gives False."""
        return next(self._copying, False)

    def _follow(self, block: Block, state: SearchState) -> Iterator[bool]:
        parts, at = state.checkpoint_parts(), 0
        # Unlike a bytearray, a mapping costs nothing until it is written.
        checkpoint = memoryview(mmap(-1, sum(map(len, parts)), access=ACCESS_COPY))
        for part in parts:
            for start in range(0, len(part), _COPIED_AT_ONCE):
                some = part[start : start + _COPIED_AT_ONCE]
                checkpoint[at : at + len(some)] = some
                at += len(some)
                if at % _COPIED_AT_ONCE < len(some):
                    yield True
        block.following = self._add_block(state, checkpoint, opens_stretch=False)
        self.note(Summary(state.counters, state.level, state.trail_length, 0, state.live_count))

    def end(self) -> None:
        self._seal()
        self.open, self._copying = None, iter(())

    def note(self, landmark: Summary) -> None:
        steps = landmark.counters.steps
        if (
            not self.landmarks
            or steps >= self.landmarks[-1].counters.steps + self._landmark_spacing
        ):
            self.landmarks.append(landmark)
        if len(self.landmarks) > _MOST_LANDMARKS:
            del self.landmarks[1::2]
            self._landmark_spacing = steps // _MOST_LANDMARKS + 1

    def conflicts_before(self, goal: Goal) -> int:
        """How many conflicts are known to come before the goal."""
        after = bisect_left(self.landmarks, goal.number, key=lambda at: at.counters[goal.counter])
        return self.landmarks[after - 1].counters.conflicts if after else 0

    def holding(self, goal: Goal) -> Block | None:
        counter, number = goal
        if not number:
            starts = (block for block in self.blocks if not block.first.steps)
            return max(starts, key=lambda block: block.last.steps, default=None)
        for block in reversed(self.blocks):
            if block.first[counter] < number <= block.last[counter]:
                return block
        return None

    def first_after(self, goal: Goal) -> Block | None:
        """Of the blocks with steps that open at or after the goal, the earliest."""
        later = (
            block
            for block in self.blocks
            if goal.is_reached_by(block.first) and block.last.steps > block.first.steps
        )
        return min(later, key=lambda block: block.first.steps, default=None)

    def last_step_before(self, goal: Goal) -> int | None:
        earlier = (
            block.last.steps
            for block in self.blocks
            if not goal.is_reached_by(block.last)
            and (block.last.steps > block.first.steps or not block.first.steps)
        )
        return max(earlier, default=None)

    def drop(self, block: Block) -> None:
        """Forget a block that can no longer be read."""
        if block in self.blocks:
            self.blocks.remove(block)
            self.has_dropped = True

    def _add_block(
        self, state: SearchState, checkpoint: bytes | memoryview, *, opens_stretch: bool
    ) -> Block:
        size = len(checkpoint)
        room = max(self._caps.block, min(2 * size, _QUICK_BLOCK_BYTES), size // 2)
        piece = Piece(checkpoint, state.step)
        self.open = Block(state.counters, state.counters, piece, room, opens_stretch)
        self.spool.keep(piece)
        self.blocks.append(self.open)
        self._trim()
        return self.open

    def _seal(self) -> None:
        if self.open is not None and self._growing is not None:
            self.spool.keep(self.open.pieces[-1])
        self._growing = None

    def _trim(self) -> None:
        if len(self.blocks) > 2:
            self.spool.spill(self.blocks[-2].checkpoint)
            while not self.spool.holds(self.blocks[0].checkpoint):
                self.drop(self.blocks[0])
