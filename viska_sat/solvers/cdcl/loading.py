# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Setting a search up from a packed formula.

Invariant: each clause enters the arena as it was given, with its number as its id, so it first
watches its first two literals.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import clauses, watches
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.state import (
    HEADER_WORDS,
    NOTES_WORDS,
    PADDING,
    TAUTOLOGY,
    VSIDS,
    VSIDS_LITERALS,
    Assigned,
    Level,
    Search,
    WatchList,
    allocate,
    from_dimacs,
    push,
    reserve,
)


def allocate_arrays(s: Search) -> None:
    count = s.variables + 2
    s.flags = cython.cast(cython.p_uchar, allocate(s, count, 1))
    s.marks = cython.cast(cython.p_uchar, allocate(s, count, 1))
    s.literal_marks = cython.cast(cython.p_uchar, allocate(s, count, 2))
    s.values = cython.cast(cython.p_schar, allocate(s, count, 2))
    s.saved = cython.cast(cython.p_schar, allocate(s, count, 1))
    s.target = cython.cast(cython.p_schar, allocate(s, count, 1))
    s.best = cython.cast(cython.p_schar, allocate(s, count, 1))
    s.trail = _integers(s, count)
    s.met = _integers(s, count)
    s.explored = _integers(s, count)
    s.heap = _integers(s, count)
    s.heap_position = _integers(s, count)
    s.occurrences = _integers(s, 2 * count)
    s.scores = cython.cast(cython.p_double, allocate(s, count, cython.sizeof(cython.double)))
    if s.options.decisions == VSIDS_LITERALS:
        block = allocate(s, 2 * count, cython.sizeof(cython.double))
        s.literal_scores = cython.cast(cython.p_double, block)
    s.assigned = cython.cast(cython.pointer[Assigned], allocate(s, count, cython.sizeof(Assigned)))
    s.levels = cython.cast(cython.pointer[Level], allocate(s, count, cython.sizeof(Level)))
    block = allocate(s, 2 * count, cython.sizeof(WatchList))
    s.watches = cython.cast(cython.pointer[WatchList], block)
    reserve(cython.address(s.clause), 2 * count)


def _integers(s: Search, count: int) -> cython.p_int:
    return cython.cast(cython.p_int, allocate(s, count, cython.sizeof(cython.int)))


def load(s: Search, literals: cython.p_int, offsets: cython.p_longlong) -> None:
    count = cython.cast(cython.Py_ssize_t, s.formula_clauses)
    reserve(cython.address(s.arena), 1 + offsets[count] + HEADER_WORDS * count + NOTES_WORDS)
    push(cython.address(s.arena), PADDING)
    s.scratch.size = 0
    for number in range(count):
        size = offsets[number + 1] - offsets[number]
        ref = clauses.store(s, _read_clause(s, literals + offsets[number], size))
        if size < 2:
            push(cython.address(s.scratch), ref)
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
        if s.literal_scores:
            s.literal_scores[literal] += 1
            s.scores[literal >> 1] = max(s.scores[literal >> 1], s.literal_scores[literal])
        else:
            s.scores[literal >> 1] += 1
