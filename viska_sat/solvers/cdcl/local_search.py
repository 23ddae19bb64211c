# cython: infer_types=True, annotation_typing=False, cdivision=True
"""A random walk (probSAT) over full assignments, which leaves its best one as the saved phases.

Invariant: each clause knows how many of its literals are true, and each variable how many clauses
it alone satisfies, which a flip would break. A model found here is not announced: the search,
following the phases, reaches it without a conflict.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    LEARNT,
    NO_CLAUSE,
    TAUTOLOGY,
    Clause,
    clause_at,
    next_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.local_search import (
    MOST_BREAKS,
    LocalSearch,
    Tally,
    Walk,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import release, reserve
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search, random_below

WALK_EFFORT = cython.declare(cython.double, 0.05)
PROMISING = cython.declare(cython.int, 100)
MOST_EXTENSION = cython.declare(cython.int, 20)
WALK_BASE_TICKS = cython.declare(cython.int, 100000)


def walk(s: Search, own: cython.pointer[LocalSearch]) -> None:
    budget = WALK_BASE_TICKS + WALK_EFFORT * (s.search_ticks - own.last_walk)
    own.last_walk = s.search_ticks
    w = cython.declare(Walk)
    _set_up(s, cython.address(w))
    start = s.ticks
    limit = start + budget
    fewest = w.broken_size
    flipped = 0  # The flips since the best assignment are in `explored`, while they fit.
    while w.broken_size and s.ticks < limit:
        literal = _pick(s, cython.address(w))
        _flip(s, cython.address(w), literal)
        if flipped < s.variables:
            s.analysis.explored[flipped] = literal >> 1
            flipped += 1
        if w.broken_size < fewest:
            fewest = w.broken_size
            if fewest <= PROMISING:
                limit = max(limit, start + min(MOST_EXTENSION * budget, 3 * (s.ticks - start)))
            for index in range(flipped):
                variable = s.analysis.explored[index] if flipped < s.variables else index + 1
                s.phases.saved[variable] = 1 if w.truth[2 * variable] else -1
            flipped = 0
    release(s.scratch)


def _takes_part(s: Search, clause: cython.pointer[Clause]) -> bool:
    if clause.flags & (LEARNT | TAUTOLOGY):
        return False
    for index in range(clause.size):  # noqa: SIM110 (a generator would need the GIL)
        if s.trail.values[clause.literals[index]] > 0:
            return False
    return True


def _set_up(s: Search, w: cython.pointer[Walk]) -> None:
    literals = 2 * cython.cast(cython.Py_ssize_t, s.variables) + 2
    most = cython.cast(cython.Py_ssize_t, s.arena.live_clauses)
    s.scratch.size = 0
    reserve(s.scratch, 3 * literals + 5 * most + s.arena.formula_literals + 1)
    memset(s.scratch.items, 0, (3 * literals + 1) * cython.sizeof(cython.int))
    w.truth = s.scratch.items
    w.breaks = w.truth + literals
    w.starts = w.breaks + literals
    w.refs = w.starts + literals + 1
    w.broken = w.refs + most
    w.broken_at = w.broken + most
    w.tallies = cython.cast(cython.pointer[Tally], w.broken_at + most)
    w.occurring = w.broken_at + 3 * most
    w.broken_size = 0
    for variable in range(1, s.variables + 1):
        phase = s.trail.values[2 * variable] or s.phases.saved[variable]
        w.truth[2 * variable + (phase < 0)] = True
    count = 0
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        if _takes_part(s, clause_at(s.arena, ref)):
            w.refs[count] = ref
            _tally(w, count, clause_at(s.arena, ref))
            count += 1
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    for literal in range(literals):
        w.starts[literal + 1] += w.starts[literal]
    _set_weights(s, w, w.starts[literals] / (count + 1.0))
    for number in range(count):
        clause = clause_at(s.arena, w.refs[number])
        for index in range(clause.size):
            w.starts[clause.literals[index]] -= 1
            w.occurring[w.starts[clause.literals[index]]] = number
        spend(s, 1)


def _tally(w: cython.pointer[Walk], number: int, clause: cython.pointer[Clause]) -> None:
    tally = Tally(0, 0)
    for index in range(clause.size):
        literal = clause.literals[index]
        w.starts[literal] += 1
        if w.truth[literal]:
            tally.count += 1
            tally.mixed ^= literal
    w.tallies[number] = tally
    if tally.count == 1:
        w.breaks[tally.mixed] += 1
    elif not tally.count:
        _note_broken(w, number)


def _set_weights(s: Search, w: cython.pointer[Walk], mean_size: float) -> None:
    """Each clause that a flip would break makes it less likely, the more so if clauses are long."""
    base = 2.0 if random_below(s, 2) else min(7.0, max(2.0, 0.9 * mean_size - 0.3))
    w.weights[0] = 1
    for breaks in range(1, MOST_BREAKS + 1):
        w.weights[breaks] = w.weights[breaks - 1] / base


def _note_broken(w: cython.pointer[Walk], number: int) -> None:
    w.broken[w.broken_size] = number
    w.broken_at[number] = w.broken_size
    w.broken_size += 1


def _weight(s: Search, w: cython.pointer[Walk], literal: int) -> float:
    return 0 if s.trail.values[literal] else w.weights[min(w.breaks[literal ^ 1], MOST_BREAKS)]


def _pick(s: Search, w: cython.pointer[Walk]) -> int:
    clause = clause_at(s.arena, w.refs[w.broken[random_below(s, w.broken_size)]])
    total = 0.0
    for index in range(clause.size):
        total += _weight(s, w, clause.literals[index])
    left = total * random_below(s, 1 << 30) / (1 << 30)
    picked = 0
    for index in range(clause.size):
        if not s.trail.values[clause.literals[index]]:
            picked = clause.literals[index]
            left -= _weight(s, w, picked)
            if left < 0:
                break
    s.ticks += clause.size >> 2
    return picked


def _flip(s: Search, w: cython.pointer[Walk], literal: int) -> None:
    """Make a false literal true."""
    false = literal ^ 1
    w.truth[literal] = True
    w.truth[false] = False
    for at in range(w.starts[literal], w.starts[literal + 1]):
        number = w.occurring[at]
        tally = w.tallies + number
        if not tally.count:
            w.broken_size -= 1
            last = w.broken[w.broken_size]
            w.broken[w.broken_at[number]] = last
            w.broken_at[last] = w.broken_at[number]
            w.breaks[literal] += 1
        elif tally.count == 1:
            w.breaks[tally.mixed] -= 1
        tally.count += 1
        tally.mixed ^= literal
    for at in range(w.starts[false], w.starts[false + 1]):
        number = w.occurring[at]
        tally = w.tallies + number
        tally.count -= 1
        tally.mixed ^= false
        if not tally.count:
            _note_broken(w, number)
        elif tally.count == 1:
            w.breaks[tally.mixed] += 1
    w.breaks[false] = 0
    s.counts.flips += 1
    spend(s, 2 + (w.starts[(literal | 1) + 1] - w.starts[literal & ~1]) // 3)
