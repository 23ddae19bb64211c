# cython: infer_types=True, annotation_typing=False, cdivision=True
"""VSIDS and EVSIDS: a score for each variable, and a heap with the highest on top.

Invariant: every free variable is in the heap; assigned ones leave only when they reach the top.
Instead of all scores decaying, the bump grows. With no bumps at all, decisions are `ordered`.
"""

import cython
from cython.cimports.libc.math import ldexp
from cython.cimports.viska_sat.events.codes import SCORE_BUMPED
from cython.cimports.viska_sat.solvers.cdcl import account, reports
from cython.cimports.viska_sat.solvers.cdcl.state import (
    ELIMINATED,
    EVSIDS,
    VSIDS,
    VSIDS_LITERALS,
    Search,
    to_dimacs,
)

LITERAL_DECAY = cython.declare(cython.double, 0.75)
VARIABLE_DECAY = cython.declare(cython.double, 0.85)
FOCUSED_DECAY = cython.declare(cython.double, 0.96)
STABLE_DECAY = cython.declare(cython.double, 0.92)
RESCALE_BITS = cython.declare(cython.int, 400)


def insert(s: Search, variable: int) -> None:
    s.heap_size += 1
    _rise(s, variable, s.heap_size)


def _rise(s: Search, variable: int, at: int) -> None:
    """The heap counts from 1, so that a position of 0 means absent."""
    score = s.scores[variable]
    while at > 1 and s.scores[s.heap[at >> 1]] < score:
        s.heap[at] = s.heap[at >> 1]
        s.heap_position[s.heap[at]] = at
        at >>= 1
    s.heap[at] = variable
    s.heap_position[variable] = at


def _pop(s: Search) -> None:
    heap = s.heap
    s.heap_position[heap[1]] = 0
    last = heap[s.heap_size]
    s.heap_size -= 1
    size = s.heap_size
    at = 1
    child = cython.declare(cython.int)
    # The last entry nearly always belongs at the bottom, so the hole sinks without asking.
    while 2 * at < size:
        child = 2 * at
        child += s.scores[heap[child + 1]] > s.scores[heap[child]]
        heap[at] = heap[child]
        s.heap_position[heap[at]] = at
        at = child
    if 2 * at == size:
        heap[at] = heap[size]
        s.heap_position[heap[at]] = at
        at = size
    if size:
        _rise(s, last, at)


def top(s: Search) -> int:
    """The free variable with the highest score. There must be one."""
    while s.values[2 * s.heap[1]] or s.flags[s.heap[1]] & ELIMINATED:
        _pop(s)
    return s.heap[1]


def bump(s: Search) -> None:
    """Raise the scores of those that took part in the conflict just analysed."""
    if s.options.decisions == VSIDS_LITERALS:
        _bump_all(s, s.clause.items, s.clause.size)
        s.bump /= LITERAL_DECAY
    elif s.options.decisions == VSIDS:
        _bump_all(s, s.clause.items, s.clause.size)
        s.bump /= VARIABLE_DECAY
    elif s.options.decisions == EVSIDS:
        _bump_all(s, s.met, s.met_size)
        s.bump /= STABLE_DECAY if s.stable else FOCUSED_DECAY
    if s.bump > ldexp(1, RESCALE_BITS):
        _rescale(s)


def _bump_all(s: Search, literals: cython.p_int, count: int) -> None:
    s.counts.steps += count
    for index in range(count):
        literal = literals[index]
        variable = literal >> 1
        if s.literal_scores:
            s.literal_scores[literal] += s.bump
            s.scores[variable] = max(s.scores[variable], s.literal_scores[literal])
        else:
            literal = 2 * variable
            s.scores[variable] += s.bump
        if s.heap_position[variable]:
            _rise(s, variable, s.heap_position[variable])
        if s.detail:
            account.write(s, SCORE_BUMPED, 2, to_dimacs(literal), reports.log_score(s, literal), 0)


def _rescale(s: Search) -> None:
    factor = ldexp(1, -RESCALE_BITS)
    s.bump *= factor
    s.log_scale += RESCALE_BITS
    for variable in range(1, s.variables + 1):
        s.scores[variable] *= factor
    if s.literal_scores:
        for literal in range(2, 2 * s.variables + 2):
            s.literal_scores[literal] *= factor
