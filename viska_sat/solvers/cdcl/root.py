# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Simplification by the values of level 0, which are final.

Invariant: a value of level 0 is a unit of the proof before its reason is deleted. After `clean`,
no clause mentions an assigned variable.
"""

import cython
from cython.cimports.viska_sat.events.codes import ROOT_VALUES
from cython.cimports.viska_sat.solvers.cdcl import clauses, proof
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.state import (
    NO_CLAUSE,
    TAUTOLOGY,
    Search,
    clause_at,
    next_clause,
    push,
)

CLEANING_GAP = cython.declare(cython.int, 10)


def is_due(s: Search) -> bool:
    if not s.options.root_simplification or s.trail_size == s.root_cleaned:
        return False
    return s.search_ticks >= s.next_cleaning


def simplify(s: Search) -> None:
    clean(s)
    clauses.collect(s)
    s.next_cleaning = s.search_ticks + CLEANING_GAP * s.arena.size


def forget_reasons(s: Search) -> None:
    for position in range(s.root_proved, s.trail_size):
        assigned = s.assigned + (s.trail[position] >> 1)
        if clause_at(s, assigned.reason).size > 1:
            proof.add(s, s.trail + position, 1)
        assigned.reason = NO_CLAUSE
    s.root_proved = s.trail_size


def clean(s: Search) -> None:
    """Needs level 0 fully propagated, and leaves the watches to be rebuilt."""
    forget_reasons(s)
    s.root_cleaned = s.trail_size
    shrinking = cython.address(s.scratch)
    shrinking.size = 0
    ref = next_clause(s, NO_CLAUSE)
    while ref:
        clause = clause_at(s, ref)
        lowest = highest = 0
        for index in range(clause.size):
            lowest = min(lowest, s.values[clause.literals[index]])
            highest = max(highest, s.values[clause.literals[index]])
        if highest or clause.flags & TAUTOLOGY:
            clauses.discard(s, ref)
        elif lowest:
            push(shrinking, ref)
        spend(s, 1)
        ref = next_clause(s, ref)
    s.counts.root_simplified_clauses += s.deleted.size + shrinking.size
    clauses.announce_discarded(s, ROOT_VALUES)
    for at in range(shrinking.size):
        clause = clause_at(s, shrinking.items[at])
        s.clause.size = 0
        for index in range(clause.size):
            if not s.values[clause.literals[index]]:
                push(cython.address(s.clause), clause.literals[index])
        clauses.shorten(s, shrinking.items[at], ROOT_VALUES)
        spend(s, 2)
