# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The lists that say which clauses watch each literal.

Invariant: a live clause of two or more literals is in the lists of its first two, and in no other.
Beside each entry stands a blocker, another of its literals: while that is true, propagation need
not look at the clause. For a binary clause it is the other literal, so it never needs to.
"""

import cython
from cython.cimports.libc.stdlib import malloc
from cython.cimports.libc.string import memcpy, memmove, memset
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.state import (
    NO_CLAUSE,
    Search,
    Watch,
    WatchList,
    clause_at,
    next_clause,
    release_chunks,
)
from cython.cimports.viska_sat.solvers.cdcl.watches import append

CHUNK_WATCHES = cython.declare(cython.int, 1 << 15)


def _take(s: Search, count: cython.Py_ssize_t) -> cython.pointer[Watch]:
    """Lists are cut from chunks that never move, and are freed all at once by `lay_out`."""
    if count > s.spare_size or not s.chunks:
        size = max(count, CHUNK_WATCHES)
        chunk = malloc((size + 1) * cython.sizeof(Watch))
        if not chunk:
            raise MemoryError
        cython.cast(cython.pp_void, chunk)[0] = s.chunks
        s.chunks = chunk
        s.spare = cython.cast(cython.pointer[Watch], chunk) + 1
        s.spare_size = size
    s.spare += count
    s.spare_size -= count
    return s.spare - count


def enlarge(s: Search, watching: cython.pointer[WatchList]) -> None:
    items = _take(s, 2 * watching.size + 2)
    memcpy(items, watching.items, watching.size * cython.sizeof(Watch))
    watching.items = items
    watching.capacity = 2 * watching.size + 2


def lay_out(s: Search) -> None:
    """Empty all lists, giving each room for as many entries as `occurrences` says, and a few."""
    release_chunks(s)
    for literal in range(2, 2 * s.variables + 2):
        room = s.occurrences[literal]
        room += room // 2 + (2 if room else 0)
        s.watches[literal] = WatchList(_take(s, room), 0, room)
        spend(s, literal & 1)


def watch(s: Search, ref: int) -> None:
    clause = clause_at(s, ref)
    if clause.size > 1:
        entry = -ref if clause.size == 2 else ref
        append(s, clause.literals[0], clause.literals[1], entry)
        append(s, clause.literals[1], clause.literals[0], entry)


def remove(s: Search, literal: int, ref: int) -> None:
    watching = s.watches + literal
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
    memset(s.occurrences, 0, (2 * s.variables + 2) * cython.sizeof(cython.int))
    ref = next_clause(s, NO_CLAUSE)
    while ref:
        clause = clause_at(s, ref)
        if clause.size > 1:
            s.occurrences[clause.literals[0]] += 1
            s.occurrences[clause.literals[1]] += 1
        spend(s, 1)
        ref = next_clause(s, ref)
    lay_out(s)
    for longer in range(2):
        ref = next_clause(s, NO_CLAUSE)
        while ref:
            if (clause_at(s, ref).size > 2) == longer:
                watch(s, ref)
            spend(s, 1)
            ref = next_clause(s, ref)
