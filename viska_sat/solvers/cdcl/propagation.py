# cython: infer_types=True, cdivision=True
# mypy: disable-error-code="untyped-decorator"
"""Unit propagation with two watched literals.

Invariant: if a watched literal is false and has been propagated, its clause has a true literal of
the same level or lower. Backtracking frees the watch no later than that literal, so it keeps the
invariant without touching any watch.
"""

import cython
from cython.cimports.viska_sat.events.codes import PROPAGATE, WATCH_MOVED, WATCHES
from cython.cimports.viska_sat.solvers.cdcl import account
from cython.cimports.viska_sat.solvers.cdcl.arena import HEADER_WORDS, NO_CLAUSE, Clause, clause_at
from cython.cimports.viska_sat.solvers.cdcl.memory import reserve
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.trail import assign, to_dimacs
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import Watch, append
from cython.cimports.viska_sat.systems.portable import lowest_bit, prefetch


def propagate(s: Search) -> cython.int:
    """Assign all that is forced. Give a false clause, or NO_CLAUSE."""
    conflict = NO_CLAUSE
    start = s.trail.size
    s.watches.moves = 0
    while not conflict and s.trail.propagated < s.trail.size:
        conflict = _visit(s, s.account.detail)
        spend(s, 1)
    if not s.trail.probing:
        s.counts.propagations += s.trail.size - start
        s.counts.steps += s.trail.size - start + (s.watches.moves if s.options.watch_moves else 0)
    return conflict


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(-1)
def _visit(s: Search, telling: cython.bint) -> cython.int:
    """Visit the clauses that watch the next false literal."""
    false = s.trail.literals[s.trail.propagated] ^ 1
    s.trail.propagated += 1
    values = s.trail.values
    arena = s.arena.words.items
    watching = s.watches.lists + false
    watches = watching.items
    size = watching.size
    reserve(s.watches.moved, size)
    conflict = NO_CLAUSE
    moved = start = ticks = 0
    while start < size and not conflict:
        waiting = _unblocked(watches + start, min(64, size - start), values, arena)
        while waiting:
            place = start + lowest_bit(waiting)
            waiting &= waiting - 1
            ref = watches[place].ref
            if ref < 0:
                ref = -ref
                other = watches[place].blocker
                if values[other] > 0:
                    continue
            else:
                ticks += 1
                clause = cython.cast(cython.pointer[Clause], arena + ref)
                literals = cython.cast(cython.p_int, clause.literals)
                other = literals[0] ^ literals[1] ^ false
                if values[other] > 0:
                    watches[place].blocker = other
                    continue
                at = _replacement(clause, values)
                if at:
                    new = literals[at]
                    literals[0] = other
                    literals[1] = new
                    literals[at] = false
                    append(s.watches, new, other, ref)
                    s.watches.moved.items[moved] = place
                    moved += 1
                    if telling and s.options.watch_moves:
                        _tell_move(s, clause, false)
                    continue
            if values[other]:
                conflict = ref
                break
            assign(s.trail, other, ref)
            prefetch(s.watches.lists[other ^ 1].items)
            if telling and not s.trail.probing:
                account.write(s, PROPAGATE, 2, to_dimacs(other), clause_at(s.arena, ref).id, 0)
        start += 64
    s.ticks += ticks + (size >> 3)
    s.watches.moves += moved
    for index in range(moved - 1, -1, -1):
        size -= 1
        watches[s.watches.moved.items[index]] = watches[size]
    watching.size = size
    return conflict


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _tell_move(s: Search, clause: cython.pointer[Clause], old: cython.int) -> cython.int:
    """A move during probing is no step, but whoever follows the watches must hear of it."""
    kept, new = to_dimacs(clause.literals[0]), to_dimacs(clause.literals[1])
    if not s.trail.probing:
        account.write(s, WATCH_MOVED, 3, clause.id, to_dimacs(old), new)
    elif s.account.wants_reports:
        account.write(s, WATCHES, 3, clause.id, kept, new)
    return 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _unblocked(
    watches: cython.pointer[Watch], count: cython.int, values: cython.p_schar, arena: cython.p_int
) -> cython.ulonglong:
    """A bit for each watch whose blocker is not true. Their clauses are fetched ahead.

    The processor cannot predict the answers, so finding them without a branch is much faster.
    """
    bits = cython.declare(cython.ulonglong, 0)
    for place in range(count - 1, -1, -1):
        unblocked = cython.cast(cython.int, values[watches[place].blocker] <= 0)
        bits = 2 * bits + unblocked
        prefetch(arena + (max(watches[place].ref, 0) & -unblocked) + HEADER_WORDS)
    return bits


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _replacement(clause: cython.pointer[Clause], values: cython.p_schar) -> cython.int:
    """The place of an unwatched literal that is not false, or 0.

    The search goes round from where the last one ended, or a long clause would cost its square.
    It looks at four literals at a time, again to spare branches.
    """
    literals = cython.cast(cython.p_int, clause.literals)
    last = clause.size - 1
    at = resume = cython.cast(cython.int, clause.resume)
    open_places = cython.declare(cython.int)
    while True:
        open_places = values[literals[at]] >= 0
        open_places |= (values[literals[min(at + 1, last)]] >= 0) << 1
        open_places |= (values[literals[min(at + 2, last)]] >= 0) << 2
        open_places |= (values[literals[min(at + 3, last)]] >= 0) << 3
        if open_places:
            clause.resume = min(at, 0xFFFE)
            return at + lowest_bit(open_places)
        at = at + 4 if at + 4 <= last else 2
        if at == resume:
            return 0
