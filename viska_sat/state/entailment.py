# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""Whether a clause that comes without a chain of resolutions follows from the clauses known."""

import cython
from cython.cimports.viska_sat.state import constants

from viska_sat.state.fields import Search

#: A clause that unit propagation has not settled after visiting so many literals is believed.
MOST_EFFORT = cython.declare(cython.longlong, 5_000_000)


def follows(search: Search, literals: cython.p_int, size: int) -> bool:
    """The quick way is that the clause cuts the conflict off from all decisions."""
    if search.conflict >= 0:
        stamp = search.fresh_stamp()
        for at in range(size):
            search.marks[literals[at]] = stamp
        conflict = search.analysis.resolvent
        if _rests_on_marks(search, conflict.data, conflict.size):
            return True
    return _propagation_refutes(search, literals, size, 0)


def is_redundant(search: Search, literal: int) -> bool:
    """Whether the clause being learnt holds without `literal`. Marks last from call to call."""
    clause, removed = search.analysis.resolvent, search.analysis.removed
    if search.trail.false_at_root(literal):
        return True
    if search.conflict >= 0 and search.clauses.select(search.trail.reason_of(literal)):
        if not search.minimising_stamp or search.minimising_stamp != search.stamp:
            search.minimising_stamp = search.fresh_stamp()
            for at in range(clause.size):
                search.marks[clause.data[at]] = search.stamp
            for at in range(removed.size):
                search.marks[removed.data[at]] = search.stamp
        if _rests_on_marks(search, search.clauses.literals, search.clauses.size):
            return True
    return _propagation_refutes(search, clause.data, clause.size, literal)


def _rests_on_marks(search: Search, literals: cython.p_int, size: int) -> bool:
    """Whether reasons lead from these false literals only to marked ones and to level 0."""
    trail, stack = search.trail, search.stack
    stack.size = 0
    while True:
        search.effort += size
        for at in range(size):
            literal = literals[at]
            if trail.value[literal] < 0 and search.marks[literal] != search.stamp:
                search.marks[literal] = search.stamp
                if trail.level_of(literal):
                    stack.push(literal)
        if not stack.size:
            return True
        stack.size -= 1
        if not search.clauses.select(trail.reason_of(stack.data[stack.size])):
            return False
        literals, size = search.clauses.literals, search.clauses.size


def _propagation_refutes(search: Search, literals: cython.p_int, size: int, spared: int) -> bool:
    """Whether making all the literals but `spared` false leads to a conflict. Marked is false."""
    trail, clauses, marks = search.trail, search.clauses, search.marks
    stamp = search.fresh_stamp()
    for position in range(trail.starts.data[0] if trail.starts.size else trail.literals.size):
        if trail.reasons.data[position] != constants.PURE_CHOICE:
            marks[-trail.literals.data[position]] = stamp
    for at in range(size):
        if literals[at] != spared:
            if marks[-literals[at]] == stamp:
                return True
            marks[literals[at]] = stamp
    limit = search.effort + MOST_EFFORT
    changed = True
    while changed and search.effort < limit:
        changed = False
        for index in range(clauses.count()):
            if not clauses.select_at(index):
                continue
            search.effort += clauses.size
            free = unit = 0
            for at in range(clauses.size):
                if marks[clauses.literals[at]] != stamp:
                    free, unit = free + 1, clauses.literals[at]
            if not free:
                return True
            if free == 1 and marks[-unit] != stamp:
                marks[-unit] = stamp
                changed = True
    return changed
