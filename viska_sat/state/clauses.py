# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False
"""The formula's clauses and those that the solver added.

Invariant: `ids` ascends, and `offsets` gives each one's place in `arena`. A deleted clause stays
there until `collect`. Selecting a clause points `literals`, `size` and `notes` at it, and they
hold until the next selection or change.
"""

import cython
from cython.cimports.libc.string import memcpy, memmove
from cython.cimports.viska_sat.state import constants
from cython.cimports.viska_sat.systems.portable import prefetch

from viska_sat.formula.cnf import Cnf
from viska_sat.state.vector import Tape, Vector


def search_sorted(ids: Vector, wanted: int) -> int:
    """The index of `wanted`, or -1."""
    low, length = cython.cast(cython.Py_ssize_t, 0), ids.size
    while length > 1:
        half = length >> 1
        low += half if ids.data[low + half] <= wanted else 0
        length -= half
    return low if length and ids.data[low] == wanted else -1


class ClauseStore:
    def __init__(self, cnf: Cnf) -> None:
        self.formula_literals, self.formula_offsets = cnf.literals, cnf.offsets
        self.formula_count = self.next_id = self.live_count = cnf.num_clauses
        self.formula_notes = Vector(2 * self.formula_count)
        self.formula_touched = False
        self.ids, self.offsets, self.arena = Vector(), Vector(), Vector()
        #: Where ids were last found in `ids`, by their low bits. A hint may be wrong.
        self.hints = Vector(2**15)
        self.garbage = 0
        self.live_ids, self.live_ids_stale = Vector(), False
        self.literals: cython.p_int = cython.NULL
        self.notes: cython.p_int = cython.NULL
        self.size = self.expected_count = 0
        self.expected: cython.p_int

    def count(self) -> int:
        """How many clauses are held, live or not; `id_at` and `select_at` index them."""
        return self.formula_count + self.ids.size

    def id_at(self, index: int) -> int:
        return index if index < self.formula_count else self.ids.data[index - self.formula_count]

    def select_at(self, index: int) -> bool:
        """Select a clause, and say whether it is live."""
        if index < self.formula_count:
            start = self.formula_offsets[index]
            self.literals = cython.address(self.formula_literals[start])
            self.size = self.formula_offsets[index + 1] - start
            self.notes = self.formula_notes.data + 2 * index
        else:
            self.notes = self.arena.data + self.offsets.data[index - self.formula_count]
            self.literals = self.notes + constants.HEADER
            self.size = self.notes[constants.SIZE]
        return self.notes[0] != constants.DELETED

    def select(self, clause_id: int) -> bool:
        """Select a clause, live or not, and say whether it is held."""
        index = clause_id
        if clause_id >= self.formula_count:
            hint = self.hints.data + (clause_id & (self.hints.size - 1))
            index = hint[0]
            if not 0 <= index < self.ids.size or self.ids.data[index] != clause_id:
                index = hint[0] = search_sorted(self.ids, clause_id)
            index += self.formula_count if index >= 0 else 0
        if index >= 0:
            self.select_at(index)
        return index >= 0

    def select_live(self, clause_id: int) -> bool:
        return self.select(clause_id) and self.notes[0] != constants.DELETED

    def expect(self, clause_id: int) -> None:
        """Start fetching a formula's clause from memory: now its offset, and soon its literals."""
        if 0 <= clause_id < self.formula_count:
            prefetch(self.formula_notes.data + 2 * cython.cast(cython.size_t, clause_id))
            prefetch(cython.address(self.formula_offsets[clause_id]))
            self.expected_count += 1
            earlier = self.expected + (self.expected_count & 3)
            prefetch(cython.address(self.formula_literals[self.formula_offsets[earlier[0]]]))
            earlier[0] = clause_id

    def holds(self, literal: int) -> bool:
        at = 0
        while at < self.size and self.literals[at] != literal:
            at += 1
        return at < self.size

    def watch(self, which: int) -> int:
        if self.notes[0] not in (0, constants.DELETED):
            return self.notes[which]
        return self.literals[which] if which < self.size else 0

    def set_watches(self, first: int, second: int) -> None:
        self.notes[0], self.notes[1] = first, second
        self.formula_touched = True

    def add(self, literals: cython.p_int, size: int, glue: int, born: int) -> int:
        """Add a clause under `next_id`, and select it."""
        offset = self.arena.size
        if offset + constants.HEADER + size >= 0x7FFFFFFF:
            raise MemoryError
        notes = self.arena.grow(constants.HEADER + size)
        notes[0] = notes[1] = 0
        notes[constants.GLUE], notes[constants.BORN], notes[constants.SIZE] = glue, born, size
        memcpy(notes + constants.HEADER, literals, size * 4)
        self.offsets.push(offset)
        self.ids.push(self.next_id)
        if not self.live_ids_stale:
            self.live_ids.push(self.next_id)
        self.next_id += 1
        self.live_count += 1
        self.select_at(self.count() - 1)
        return 0

    def delete(self, clause_id: int) -> None:
        if self.select_live(clause_id):
            self.set_watches(constants.DELETED, 0)
            self.live_count -= 1
            if clause_id >= self.formula_count:
                self.garbage += constants.HEADER + self.size
                self.live_ids_stale = True

    def keep(self, clause_id: int) -> None:
        """Spare a deleted clause from the next `collect`."""
        added = clause_id >= self.formula_count and self.select(clause_id)
        if added and self.notes[0] == constants.DELETED:
            self.notes[1] = constants.KEPT

    def collect(self) -> None:
        """Free the deleted clauses."""
        count = self.ids.size
        self.ids.size = self.arena.size = self.garbage = 0
        for index in range(count):
            notes = self.arena.data + self.offsets.data[index]
            if notes[0] == constants.DELETED:
                if notes[1] != constants.KEPT:
                    continue
                notes[1] = 0
            length = constants.HEADER + notes[constants.SIZE]
            memmove(
                self.arena.data + self.arena.size, notes, cython.cast(cython.size_t, length) * 4
            )
            self.ids.data[self.ids.size] = self.ids.data[index]
            self.offsets.data[self.ids.size] = self.arena.size
            self.ids.size += 1
            self.arena.size += length
        self.offsets.size = self.ids.size

    def live_added(self) -> Vector:
        """The ids of the live added clauses, ascending."""
        if self.live_ids_stale:
            self.live_ids.size = 0
            for index in range(self.ids.size):
                if self.arena.data[self.offsets.data[index]] != constants.DELETED:
                    self.live_ids.push(self.ids.data[index])
            self.live_ids_stale = False
        return self.live_ids

    def transfer(self, tape: Tape) -> int:
        was_touched = self.formula_touched
        self.formula_touched = bool(tape.number(self.formula_touched))
        if self.formula_touched:
            tape.vector(self.formula_notes)
        elif was_touched:
            self.formula_notes.zero(2 * self.formula_count)
        for vector in (self.ids, self.offsets, self.arena):
            tape.vector(vector)
        self.next_id = tape.number(self.next_id)
        self.live_count = tape.number(self.live_count)
        self.garbage = tape.number(self.garbage)
        self.live_ids_stale |= tape.reading
        return 0
