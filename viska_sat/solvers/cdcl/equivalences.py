# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The rounds that look for units and equivalent literals: cycles, congruence, sweeping.

Invariant: a round's budget is a share of the search's effort, and grows with what it finds. The
first comes before variable elimination, which would take the gates apart.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import (
    clauses,
    cones,
    congruence,
    cycles,
    excerpt,
    netlist,
    occurrences,
    root,
    substitution,
    sweeping,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import NO_CLAUSE, clause_at, next_clause
from cython.cimports.viska_sat.solvers.cdcl.equivalences import Equivalences
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search

EFFORT = cython.declare(cython.double, 0.1)
FREE_TICKS = cython.declare(cython.int, 200000)
TICKS_PER_LITERAL = cython.declare(cython.int, 10)
SWEEPING_SHARE = cython.declare(cython.double, 0.4)
MOST_PASSES = cython.declare(cython.int, 4)
#: The ticks that each substitution adds to the budget of the closure.
REWARD = cython.declare(cython.int, 2000)


def prepare(s: Search, own: cython.pointer[Equivalences]) -> None:
    excerpt.prepare(s, own.excerpt)
    netlist.prepare(s, own.circuit)
    substitution.prepare(s, own.substitution)
    sweeping.prepare(s, own.sweeping)


def is_due(s: Search, own: cython.pointer[Equivalences]) -> bool:
    if not s.options.substitution:
        return False
    cost = TICKS_PER_LITERAL * s.arena.formula_literals
    if not own.rounds:
        return s.search_ticks + FREE_TICKS >= cost
    return EFFORT * (s.search_ticks - own.last_round) >= (cost + FREE_TICKS) * own.rounds


def simplify(s: Search, own: cython.pointer[Equivalences]) -> None:
    earned = EFFORT * (s.search_ticks - own.last_round) / (1 + own.vain_rounds)
    budget = cython.cast(cython.longlong, FREE_TICKS + earned)
    own.rounds += 1
    own.last_round = s.search_ticks
    before = _findings(s)
    _merge(s, own, budget)
    own.vain_rounds = own.vain_rounds + 1 if _findings(s) == before else 0


def _findings(s: Search) -> cython.longlong:
    return s.trail.size + s.counts.substituted_variables


def _merge(s: Search, own: cython.pointer[Equivalences], budget: cython.longlong) -> int:
    cycles.derive_equivalences(s)
    if s.root_conflict:
        return 0
    root.clean(s)
    occurrences.connect(s)
    first_id = 0
    for _ in range(MOST_PASSES):  # A clause that shortens stays behind the pass, with a new id.
        before, next_id = _findings(s), s.arena.next_id
        _close(s, own, first_id, budget + TICKS_PER_LITERAL * s.arena.formula_literals)
        first_id = next_id
        if _findings(s) == before:
            break
    if s.options.sweeping and not s.root_conflict:
        share = cython.cast(cython.longlong, SWEEPING_SHARE * budget)
        cones.sweep(s, own.circuit, own.excerpt, own.substitution, share)
        sweeping.sweep(s, own.sweeping, own.excerpt, own.substitution, share)
    substitution.finish(s, own.substitution)
    if not s.root_conflict:
        clauses.collect(s)
    return 0


def _close(
    s: Search, own: cython.pointer[Equivalences], first_id: int, budget: cython.longlong
) -> None:
    """One pass over the clauses from an id on, and over those that it adds."""
    limit = s.ticks + budget - REWARD * s.counts.substituted_variables
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref and not s.root_conflict:
        if clause_at(s.arena, ref).id >= first_id:
            end = s.arena.words.size
            allowed = limit + REWARD * s.counts.substituted_variables
            if s.ticks > allowed + budget:
                break
            substitution.try_binary(s, own.substitution, ref)
            if s.options.congruence and s.ticks < allowed and not s.root_conflict:
                congruence.try_clause(s, own.excerpt, ref)
            substitution.settle(s, own.substitution, end)
        spend(s, 1)
        ref = next_clause(s.arena, ref)
