# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The assignments in order, with their levels and reasons.

Invariant: `value[literal]`, indexed by signed literal, is 1 exactly for the literals on the trail
and -1 for their negations. `starts[level - 1]` is the position of that level's decision.
"""

import cython
from cython.cimports.viska_sat.state import constants

from viska_sat.state.vector import Tape, Vector


class Trail:
    def __init__(self, num_vars: int) -> None:
        self.num_vars = num_vars
        self.value_memory = Vector(num_vars // 2 + 1)
        self.value = cython.cast(cython.p_schar, self.value_memory.data) + self.num_vars
        self.eliminated_memory = Vector(num_vars // 4 + 1)
        self.eliminated = cython.cast(cython.p_schar, self.eliminated_memory.data)
        self.positions = Vector(num_vars + 1)
        # These three have room for every variable from the start.
        self.literals, self.reasons = Vector(num_vars), Vector(num_vars)
        self.levels = Vector(num_vars)
        self.literals.size = self.reasons.size = self.levels.size = 0
        self.starts, self.undone, self.undone_reasons = Vector(), Vector(), Vector()
        self.undone_count = self.previous_level = 0
        #: The decision just undone, if its other value is still untried.
        self.flippable = 0

    def knows(self, literal: int) -> bool:
        return literal != 0 and -self.num_vars <= literal <= self.num_vars

    def level_of(self, literal: int) -> int:
        """-1 if the variable has no value."""
        if not self.value[literal]:
            return -1
        return self.levels.data[self.positions.data[abs(literal)]]

    def reason_of(self, literal: int) -> int:
        if not self.value[literal]:
            return constants.UNEXPLAINED
        return self.reasons.data[self.positions.data[abs(literal)]]

    def false_at_root(self, literal: int) -> bool:
        return self.value[literal] < 0 and self.level_of(literal) == 0

    def status(self, literals: cython.p_int, size: int) -> int:
        free = 0
        for at in range(size):
            value = self.value[literals[at]]
            if value > 0:
                return constants.IS_SATISFIED
            free += value == 0
        return constants.IS_OPEN if free > 1 else constants.IS_UNIT if free else constants.IS_FALSE

    def assign(self, literal: int, reason: int) -> int:
        """The literal has no value."""
        position = self.literals.size
        if reason in (constants.DECIDED, constants.FLIPPED):
            self.starts.push(position)
        self.literals.data[position], self.reasons.data[position] = literal, reason
        self.levels.data[position] = self.starts.size
        self.literals.size = self.reasons.size = self.levels.size = position + 1
        self._show(position, 1)
        self.flippable = 0
        return 0

    def undo(self, size: int) -> int:
        """Keep the first `size` assignments."""
        self.previous_level = self.starts.size
        self.undone_count = self.literals.size - size
        self.undone.assign(self.literals.data + size, min(self.undone_count, 1024))
        self.undone_reasons.assign(self.reasons.data + size, self.undone.size)
        first_branch = self.undone_count and self.reasons.data[size] == constants.DECIDED
        self.flippable = self.literals.data[size] if first_branch else 0
        self._show(size, 0)
        self.literals.size = self.reasons.size = self.levels.size = size
        self.starts.size = self.levels.data[size - 1] if size else 0
        return 0

    def _show(self, start: int, truth: int) -> None:
        literals, value, positions = self.literals.data, self.value, self.positions.data
        for position in range(start, self.literals.size):
            literal = literals[position]
            value[literal], value[-literal] = truth, -truth
            if truth:
                positions[abs(literal)] = position

    def transfer(self, tape: Tape) -> int:
        if tape.reading:
            self._show(0, 0)
        for vector in (self.literals, self.reasons, self.levels, self.starts, self.undone):
            tape.vector(vector)
        tape.vector(self.undone_reasons)
        tape.memory(self.eliminated, self.num_vars + 1)
        self.undone_count = tape.number(self.undone_count)
        self.previous_level = tape.number(self.previous_level)
        self.flippable = tape.number(self.flippable)
        if tape.reading:
            self._show(0, 1)
        return 0
