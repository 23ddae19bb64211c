# cython: infer_types=True, annotation_typing=False, cdivision=True
"""VSIDS and EVSIDS: a score for each variable, and a heap with the highest on top.

Invariant: every free variable is in the heap; assigned ones leave only when they reach the top.
Instead of all scores decaying, the bump grows. With no bumps at all, decisions are `ordered`.
"""

import cython
from cython.cimports.libc.math import ldexp
from cython.cimports.viska_sat.events.codes import SCORE_BUMPED
from cython.cimports.viska_sat.solvers.cdcl import account, move_to_front, overview, score_heap
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search
from cython.cimports.viska_sat.solvers.cdcl.tables import EVSIDS, VSIDS, VSIDS_LITERALS
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs

LITERAL_DECAY = cython.declare(cython.double, 0.75)
VARIABLE_DECAY = cython.declare(cython.double, 0.85)
FOCUSED_DECAY = cython.declare(cython.double, 0.96)
STABLE_DECAY = cython.declare(cython.double, 0.92)
RESCALE_BITS = cython.declare(cython.int, 400)


def top(s: Search) -> int:
    """The free variable with the highest score. There must be one."""
    if s.front.leads:
        return move_to_front.first_free(s)
    while s.trail.values[2 * s.heap.variables[1]] or s.flags[s.heap.variables[1]] & ELIMINATED:
        score_heap.pop(s.heap)
    return s.heap.variables[1]


def is_ahead(s: Search, variable: int, other: int) -> bool:
    if s.front.leads:
        return s.front.queue.links[variable].stamp > s.front.queue.links[other].stamp
    return s.heap.scores[variable] > s.heap.scores[other]


def bump(s: Search) -> None:
    """Raise the scores of those that took part in the conflict just analysed."""
    if s.front.leads:
        move_to_front.bump(s)
    elif s.options.decisions == VSIDS_LITERALS:
        _bump_all(s, s.clause.items, s.clause.size)
        s.heap.bump /= LITERAL_DECAY
    elif s.options.decisions == VSIDS:
        _bump_all(s, s.clause.items, s.clause.size)
        s.heap.bump /= VARIABLE_DECAY
    elif s.options.decisions == EVSIDS:
        _bump_all(s, s.analysis.met, s.analysis.met_size)
        s.heap.bump /= STABLE_DECAY if s.stable else FOCUSED_DECAY
    if s.heap.bump > ldexp(1, RESCALE_BITS):
        _rescale(s)


def _bump_all(s: Search, literals: cython.p_int, count: int) -> None:
    s.counts.steps += count
    for index in range(count):
        literal = literals[index]
        variable = literal >> 1
        if s.heap.literal_scores:
            s.heap.literal_scores[literal] += s.heap.bump
            s.heap.scores[variable] = max(s.heap.scores[variable], s.heap.literal_scores[literal])
        else:
            literal = 2 * variable
            s.heap.scores[variable] += s.heap.bump
        if s.heap.positions[variable]:
            score_heap.rise(s.heap, variable, s.heap.positions[variable])
        if s.account.detail:
            account.write(s, SCORE_BUMPED, 2, to_dimacs(literal), overview.log_score(s, literal), 0)


def _rescale(s: Search) -> None:
    factor = ldexp(1, -RESCALE_BITS)
    s.heap.bump *= factor
    s.heap.log_scale += RESCALE_BITS
    for variable in range(1, s.variables + 1):
        s.heap.scores[variable] *= factor
    if s.heap.literal_scores:
        for literal in range(2, 2 * s.variables + 2):
            s.heap.literal_scores[literal] *= factor
