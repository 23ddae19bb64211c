# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Finding the clauses that define a variable as a gate: AND, OR, equivalence, if-then-else, XOR.

Invariant: the clauses flagged GATE fix the variable's value given its inputs. Then resolving gate
clauses with the other clauses is enough to eliminate it: the remaining resolvents follow.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.arena import GATE, NO_CLAUSE, Clause, clause_at
from cython.cimports.viska_sat.solvers.cdcl.shared import Search

MOST_TERNARY_SEARCH = cython.declare(cython.int, 40)


def flag_gate(s: Search, literal: int) -> bool:
    """Both lists of the variable must hold live clauses only."""
    return _flag_and(s, literal) or _flag_and(s, literal ^ 1) or _flag_choice(s, literal)


def unflag(s: Search, variable: int) -> None:
    for literal in range(2 * variable, 2 * variable + 2):
        holding = s.watches.lists + literal
        for at in range(holding.size):
            clause_at(s.arena, holding.items[at].ref).flags &= ~GATE


def likeness(s: Search, variable: int) -> int:
    """2 for the output of an AND, 1 for that of a choice, which an XOR's inputs resemble, or 0."""
    literal = 2 * variable
    kind = cython.declare(cython.int, 2)
    if not (_flag_and(s, literal) or _flag_and(s, literal + 1)):
        kind = _flag_choice(s, literal)
    if kind:
        unflag(s, variable)
    return kind


def _other(clause: cython.pointer[Clause], literal: int) -> int:
    return clause.literals[0] ^ clause.literals[1] ^ literal


def _flag_and(s: Search, output: int) -> bool:
    """output = a ∧ b ∧ ...: the clauses (¬output ∨ a), (¬output ∨ b), (output ∨ ¬a ∨ ¬b)."""
    implying = s.watches.lists + (output ^ 1)
    for at in range(implying.size):
        clause = clause_at(s.arena, implying.items[at].ref)
        if clause.size == 2:
            s.literal_marks[_other(clause, output ^ 1)] = 1
    found = False
    holding = s.watches.lists + output
    for at in range(holding.size):
        clause = clause_at(s.arena, holding.items[at].ref)
        inputs = 0
        for index in range(clause.size):
            inputs += s.literal_marks[clause.literals[index] ^ 1]
        if inputs == clause.size - 1:
            found = True
            clause.flags |= GATE
            for index in range(clause.size):
                s.literal_marks[clause.literals[index] ^ 1] *= 2
            break
    for at in range(implying.size):
        clause = clause_at(s.arena, implying.items[at].ref)
        if clause.size == 2:
            if s.literal_marks[_other(clause, output ^ 1)] == 2:
                clause.flags |= GATE
            s.literal_marks[_other(clause, output ^ 1)] = 0
    return found


def _flag_choice(s: Search, output: int) -> bool:
    """(output ∨ c ∨ a), (¬output ∨ c ∨ ¬a), and a second such pair with ¬c."""
    holding = s.watches.lists + output
    if holding.size + s.watches.lists[output ^ 1].size > MOST_TERNARY_SEARCH:
        return False
    for at in range(holding.size):
        first = clause_at(s.arena, holding.items[at].ref)
        for index in range(3 if first.size == 3 else 0):
            condition = first.literals[index]
            first_twin = _twin(s, first, output, condition)
            if not first_twin:
                continue
            for later in range(at + 1, holding.size):
                second = clause_at(s.arena, holding.items[later].ref)
                second_twin = _twin(s, second, output, condition ^ 1)
                if second_twin:
                    first.flags |= GATE
                    second.flags |= GATE
                    clause_at(s.arena, first_twin).flags |= GATE
                    clause_at(s.arena, second_twin).flags |= GATE
                    return True
    return False


def _third(clause: cython.pointer[Clause], first: int, second: int) -> int:
    """The remaining literal of a ternary clause that has both, or 0. It must have `first`."""
    literals = cython.cast(cython.p_int, clause.literals)
    if clause.size != 3 or first == second or second not in (literals[0], literals[1], literals[2]):
        return 0
    return literals[0] ^ literals[1] ^ literals[2] ^ first ^ second


def _twin(s: Search, clause: cython.pointer[Clause], output: int, condition: int) -> int:
    value = _third(clause, output, condition)
    opposite = s.watches.lists + (output ^ 1)
    for at in range(opposite.size if value else 0):
        s.ticks += at & 1
        if _third(clause_at(s.arena, opposite.items[at].ref), output ^ 1, condition) == value ^ 1:
            return opposite.items[at].ref
    return NO_CLAUSE
