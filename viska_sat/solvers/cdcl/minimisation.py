# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Dropping the literals of a learnt clause that its other literals imply.

Invariant: a literal is redundant if each other literal of its reason is in the clause, false at
level 0, or (when recursive) redundant itself. Reasons point back along the trail, so no two
literals can excuse each other.
"""

import cython
from cython.cimports.viska_sat.events.codes import LITERAL_MINIMISED
from cython.cimports.viska_sat.solvers.cdcl import account
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.shared import MET, NEEDED, REDUNDANT, Search
from cython.cimports.viska_sat.solvers.cdcl.tables import BASIC
from cython.cimports.viska_sat.solvers.cdcl.trail import to_dimacs

MOST_DEPTH = cython.declare(cython.int, 500)


def minimise(s: Search) -> None:
    literals = s.clause.items
    kept = 1
    for index in range(1, s.clause.size):
        literal = literals[index]
        if s.trail.levels[s.trail.assigned[literal >> 1].level].in_learnt > 1 and _implied(
            s, literal >> 1, 0
        ):
            s.counts.minimised_literals += 1
            s.counts.steps += 1
            if s.account.detail:
                account.write(s, LITERAL_MINIMISED, 1, to_dimacs(literal), 0, 0)
        else:
            literals[kept] = literal
            kept += 1
    s.clause.size = kept
    for index in range(s.analysis.explored_size):
        s.marks[s.analysis.explored[index]] = 0
    s.analysis.explored_size = 0


def _implied(s: Search, variable: int, depth: int) -> bool:
    assigned = s.trail.assigned + variable
    level = s.trail.levels + assigned.level
    # What is forced on a level rests on something earlier on that level.
    if not assigned.reason or not level.in_learnt or assigned.position <= level.earliest:
        return False
    reason = clause_at(s.arena, assigned.reason)
    for index in range(reason.size):
        other = reason.literals[index] >> 1
        mark = s.marks[other]
        if mark in (MET, REDUNDANT) or other == variable or not s.trail.assigned[other].level:
            continue
        if mark == NEEDED or s.options.minimisation == BASIC or depth == MOST_DEPTH:
            return False
        redundant = _implied(s, other, depth + 1)
        s.marks[other] = REDUNDANT if redundant else NEEDED
        s.analysis.explored[s.analysis.explored_size] = other
        s.analysis.explored_size += 1
        if not redundant:
            return False
    return True
