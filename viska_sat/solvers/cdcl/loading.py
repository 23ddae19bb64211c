# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Setting a search up from a packed formula.

Invariant: each clause enters the arena as it was given, with its number as its id, so it first
watches its first two literals.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import clauses, watches
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    HEADER_WORDS,
    NOTES_WORDS,
    PADDING,
    TAUTOLOGY,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import make_room, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.tables import VSIDS, VSIDS_LITERALS
from cython.cimports.viska_sat.solvers.cdcl.trail import from_dimacs


def load(s: Search) -> None:
    literals, offsets = s.given_literals, s.given_offsets
    make_room(s.memory, s.variables + 2)
    reserve(s.clause, 2 * s.variables + 4)
    count = cython.cast(cython.Py_ssize_t, s.arena.formula_clauses)
    reserve(s.arena.words, 1 + offsets[count] + HEADER_WORDS * count + NOTES_WORDS)
    push(s.arena.words, PADDING)
    s.scratch.size = 0
    for number in range(count):
        size = offsets[number + 1] - offsets[number]
        ref = clauses.store(s, _read_clause(s, literals + offsets[number], size))
        if size < 2:
            push(s.scratch, ref)
        if s.options.decisions in (VSIDS, VSIDS_LITERALS):
            _count_occurrences(s)
        spend(s, 1 + size // 4)
    watches.rebuild(s)


def apply_units(s: Search) -> None:
    """Act on the clauses that `load` found too short to watch."""
    for index in range(s.scratch.size):
        clauses.apply_if_unit(s, s.scratch.items[index])
        spend(s, 1)


def _read_clause(s: Search, literals: cython.p_int, size: cython.Py_ssize_t) -> int:
    """Fill `s.clause`, and give its flags."""
    flags = 0
    for index in range(size):
        if not 0 < abs(cython.cast(cython.longlong, literals[index])) <= s.variables:
            raise ValueError("the formula holds a literal of no variable")
        literal = from_dimacs(literals[index])
        if s.literal_marks[literal]:
            raise ValueError("a packed clause repeats a literal")
        if s.literal_marks[literal ^ 1]:
            flags = TAUTOLOGY
        s.literal_marks[literal] = True
        s.clause.items[index] = literal
    s.clause.size = size
    for index in range(size):
        s.literal_marks[s.clause.items[index]] = False
    return flags


def _count_occurrences(s: Search) -> None:
    for index in range(s.clause.size):
        literal = s.clause.items[index]
        if s.heap.literal_scores:
            s.heap.literal_scores[literal] += 1
            s.heap.scores[literal >> 1] = max(
                s.heap.scores[literal >> 1], s.heap.literal_scores[literal]
            )
        else:
            s.heap.scores[literal >> 1] += 1
