# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Equivalent-literal substitution: given (a ∨ ¬b) and (¬a ∨ b), one stands for both everywhere.

Invariant: the formula's clauses are rewritten at once, in the occurrence lists, so that each
equivalence can uncover the next. Its two clauses stay, unlisted, until `finish` has rewritten the
learnt ones too. Then the variable counts as eliminated, and `model.py` gives it its value.
"""

import cython
from cython.cimports.viska_sat.events.codes import SUBSTITUTION, VARIABLE_SUBSTITUTED
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    clauses,
    model,
    occurrences,
    root,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    GARBAGE,
    LEARNT,
    NO_CLAUSE,
    Clause,
    clause_at,
    next_clause,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array, claim_stack, push
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, FROZEN, Search
from cython.cimports.viska_sat.solvers.cdcl.substitution import Substitution
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs


def prepare(s: Search, own: cython.pointer[Substitution]) -> None:
    claim_array(s.memory, cython.address(own.replacements), cython.sizeof(cython.int))
    claim_stack(s.memory, own.replaced)


def settle(s: Search, own: cython.pointer[Substitution], ref: int) -> None:
    """Act on the units and equivalences among the clauses from the place `ref` on."""
    occurrences.propagate(s)
    while ref and ref < s.arena.words.size and not s.root_conflict:
        try_binary(s, own, ref)
        ref = next_clause(s.arena, ref)


def try_binary(s: Search, own: cython.pointer[Substitution], ref: int) -> int:
    clause = clause_at(s.arena, ref)
    if clause.size != 2 or clause.flags & (GARBAGE | LEARNT) or is_replaced(own, clause):
        return 0
    going, kept = clause.literals[0], clause.literals[1] ^ 1
    for index in range(2):  # As when an XOR is left with the same input twice.
        unit = clause.literals[index]
        other = _find_binary(s, unit, clause.literals[1 - index] ^ 1)
        if other:
            note_source(s.origins, ref)
            note_source(s.origins, other)
            occurrences.add(s, clauses.derive_short(s, unit, unit, SUBSTITUTION))
            return occurrences.propagate(s)
    mirror = _find_binary(s, going ^ 1, kept)
    if not mirror:
        return 0
    # The one in fewer clauses goes, or else the later one.
    surplus = occurrences.of_variable(s, going >> 1) - occurrences.of_variable(s, kept >> 1)
    if s.flags[going >> 1] & FROZEN or (
        not s.flags[kept >> 1] & FROZEN and (surplus > 0 or (not surplus and going < kept))
    ):
        going, kept = kept, going
    if not s.flags[going >> 1] & FROZEN:
        _replace(s, own, going, kept, ref, mirror)
    return 0


def finish(s: Search, own: cython.pointer[Substitution]) -> None:
    if own.replaced.size:
        _rewrite_learnt(s, own)
    for at in range(0, 0 if s.root_conflict else own.replaced.size, 3):
        variable = own.replaced.items[at]
        kept = own.replacements[variable]
        model.remember_equivalence(s, 2 * variable, kept)
        own.replacements[variable] = 0
        clauses.discard(s, own.replaced.items[at + 1])
        clauses.discard(s, own.replaced.items[at + 2])
        clauses.announce_discarded(s, SUBSTITUTION)
        s.flags[variable] |= ELIMINATED
        s.counts.eliminated_variables += 1
        account.step(s, VARIABLE_SUBSTITUTED, 2, variable, to_dimacs(kept), 0)
    own.replaced.size = 0


def representative(own: cython.pointer[Substitution], literal: int) -> int:
    while own.replacements[literal >> 1]:
        literal = own.replacements[literal >> 1] ^ (literal & 1)
    return literal


def is_replaced(own: cython.pointer[Substitution], clause: cython.pointer[Clause]) -> bool:
    replaced = 0
    for index in range(clause.size):
        replaced |= own.replacements[clause.literals[index] >> 1]
    return replaced != 0


def _find_binary(s: Search, first: int, second: int) -> int:
    s.clause.size = 0
    push(s.clause, first)
    push(s.clause, second)
    return occurrences.find(s)


def _replace(
    s: Search, own: cython.pointer[Substitution], going: int, kept: int, ref: int, mirror: int
) -> None:
    own.replacements[going >> 1] = kept ^ (going & 1)
    push(own.replaced, going >> 1)
    push(own.replaced, ref)
    push(own.replaced, mirror)
    occurrences.unlist(s, ref)
    occurrences.unlist(s, mirror)
    s.counts.substituted_variables += 1
    for sign in range(2):
        holding = occurrences.live(s, going ^ sign)
        for at in range(holding.size):
            old = holding.items[at].ref
            if _rewrite(s, own, old) and not s.root_conflict and not occurrences.find(s):
                note_source(s.origins, old)
                occurrences.add(s, clauses.derive(s, SUBSTITUTION))
            occurrences.discard(s, old)
    clauses.announce_discarded(s, SUBSTITUTION)
    occurrences.propagate(s)


def _rewrite(s: Search, own: cython.pointer[Substitution], ref: int) -> int:
    """Make `s.clause` of the clause's representatives. False if that is a tautology."""
    clause = clause_at(s.arena, ref)
    spend(s, 2 + clause.size // 4)
    s.clause.size = 0
    tautology = cython.declare(cython.int, 0)
    for index in range(clause.size):
        literal = representative(own, clause.literals[index])
        tautology |= s.literal_marks[literal ^ 1]
        if not s.literal_marks[literal]:
            s.literal_marks[literal] = True
            push(s.clause, literal)
    for index in range(s.clause.size):
        s.literal_marks[s.clause.items[index]] = False
    return not tautology


def _rewrite_learnt(s: Search, own: cython.pointer[Substitution]) -> None:
    root.forget_reasons(s)
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref and not s.root_conflict:
        clause = clause_at(s.arena, ref)
        if clause.flags & LEARNT and is_replaced(own, clause):
            if _rewrite(s, own, ref):
                clauses.shorten(s, ref, SUBSTITUTION)
            else:
                clauses.discard(s, ref)
        spend(s, 1)
        ref = next_clause(s.arena, ref)
    clauses.announce_discarded(s, SUBSTITUTION)
