# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The scores that the solver has reported.

Invariant: a literal has a score exactly if `literals[slots[literal]]` is that literal, so that
forgetting all scores touches no slot.
"""

import cython
from cython.cimports.libc.string import memcpy

from viska_sat.state.vector import Tape, Vector


def as_float(bits: int) -> float:
    number = cython.declare(cython.float, 0)
    memcpy(cython.address(number), cython.address(bits), 4)
    return number


class ScoreTable:
    def __init__(self, num_vars: int) -> None:
        self.literals, self.scores = Vector(), Vector()
        self.slot_memory = Vector(2 * num_vars + 1)
        self.slots = self.slot_memory.data + cython.cast(cython.int, num_vars)

    def put(self, literal: int, score_bits: int) -> int:
        slot = self.slots[literal]
        if slot < self.literals.size and self.literals.data[slot] == literal:
            self.scores.data[slot] = score_bits
        else:
            self.slots[literal] = self.literals.size
            self.scores.push(score_bits)
            self.literals.push(literal)
        return 0

    def clear(self) -> None:
        self.literals.size = self.scores.size = 0

    def _ahead(self, one: int, other: int) -> bool:
        """Compare two slots: by score, then by the lower variable, true first."""
        score, rival = as_float(self.scores.data[one]), as_float(self.scores.data[other])
        if score != rival:
            return score > rival
        first, second = self.literals.data[one], self.literals.data[other]
        return abs(first) < abs(second) if first != -second else first > 0

    def top(self, most: int) -> list[tuple[int, float]]:
        """The best `most`, kept in a heap whose root is the worst of them."""
        most = max(0, min(most, self.literals.size))
        best = Vector(most)
        heap = best.data
        for slot in range(self.literals.size if most else 0):
            if slot < most:
                at = slot
                while at and self._ahead(heap[(at - 1) >> 1], slot):
                    heap[at] = heap[(at - 1) >> 1]
                    at = (at - 1) >> 1
                heap[at] = slot
            elif self._ahead(slot, heap[0]):
                at = 0
                while 2 * at + 1 < most:
                    child = 2 * at + 1
                    child += child + 1 < most and self._ahead(heap[child], heap[child + 1])
                    if self._ahead(heap[child], slot):
                        break
                    heap[at] = heap[child]
                    at = child
                heap[at] = slot
        pairs = [
            (self.literals.data[heap[at]], as_float(self.scores.data[heap[at]]))
            for at in range(most)
        ]
        return sorted(pairs, key=_rank)

    def transfer(self, tape: Tape) -> int:
        tape.vector(self.literals)
        tape.vector(self.scores)
        for slot in range(self.literals.size if tape.reading else 0):
            self.slots[self.literals.data[slot]] = slot
        return 0


def _rank(pair: tuple[int, float]) -> tuple[float, int, int]:
    return -pair[1], abs(pair[0]), -pair[0]
