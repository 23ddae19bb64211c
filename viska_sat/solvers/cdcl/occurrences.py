# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Occurrence lists, which take the place of the watch lists during subsumption and elimination.

Invariant: a literal's list holds every clause of the formula that has it (and perhaps deleted
ones), and `occurrences` counts the live ones. In place of a blocker stands a signature, with a bit
for each of the clause's variables. Learnt clauses take no part.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events.codes import ROOT_VALUES
from cython.cimports.viska_sat.solvers.cdcl import clauses, root, watches
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    GARBAGE,
    LEARNT,
    NO_CLAUSE,
    Clause,
    clause_at,
    next_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import WatchList, append


def connect(s: Search) -> None:
    memset(s.occurrences.counts, 0, (2 * s.variables + 2) * cython.sizeof(cython.int))
    for filling in range(2):
        ref = next_clause(s.arena, NO_CLAUSE)
        while ref:
            clause = clause_at(s.arena, ref)
            if not clause.flags & LEARNT:
                if filling:
                    _list(s, ref)
                else:
                    _count(s, clause, 1)
            spend(s, 1 + clause.size // 4)
            ref = next_clause(s.arena, ref)
        if not filling:
            watches.lay_out(s)
    s.occurrences.propagated = s.trail.size


def signature(clause: cython.pointer[Clause]) -> int:
    bits = cython.declare(cython.uint, 0)
    for index in range(clause.size):
        bits |= cython.cast(cython.uint, 1) << (clause.literals[index] >> 1 & 31)
    return bits


def _count(s: Search, clause: cython.pointer[Clause], change: int) -> None:
    for index in range(clause.size):
        s.occurrences.counts[clause.literals[index]] += change


def _list(s: Search, ref: int) -> None:
    clause = clause_at(s.arena, ref)
    bits = signature(clause)
    for index in range(clause.size):
        append(s.watches, clause.literals[index], bits, ref)


def add(s: Search, ref: int) -> None:
    _count(s, clause_at(s.arena, ref), 1)
    _list(s, ref)


def discard(s: Search, ref: int) -> None:
    _count(s, clause_at(s.arena, ref), -1)
    clauses.discard(s, ref)


def unlist(s: Search, ref: int) -> None:
    """The clause stays in the formula, but out of sight."""
    clause = clause_at(s.arena, ref)
    _count(s, clause, -1)
    for index in range(clause.size):
        watches.remove(s, clause.literals[index], ref)


def of_variable(s: Search, variable: int) -> int:
    return s.occurrences.counts[2 * variable] + s.occurrences.counts[2 * variable + 1]


def find(s: Search) -> int:
    """A listed clause with just the literals of `s.clause`, which has some, or NO_CLAUSE."""
    holding = s.watches.lists + s.clause.items[0]
    bits = cython.declare(cython.int, 0)
    for index in range(s.clause.size):
        literal = s.clause.items[index]
        s.literal_marks[literal] = True
        bits |= cython.cast(cython.uint, 1) << (literal >> 1 & 31)
        if s.watches.lists[literal].size < holding.size:
            holding = s.watches.lists + literal
    found = cython.declare(cython.int, NO_CLAUSE)
    for at in range(holding.size):
        if bits & ~holding.items[at].blocker:
            continue
        clause = clause_at(s.arena, holding.items[at].ref)
        if clause.size == s.clause.size and not clause.flags & GARBAGE:
            for index in range(clause.size):
                if not s.literal_marks[clause.literals[index]]:
                    break
            else:
                found = holding.items[at].ref
                break
    for index in range(s.clause.size):
        s.literal_marks[s.clause.items[index]] = False
    spend(s, 1 + holding.size // 8)
    return found


def live(s: Search, literal: int) -> cython.pointer[WatchList]:
    """The literal's list, rid of deleted clauses."""
    holding = s.watches.lists + literal
    if holding.size != s.occurrences.counts[literal]:
        s.ticks += holding.size
        kept = 0
        for at in range(holding.size):
            holding.items[kept] = holding.items[at]
            kept += not clause_at(s.arena, holding.items[at].ref).flags & GARBAGE
        holding.size = kept
    return holding


def strengthen(s: Search, ref: int, literal: int, cause: int) -> None:
    """Take a literal out of a clause; for the values of level 0, every false one."""
    clause = clause_at(s.arena, ref)
    s.clause.size = 0
    for index in range(clause.size):
        other = clause.literals[index]
        if other == literal or (cause == ROOT_VALUES and s.trail.values[other] < 0):
            watches.remove(s, other, ref)
            s.occurrences.counts[other] -= 1
        else:
            push(s.clause, other)
    spend(s, 2 + clause.size // 4)
    clauses.shorten(s, ref, cause)


def propagate(s: Search) -> None:
    """Clear the formula of the variables that new units have assigned."""
    while s.occurrences.propagated < s.trail.size and not s.root_conflict:
        literal = s.trail.literals[s.occurrences.propagated]
        s.occurrences.propagated += 1
        root.forget_reasons(s)
        holding = live(s, literal)
        for at in range(holding.size):
            discard(s, holding.items[at].ref)
        clauses.announce_discarded(s, ROOT_VALUES)
        holding = live(s, literal ^ 1)
        while holding.size and not s.root_conflict:
            strengthen(s, holding.items[holding.size - 1].ref, literal ^ 1, ROOT_VALUES)
