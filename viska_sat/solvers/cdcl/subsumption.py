# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Subsumption and strengthening.

Invariant: the formula keeps its models. If C is part of D, then D says nothing more and goes. If
that holds but for one literal of opposite sign, their resolvent is D without it, and replaces D.
"""

import cython
from cython.cimports.viska_sat.events.codes import SUBSUMPTION
from cython.cimports.viska_sat.solvers.cdcl import clauses, occurrences, root
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    GARBAGE,
    LEARNT,
    NO_CLAUSE,
    clause_at,
    next_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import CHECKING, FRESH, Search

MOST_OCCURRENCES = cython.declare(cython.int, 1000)


def subsume_fresh(s: Search, limit: cython.longlong) -> None:
    """Try each clause that could be part of a clause added since the last time."""
    for variable in range(1, s.variables + 1):
        flags = s.flags[variable]
        s.flags[variable] = flags & ~(FRESH | CHECKING) | (CHECKING if flags & FRESH else 0)
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref and s.ticks < limit and not s.root_conflict:
        clause = clause_at(s.arena, ref)
        if not clause.flags & LEARNT:
            shared = cython.cast(cython.int, CHECKING)
            for index in range(clause.size):
                shared &= s.flags[clause.literals[index] >> 1]
            if shared:
                subsume_with(s, ref)
        spend(s, 1)
        ref = next_clause(s.arena, ref)


def subsume_from(s: Search, ref: int) -> None:
    while ref and not s.root_conflict:
        if not clause_at(s.arena, ref).flags & GARBAGE:
            subsume_with(s, ref)
        ref = next_clause(s.arena, ref)


def subsume_with(s: Search, ref: int) -> None:
    clause = clause_at(s.arena, ref)
    rarest = 0
    fewest = MOST_OCCURRENCES
    for index in range(clause.size):
        literal = clause.literals[index]
        s.literal_marks[literal] = True
        count = s.occurrences.counts[literal] + s.occurrences.counts[literal ^ 1]
        if count < fewest:
            rarest = literal
            fewest = count
    if rarest:
        _check_list(s, ref, rarest)
        _check_list(s, ref, rarest ^ 1)
    for index in range(clause.size):
        s.literal_marks[clause.literals[index]] = False
    occurrences.propagate(s)


def _check_list(s: Search, ref: int, literal: int) -> None:
    size = clause_at(s.arena, ref).size
    bits = occurrences.signature(clause_at(s.arena, ref))
    holding = s.watches.lists + literal
    spend(s, 1 + holding.size // 8)
    # Backwards, because strengthening may take the entry out of this list.
    for at in range(holding.size - 1, -1, -1):
        entry = holding.items[at]
        if bits & ~entry.blocker or entry.ref == ref:
            continue
        other = clause_at(s.arena, entry.ref)
        s.ticks += 1 + other.size // 8
        if other.size < size or other.flags & GARBAGE or s.root_conflict:
            continue
        same = opposite = clashing = 0
        for index in range(other.size):
            same += s.literal_marks[other.literals[index]]
            if s.literal_marks[other.literals[index] ^ 1]:
                opposite += 1
                clashing = other.literals[index]
        if same == size:
            s.counts.subsumed_clauses += 1
            root.forget_reasons(s)
            occurrences.discard(s, entry.ref)
            clauses.announce_discarded(s, SUBSUMPTION)
        elif same == size - 1 and opposite == 1:
            s.counts.strengthened_clauses += 1
            note_source(s.origins, ref)
            occurrences.strengthen(s, entry.ref, clashing, SUBSUMPTION)
