# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Bounded variable elimination, in rounds that take turns with subsumption.

Invariant: replacing a variable's clauses by all their resolvents keeps the formula satisfiable or
not, and `model.py` can give the variable a value again from the clauses that were removed.
"""

import cython
from cython.cimports.viska_sat.events.codes import ELIMINATION, VARIABLE_ELIMINATED
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    clauses,
    gates,
    model,
    occurrences,
    root,
    subsumption,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    GATE,
    LEARNT,
    NO_CLAUSE,
    Clause,
    clause_at,
    next_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.elimination import Elimination
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, FROZEN, TOUCHED, Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import WatchList

ELIMINATION_EFFORT = cython.declare(cython.double, 0.2)
FREE_TICKS = cython.declare(cython.int, 200000)
TICKS_PER_LITERAL = cython.declare(cython.int, 10)
LITERAL_GROWTH = cython.declare(cython.double, 1.5)
MOST_PAIRS = cython.declare(cython.int, 4000)
MOST_RESOLVENT_SIZE = cython.declare(cython.int, 40)
MOST_GROWTH = cython.declare(cython.int, 8)
MOST_PASSES = cython.declare(cython.int, 6)
ROUND_EFFORT = cython.declare(cython.int, 100)


def is_due(s: Search, own: cython.pointer[Elimination]) -> bool:
    """A round costs in proportion to the formula, and waits until the search has earned it."""
    if not (s.options.elimination or s.options.subsumption):
        return False
    cost = TICKS_PER_LITERAL * s.arena.formula_literals
    if not own.eliminations:
        return s.search_ticks + FREE_TICKS >= cost
    earned = ELIMINATION_EFFORT * (s.search_ticks - own.last_elimination)
    return earned >= (cost + FREE_TICKS) * own.eliminations


def simplify(s: Search, own: cython.pointer[Elimination]) -> None:
    limit = s.ticks + FREE_TICKS + ROUND_EFFORT * s.arena.formula_literals
    own.eliminations += 1
    own.last_elimination = s.search_ticks
    root.clean(s)
    occurrences.connect(s)
    for _ in range(MOST_PASSES):
        before = s.counts.steps
        if s.options.subsumption:
            subsumption.subsume_fresh(s, (s.ticks + limit) // 2)
        if s.options.elimination:
            _eliminate_touched(s, own, limit)
        if s.counts.steps == before or s.ticks >= limit or s.root_conflict:
            break
    if s.ticks < limit and own.allowed_growth < MOST_GROWTH:
        own.allowed_growth = max(1, 2 * own.allowed_growth)
        for variable in range(1, s.variables + 1):
            s.flags[variable] |= TOUCHED
    _discard_learnt(s)
    if not s.root_conflict:
        clauses.collect(s)


def _pairs(s: Search, variable: int) -> cython.longlong:
    return (
        cython.cast(cython.longlong, s.occurrences.counts[2 * variable])
        * s.occurrences.counts[2 * variable + 1]
    )


def _eliminate_touched(s: Search, own: cython.pointer[Elimination], limit: cython.longlong) -> None:
    """Try the variables whose clauses changed, those with the fewest resolvents first."""
    ranked = ranking(s.ranking, s.variables)
    count = 0
    for variable in range(1, s.variables + 1):
        if s.flags[variable] & (TOUCHED | ELIMINATED | FROZEN) == TOUCHED:
            ranked[count] = Ranked(min(_pairs(s, variable), MOST_PAIRS), variable)
            count += 1
    sort(ranked, count)
    for index in range(count):
        if s.ticks >= limit or s.root_conflict:
            break
        variable = ranked[index].item
        s.flags[variable] &= ~TOUCHED
        if not s.trail.values[2 * variable] and _pairs(s, variable) <= MOST_PAIRS:
            _try(s, own, variable)
        spend(s, 1)


def _try(s: Search, own: cython.pointer[Elimination], variable: int) -> None:
    positive = occurrences.live(s, 2 * variable)
    negative = occurrences.live(s, 2 * variable + 1)
    removed = positive.size + negative.size
    gated = gates.flag_gate(s, 2 * variable)
    most = removed + own.allowed_growth
    if _resolve_all(s, variable, gated, most, False) <= most:
        first_new = s.arena.words.size
        added = _resolve_all(s, variable, gated, most, True)
        if not s.root_conflict:
            _remove(s, variable)
            account.step(s, VARIABLE_ELIMINATED, 3, variable, removed, added)
            occurrences.propagate(s)
            if added and s.options.subsumption:
                subsumption.subsume_from(s, first_new)
    elif gated:
        gates.unflag(s, variable)


def _resolve_all(s: Search, variable: int, gated: bool, most: int, adding: bool) -> int:
    """Count or add the resolvents. Any number past `most` means too many, or too long."""
    positive = s.watches.lists + 2 * variable
    negative = positive + 1
    room = LITERAL_GROWTH * (_literals(s, positive) + _literals(s, negative))
    count = 0
    for at in range(positive.size):
        ref = positive.items[at].ref
        _mark(s, ref, 2 * variable, True)
        for other_at in range(negative.size):
            clause = clause_at(s.arena, ref)
            other = clause_at(s.arena, negative.items[other_at].ref)
            if gated and not (clause.flags ^ other.flags) & GATE:
                continue
            s.ticks += 1
            size = _resolvent_size(s, clause, other)
            if not size:
                continue
            room -= size
            count += 1 if size <= MOST_RESOLVENT_SIZE and room >= 0 else most + 1
            if count > most or s.root_conflict:
                break
            if adding:
                note_source(s.origins, ref)
                note_source(s.origins, negative.items[other_at].ref)
                _add_resolvent(s, clause, other, variable)
        _mark(s, ref, 2 * variable, False)
        if count > most:
            break
    return count


def _literals(s: Search, holding: cython.pointer[WatchList]) -> cython.longlong:
    total = cython.declare(cython.longlong, 0)
    for at in range(holding.size):
        total += clause_at(s.arena, holding.items[at].ref).size
    s.ticks += holding.size // 2
    return total


def _mark(s: Search, ref: int, pivot: int, marked: bool) -> None:
    clause = clause_at(s.arena, ref)
    for index in range(clause.size):
        s.literal_marks[clause.literals[index]] = marked
    s.literal_marks[pivot] = False
    s.ticks += clause.size // 8


def _resolvent_size(
    s: Search, marked: cython.pointer[Clause], other: cython.pointer[Clause]
) -> int:
    """0 for a tautology."""
    size = marked.size + other.size - 2
    for index in range(other.size):
        if s.literal_marks[other.literals[index] ^ 1]:
            return 0
        size -= s.literal_marks[other.literals[index]]
    return size


def _add_resolvent(
    s: Search, marked: cython.pointer[Clause], other: cython.pointer[Clause], variable: int
) -> None:
    s.clause.size = 0
    for index in range(marked.size):
        if marked.literals[index] >> 1 != variable:
            push(s.clause, marked.literals[index])
    for index in range(other.size):
        literal = other.literals[index]
        if literal >> 1 != variable and not s.literal_marks[literal]:
            push(s.clause, literal)
    occurrences.add(s, clauses.derive(s, ELIMINATION))


def _remove(s: Search, variable: int) -> None:
    counts = s.occurrences.counts + 2 * variable
    rarer = 2 * variable + 1 if counts[1] < counts[0] else 2 * variable
    if s.incremental:  # A model needs only one sign's clauses, but restoring needs all.
        model.remember(s, rarer ^ 1)
    model.remember(s, rarer)
    for literal in range(2 * variable, 2 * variable + 2):
        holding = s.watches.lists + literal
        for at in range(holding.size):
            occurrences.discard(s, holding.items[at].ref)
    clauses.announce_discarded(s, ELIMINATION)
    s.flags[variable] |= ELIMINATED
    s.counts.eliminated_variables += 1


def _discard_learnt(s: Search) -> None:
    """Learnt clauses must not bring an eliminated variable back into the search."""
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        clause = clause_at(s.arena, ref)
        for index in range(clause.size if clause.flags & LEARNT else 0):
            if s.flags[clause.literals[index] >> 1] & ELIMINATED:
                clauses.discard(s, ref)
                break
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    clauses.announce_discarded(s, ELIMINATION)
