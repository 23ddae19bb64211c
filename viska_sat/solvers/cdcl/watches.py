# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The lists that say which clauses watch each literal.

Invariant: a live clause of two or more literals is in the lists of its first two, and in no other.
Beside each entry stands a blocker, another of its literals: while that is true, propagation need
not look at the clause. For a binary clause it is the other literal, so it never needs to.
"""

import cython
from cython.cimports.libc.string import memmove, memset
from cython.cimports.viska_sat.solvers.cdcl.arena import NO_CLAUSE, clause_at, next_clause
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import (
    Watch,
    WatchList,
    append,
    release_chunks,
    take,
)


def lay_out(s: Search) -> None:
    """Empty all lists, giving each room for as many entries as `occurrences` says, and a few."""
    release_chunks(s.watches)
    for literal in range(2, 2 * s.variables + 2):
        room = s.occurrences.counts[literal]
        room += room // 2 + (2 if room else 0)
        s.watches.lists[literal] = WatchList(take(s.watches, room), 0, room)
        spend(s, literal & 1)


def watch(s: Search, ref: int) -> None:
    clause = clause_at(s.arena, ref)
    if clause.size > 1:
        entry = -ref if clause.size == 2 else ref
        append(s.watches, clause.literals[0], clause.literals[1], entry)
        append(s.watches, clause.literals[1], clause.literals[0], entry)


def remove(s: Search, literal: int, ref: int) -> None:
    watching = s.watches.lists + literal
    watching.size -= 1
    at = watching.size
    while watching.items[at].ref != ref and watching.items[at].ref != -ref:
        at -= 1
    memmove(
        watching.items + at, watching.items + at + 1, (watching.size - at) * cython.sizeof(Watch)
    )
    s.ticks += 1 + (watching.size - at) // 8


def rebuild(s: Search) -> None:
    """Watch every clause afresh, the binary ones first."""
    memset(s.occurrences.counts, 0, (2 * s.variables + 2) * cython.sizeof(cython.int))
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        clause = clause_at(s.arena, ref)
        if clause.size > 1:
            s.occurrences.counts[clause.literals[0]] += 1
            s.occurrences.counts[clause.literals[1]] += 1
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    lay_out(s)
    for longer in range(2):
        ref = next_clause(s.arena, NO_CLAUSE)
        while ref:
            if (clause_at(s.arena, ref).size > 2) == longer:
                watch(s, ref)
            spend(s, 1)
            ref = next_clause(s.arena, ref)
