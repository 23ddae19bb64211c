# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Deleting learnt clauses, which would otherwise slow propagation without end.

Invariant: only learnt clauses go, and never a binary one or the reason of an assigned literal. By
`lbd` there are three tiers: a low glue stays for good, a middling one while it is used, and the
others compete by how much they took part in recent conflicts.
"""

import cython
from cython.cimports.libc.math import ldexp, sqrt
from cython.cimports.viska_sat.events.codes import REDUCTION
from cython.cimports.viska_sat.solvers.cdcl import account, clauses
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    LEARNT,
    NO_CLAUSE,
    Clause,
    clause_at,
    next_clause,
    notes_of,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.reduction import Reduction
from cython.cimports.viska_sat.solvers.cdcl.shared import Search, random_below
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.solvers.cdcl.tables import BY_SIZE, NO_DELETION

FIRST_REDUCTION = cython.declare(cython.int, 1000)
REDUCTION_GAP = cython.declare(cython.double, 10)
CORE_GLUE = cython.declare(cython.int, 2)
MIDDLE_GLUE = cython.declare(cython.int, 4)
MIDDLE_PATIENCE = cython.declare(cython.int, 10000)
DELETED_SHARE = cython.declare(cython.double, 0.5)
CLAUSE_DECAY = cython.declare(cython.double, 0.9997)
LONG_CLAUSE = cython.declare(cython.int, 12)
ACTIVITY_LIMIT = cython.declare(cython.double, 1e20)


def prepare(s: Search, own: cython.pointer[Reduction]) -> None:
    own.next_reduction = FIRST_REDUCTION
    s.arena.bump = 1


def age_clauses(s: Search) -> None:
    s.arena.bump /= CLAUSE_DECAY
    if s.arena.bump > ACTIVITY_LIMIT:
        s.arena.bump /= ACTIVITY_LIMIT
        ref = next_clause(s.arena, NO_CLAUSE)
        while ref:
            if clause_at(s.arena, ref).flags & LEARNT:
                notes_of(clause_at(s.arena, ref)).activity /= ACTIVITY_LIMIT
            ref = next_clause(s.arena, ref)


def is_due(s: Search, own: cython.pointer[Reduction]) -> bool:
    return s.options.deletion != NO_DELETION and s.counts.conflicts >= own.next_reduction


def reduce(s: Search, own: cython.pointer[Reduction]) -> None:
    candidates = cython.address(s.scratch[0])
    candidates.size = 0
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        if _may_go(s, clause_at(s.arena, ref)) and not clauses.reason_for(s, ref):
            push(candidates, ref)
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    ranked = ranking(s.ranking, candidates.size)
    for index in range(candidates.size):
        ref = candidates.items[index]
        ranked[index] = Ranked(_worth(s, clause_at(s.arena, ref)), ref)
    sort(ranked, candidates.size)
    going = cython.cast(cython.int, candidates.size * DELETED_SHARE)
    for index in range(going):
        clauses.discard(s, ranked[index].item)
    if going:
        s.counts.reductions += 1
        s.counts.deleted_clauses += going
        clauses.announce_discarded(s, REDUCTION)
        clauses.collect(s)
    gap = max(FIRST_REDUCTION, REDUCTION_GAP * sqrt(s.counts.conflicts))
    own.next_reduction = s.counts.conflicts + cython.cast(cython.longlong, gap)


def _may_go(s: Search, clause: cython.pointer[Clause]) -> bool:
    if not clause.flags & LEARNT or clause.size <= 2:
        return False
    if s.options.deletion == BY_SIZE:
        return clause.size > LONG_CLAUSE
    notes = notes_of(clause)
    idle = cython.cast(cython.int, s.counts.conflicts - notes.used)
    return notes.glue > MIDDLE_GLUE or (notes.glue > CORE_GLUE and idle > MIDDLE_PATIENCE)


def _worth(s: Search, clause: cython.pointer[Clause]) -> int:
    if s.options.deletion == BY_SIZE:
        return 0x7FFFFFFF - clause.size - random_below(s, LONG_CLAUSE)
    notes = notes_of(clause)
    # A long clause costs more to keep, and prunes less.
    return account.float_bits(ldexp(notes.activity, -min(60, notes.glue + clause.size) // 2))
