# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The latest conflict, and the resolutions that turn it into a learnt clause.

Invariant: `resolvent` is the conflict clause after every step so far. `conflict` is -1 while
there is no analysis.
"""

import cython
from cython.cimports.libc.string import memcpy, memset
from cython.cimports.viska_sat.state import constants

from viska_sat.state.trail import Trail
from viska_sat.state.vector import Tape, Vector


class Analysis:
    """A live part of its state: read it afresh after the state has moved."""

    def __init__(self) -> None:
        self.conflict = self.learnt = self.jump = -1
        self.level = self.count = 0
        self.conflict_clause, self.resolvent = Vector(), Vector()
        self.resolvent_levels, self.removed, self.chain = Vector(), Vector(), Vector()

    @property
    def conflict_literals(self) -> list[int]:
        return self.conflict_clause.tolist()

    @property
    def clause(self) -> list[int]:
        """The current resolvent, less the literals minimised away so far."""
        return self.resolvent.tolist()

    @property
    def levels(self) -> list[int]:
        """The levels of the literals of `clause`, as they were at the conflict."""
        return self.resolvent_levels.tolist()

    @property
    def minimised(self) -> list[int]:
        return self.removed.tolist()

    def pivots(self) -> list[int]:
        return [self.chain.data[at * constants.RESOLUTION_WORDS] for at in range(self.count)]

    def steps(self, start: int, end: int) -> list[tuple[int, int, int, list[int]]]:
        """For each resolution: the trail's literal, its reason, and the resolvent's size and
        first 12 literals."""
        listed = []
        for index in range(max(start, 0), min(end, self.count)):
            at = index * constants.RESOLUTION_WORDS
            size = self.chain.data[at + 2]
            shown = self.chain.tolist(at + 3, at + 3 + min(size, constants.SHOWN_LITERALS))
            listed.append((self.chain.data[at], self.chain.data[at + 1], size, shown))
        return listed

    def begin(self, conflict: int, literals: cython.p_int, size: int, level: int) -> int:
        self.conflict, self.level = conflict, level
        self.learnt = self.jump = -1
        self.count = self.chain.size = self.removed.size = 0
        self.conflict_clause.assign(literals, size)
        return self.resolvent.assign(literals, size)

    def resolve(self, pivot: int, reason: int, literals: cython.p_int, size: int) -> int:
        record = self.chain.grow(constants.RESOLUTION_WORDS)
        record[0], record[1], record[2] = pivot, reason, size
        memset(record + 3, 0, 4 * constants.SHOWN_LITERALS)
        memcpy(record + 3, literals, 4 * min(size, constants.SHOWN_LITERALS))
        self.count += 1
        return self.resolvent.assign(literals, size)

    def minimise(self, literal: int) -> int:
        size = self.resolvent.size
        self.resolvent.size = 0
        for at in range(size):
            if self.resolvent.data[at] != literal:
                self.resolvent.data[self.resolvent.size] = self.resolvent.data[at]
                self.resolvent.size += 1
        return self.removed.push(literal)

    def note_levels(self, trail: Trail) -> int:
        """Look the levels up. That waits until they are wanted or about to be undone."""
        self.resolvent_levels.size = 0
        levels = self.resolvent_levels.grow(self.resolvent.size)
        for at in range(self.resolvent.size):
            level = trail.level_of(self.resolvent.data[at])
            levels[at] = level if level >= 0 else self.level
        return 0

    def transfer(self, tape: Tape) -> int:
        self.conflict = tape.number(self.conflict)
        self.level = tape.number(self.level)
        self.count = tape.number(self.count)
        self.learnt = tape.number(self.learnt)
        self.jump = tape.number(self.jump)
        for vector in (self.conflict_clause, self.resolvent, self.resolvent_levels):
            tape.vector(vector)
        tape.vector(self.removed)
        return tape.vector(self.chain)
