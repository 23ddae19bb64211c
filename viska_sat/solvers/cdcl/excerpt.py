# cython: infer_types=True, annotation_typing=False, cdivision=True
"""A few clauses of the formula, copied into the small solver to prove units and equivalences.

Invariant: what follows from a part of the formula follows from all of it. The small solver's
lemmas enter the proof only once they have led to something, and leave it again at `close`.
It works on occurrence lists, and leaves the units that it derives to be propagated.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import clauses, occurrences, proof, small_solver
from cython.cimports.viska_sat.solvers.cdcl.arena import COPIED, clause_at
from cython.cimports.viska_sat.solvers.cdcl.excerpt import Excerpt, solver_of
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array, claim_stack, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.small_solver import (
    MOST_VARIABLES,
    REFUTED,
    SmallSolver,
    after,
    small_clause,
)

MOST_CONFLICTS = cython.declare(cython.int, 200)


def prepare(s: Search, own: cython.pointer[Excerpt]) -> None:
    claim_stack(s.memory, own.room)
    claim_stack(s.memory, own.outer)
    claim_stack(s.memory, own.refs)
    claim_array(s.memory, cython.address(own.inner), cython.sizeof(cython.int))


def begin(s: Search, own: cython.pointer[Excerpt]) -> None:
    reserve(own.room, cython.sizeof(SmallSolver) // cython.sizeof(cython.int) + 1)
    small_solver.clear(solver_of(own), s.ticks)
    push(own.outer, 0)
    own.first_lemma = own.proved = 1


def inner_literal(own: cython.pointer[Excerpt], literal: int) -> int:
    if not own.inner[literal >> 1]:
        push(own.outer, literal >> 1)
        own.inner[literal >> 1] = small_solver.add_variable(solver_of(own))
    return 2 * own.inner[literal >> 1] + (literal & 1)


def copy(s: Search, own: cython.pointer[Excerpt], ref: int) -> int:
    """Before the first question. A clause is left out if it is there already, or does not fit."""
    small = solver_of(own)
    clause = clause_at(s.arena, ref)
    s.ticks += 1
    if clause.flags & COPIED or small.variables + clause.size > MOST_VARIABLES:
        return 0
    push(own.refs, ref)
    clause.flags |= COPIED
    for index in range(clause.size):
        small.clause[index] = inner_literal(own, clause.literals[index])
    small_solver.add_clause(small, clause.size)
    own.first_lemma = own.proved = small.words
    return 0


def ask(s: Search, own: cython.pointer[Excerpt], first: int, second: int, cause: int) -> int:
    """As `small_solver.solve`. If the excerpt has no model at all, the formula is refuted."""
    small = solver_of(own)
    answer = small_solver.solve(small, first, second, MOST_CONFLICTS)
    spend(s, 1 + small.ticks // 2)
    small.ticks = 0
    if small.contradicted:
        _prove_lemmas(s, own, cause)
        s.clause.size = 0
        _derive(s, own, cause)
    return answer


def prove_equal(
    s: Search, own: cython.pointer[Excerpt], first: int, second: int, cause: int
) -> int:
    """REFUTED if the two inner literals cannot differ, which is then derived. 0 is for false."""
    answer = ask(s, own, first, second and second ^ 1, cause)
    if answer == REFUTED and second:
        answer = ask(s, own, first ^ 1, second, cause)
    if answer == REFUTED:
        small = solver_of(own)
        _prove_lemmas(s, own, cause)
        for sign in range(2 if second else 1):
            small.clause[0] = first ^ 1 ^ sign
            small.clause[1] = second ^ sign
            _translate(s, own, small.clause, 2 if second else 1)
            _derive(s, own, cause)
            if second:
                small_solver.add_clause(small, 2)
    return answer


def close(s: Search, own: cython.pointer[Excerpt]) -> None:
    small = solver_of(own)
    ref = own.first_lemma
    while s.proof.wanted and ref < own.proved and not s.root_conflict:
        _translate(s, own, small_clause(small, ref).literals, small_clause(small, ref).size)
        proof.withdraw(s.proof, s.clause.items, s.clause.size)
        ref = after(small, ref)
    for index in range(own.outer.size):
        own.inner[own.outer.items[index]] = 0
    for index in range(own.refs.size):
        clause_at(s.arena, own.refs.items[index]).flags &= ~COPIED
    own.outer.size = own.refs.size = 0


def _prove_lemmas(s: Search, own: cython.pointer[Excerpt], cause: int) -> None:
    small = solver_of(own)
    while own.proved < small.words and not s.root_conflict:
        lemma = small_clause(small, own.proved)
        own.proved = after(small, own.proved)
        _translate(s, own, lemma.literals, lemma.size)
        if lemma.size == 1:
            _derive(s, own, cause)
        else:
            proof.add(s.proof, s.clause.items, s.clause.size)


def _translate(s: Search, own: cython.pointer[Excerpt], literals: cython.p_int, size: int) -> None:
    s.clause.size = 0
    for index in range(size):
        push(s.clause, 2 * own.outer.items[literals[index] >> 1] + (literals[index] & 1))


def _derive(s: Search, own: cython.pointer[Excerpt], cause: int) -> int:
    if s.root_conflict or (s.clause.size == 1 and s.trail.values[s.clause.items[0]] > 0):
        return 0
    for index in range(own.refs.size if s.origins.wanted else 0):
        note_source(s.origins, own.refs.items[index])
    occurrences.add(s, clauses.derive(s, cause))
    return 0
