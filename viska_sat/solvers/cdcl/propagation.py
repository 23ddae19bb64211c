# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Unit propagation with two watched literals.

Invariant: if a watched literal is false and has been propagated, its clause has a true literal of
the same level or lower. Backtracking frees the watch no later than that literal, so it keeps the
invariant without touching any watch.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import account
from cython.cimports.viska_sat.solvers.cdcl.account import PROPAGATE, WATCH_MOVED
from cython.cimports.viska_sat.solvers.cdcl.propagation import prefetch
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.state import (
    NO_CLAUSE,
    Clause,
    Search,
    assign,
    clause_at,
    to_dimacs,
)
from cython.cimports.viska_sat.solvers.cdcl.watches import append


def propagate(s: Search) -> int:
    """Assign all that is forced. Give a false clause, or NO_CLAUSE."""
    conflict = NO_CLAUSE
    start = s.trail_size
    s.moves = 0
    while not conflict and s.propagated < s.trail_size:
        conflict = _visit(s, s.detail and not s.probing)
        spend(s, 1)
    if not s.probing:
        s.counts.propagations += s.trail_size - start
        s.counts.steps += s.trail_size - start + (s.moves if s.options.watch_moves else 0)
    return conflict


def _visit(s: Search, telling: bool) -> int:
    """Visit the clauses that watch the next false literal."""
    false = s.trail[s.propagated] ^ 1
    s.propagated += 1
    values = s.values
    arena = s.arena.items
    watching = s.watches + false
    read = kept = watching.items
    end = read + watching.size
    conflict = NO_CLAUSE
    ticks = watching.size >> 3
    while read != end:
        watch = read[0]
        read += 1
        kept[0] = watch
        kept += 1
        value = values[watch.blocker]
        if value > 0:
            continue
        ref = watch.ref
        if ref < 0:
            ref = -ref
            other = watch.blocker
        else:
            ticks += 1
            clause = cython.cast(cython.pointer[Clause], arena + ref)
            literals = cython.cast(cython.p_int, clause.literals)
            other = literals[0] ^ literals[1] ^ false
            value = values[other]
            if value > 0:
                kept[-1].blocker = other
                continue
            at = _replacement(clause, values)
            if at:
                new = literals[at]
                literals[0] = other
                literals[1] = new
                literals[at] = false
                append(s, new, other, ref)
                kept -= 1
                s.moves += 1
                if telling and s.options.watch_moves:
                    account.write(s, WATCH_MOVED, 3, clause.id, to_dimacs(false), to_dimacs(new))
                continue
        if value < 0:
            conflict = ref
            break
        assign(s, other, ref)
        prefetch(s.watches[other ^ 1].items)
        if telling:
            account.write(s, PROPAGATE, 2, to_dimacs(other), clause_at(s, ref).id, 0)
    while read != end:
        kept[0] = read[0]
        kept += 1
        read += 1
    watching.size = kept - watching.items
    s.ticks += ticks
    return conflict


def _replacement(clause: cython.pointer[Clause], values: cython.p_schar) -> int:
    """The place of an unwatched literal that is not false, or 0.

    The search goes round from where the last one ended, or a long clause would cost its square.
    """
    literals = cython.cast(cython.p_int, clause.literals)
    resume = cython.cast(cython.int, clause.resume)
    for at in range(resume, clause.size):
        if values[literals[at]] >= 0:
            clause.resume = min(at, 0xFFFF)
            return at
    for at in range(2, resume):
        if values[literals[at]] >= 0:
            clause.resume = at
            return at
    return 0
