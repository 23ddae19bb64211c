# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Simplification by the values of level 0, which are final.

Invariant: a value of level 0 is a unit of the proof before its reason is deleted. After `clean`,
no clause mentions an assigned variable.
"""

import cython
from cython.cimports.viska_sat.events.codes import ROOT_VALUES
from cython.cimports.viska_sat.solvers.cdcl import clauses, proof
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    NO_CLAUSE,
    TAUTOLOGY,
    clause_at,
    next_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.root import Cleaning
from cython.cimports.viska_sat.solvers.cdcl.shared import Search

CLEANING_GAP = cython.declare(cython.int, 10)


def is_due(s: Search, own: cython.pointer[Cleaning]) -> bool:
    if not s.options.root_simplification or s.trail.size == s.trail.cleaned:
        return False
    return s.search_ticks >= own.next_cleaning


def simplify(s: Search, own: cython.pointer[Cleaning]) -> None:
    clean(s)
    clauses.collect(s)
    own.next_cleaning = s.search_ticks + CLEANING_GAP * s.arena.words.size


def forget_reasons(s: Search) -> None:
    for position in range(s.trail.proved, s.trail.size):
        assigned = s.trail.assigned + (s.trail.literals[position] >> 1)
        if clause_at(s.arena, assigned.reason).size > 1:
            proof.add(s.proof, s.trail.literals + position, 1)
        assigned.reason = NO_CLAUSE
    s.trail.proved = s.trail.size


def clean(s: Search) -> None:
    """Needs level 0 fully propagated, and leaves the watches to be rebuilt."""
    forget_reasons(s)
    s.trail.cleaned = s.trail.size
    shrinking = cython.address(s.scratch[0])
    shrinking.size = 0
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        clause = clause_at(s.arena, ref)
        lowest = highest = 0
        for index in range(clause.size):
            lowest = min(lowest, s.trail.values[clause.literals[index]])
            highest = max(highest, s.trail.values[clause.literals[index]])
        if highest or clause.flags & TAUTOLOGY:
            clauses.discard(s, ref)
        elif lowest:
            push(shrinking, ref)
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    s.counts.root_simplified_clauses += s.arena.deleted.size + shrinking.size
    clauses.announce_discarded(s, ROOT_VALUES)
    for at in range(shrinking.size):
        clause = clause_at(s.arena, shrinking.items[at])
        s.clause.size = 0
        for index in range(clause.size):
            if not s.trail.values[clause.literals[index]]:
                push(s.clause, clause.literals[index])
        clauses.shorten(s, shrinking.items[at], ROOT_VALUES)
        spend(s, 2)
