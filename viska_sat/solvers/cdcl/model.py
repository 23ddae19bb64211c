# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The model: the trail's values, extended to the eliminated variables, and checked.

Invariant: going back through the eliminations, the model satisfies the formula as it was before
each. A variable takes its commoner sign unless a removed clause needs the other; if clauses of
both signs were in need, their resolvent would be false.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs


def remember(s: Search, literal: int) -> None:
    """Keep the clauses of a literal whose variable is going. Read from the end: size, literals."""
    removed = cython.address(s.model.removed[0])
    holding = s.watches.lists + literal
    for at in range(holding.size):
        clause = clause_at(s.arena, holding.items[at].ref)
        push(removed, literal)
        for index in range(clause.size):
            if clause.literals[index] != literal:
                push(removed, clause.literals[index])
        push(removed, clause.size)
    push(removed, literal ^ 1)
    push(removed, 1)


def remember_equivalence(s: Search, going: int, kept: int) -> None:
    for sign in range(2):
        push(s.model.removed, going ^ sign)
        push(s.model.removed, kept ^ sign ^ 1)
        push(s.model.removed, 2)


def extend(s: Search) -> None:
    for variable in range(1, s.variables + 1):
        s.model.values[variable] = s.trail.values[2 * variable]
    end = s.model.removed.size
    while end:
        size = s.model.removed.items[end - 1]
        end -= size + 1
        literals = s.model.removed.items + end
        satisfied = False
        for index in range(size):
            satisfied |= _is_true(s, to_dimacs(literals[index]))
        if not satisfied:
            s.model.values[literals[0] >> 1] = -1 if literals[0] & 1 else 1
        spend(s, 1)


def _is_true(s: Search, dimacs: int) -> bool:
    return s.model.values[dimacs] > 0 if dimacs > 0 else s.model.values[-dimacs] < 0


def satisfies(s: Search) -> bool:
    """Check the model against the formula as it was given."""
    literals, offsets = s.given_literals, s.given_offsets
    for number in range(s.arena.formula_clauses):
        at = offsets[number]
        while at < offsets[number + 1] and not _is_true(s, literals[at]):
            at += 1
        if at == offsets[number + 1]:
            return False
        spend(s, 1)
    return True
