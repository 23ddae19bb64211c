# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Assumptions: literals that hold for one call, as its first decisions.

Invariant: the first `levels` levels of the trail, as far as they still stand, were opened by
assumptions, and the first `met[level]` assumptions are true at that level. One that is true already
opens no level. What is learnt follows from the clauses alone, so it outlasts the call.
"""

import cython
from cython.cimports.viska_sat.events.codes import DECIDE
from cython.cimports.viska_sat.solvers.cdcl import account, decisions
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array, claim_stack, push
from cython.cimports.viska_sat.solvers.cdcl.shared import MET, Search
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs


def prepare(s: Search) -> None:
    claim_array(s.memory, cython.address(s.assumptions.met), cython.sizeof(cython.int))
    claim_stack(s.memory, s.assumptions.literals)
    claim_stack(s.memory, s.assumptions.blamed)


def pending(s: Search) -> int:
    """The first assumption that is not true, or 0."""
    own = cython.address(s.assumptions[0])
    own.levels = min(own.levels, s.trail.level)
    at = own.met[own.levels]
    while at < own.literals.size and s.trail.values[own.literals.items[at]] > 0:
        at += 1
    own.met[own.levels] = at
    return own.literals.items[at] if at < own.literals.size else 0


def take(s: Search, literal: int) -> None:
    """Decide the free literal that `pending` gave."""
    own = cython.address(s.assumptions[0])
    decisions.open_level(s, literal)
    own.levels += 1
    own.met[own.levels] = own.met[own.levels - 1] + 1
    s.counts.decisions += 1
    account.step(s, DECIDE, 1, to_dimacs(literal), 0, 0)


def blame(s: Search, literal: int) -> None:
    """List a false assumption, and those that its reasons lead back to."""
    blamed = cython.address(s.assumptions.blamed[0])
    push(blamed, literal)
    met = s.analysis.met
    met[0] = literal
    s.marks[literal >> 1] = MET
    count = 1 if s.trail.assigned[literal >> 1].level else 0
    done = 0
    while done < count:
        false = met[done]
        done += 1
        if not s.trail.assigned[false >> 1].reason:
            push(blamed, false ^ 1)
            continue
        reason = clause_at(s.arena, s.trail.assigned[false >> 1].reason)
        for index in range(reason.size):
            variable = reason.literals[index] >> 1
            if not s.marks[variable] and s.trail.assigned[variable].level:
                s.marks[variable] = MET
                met[count] = reason.literals[index]
                count += 1
    for index in range(max(count, 1)):
        s.marks[met[index] >> 1] = 0
