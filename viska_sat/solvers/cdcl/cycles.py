# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The cycles of binary clauses, read as implications, by Tarjan's strongly connected components.

Invariant: the literals of a component are equivalent. Each gets two clauses that say so of it and
the lowest one, which `substitution.py` then acts on. Those are left to be watched.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events.codes import SUBSTITUTION
from cython.cimports.viska_sat.solvers.cdcl import clauses
from cython.cimports.viska_sat.solvers.cdcl.arena import LEARNT, clause_at
from cython.cimports.viska_sat.solvers.cdcl.cycles import Visit
from cython.cimports.viska_sat.solvers.cdcl.memory import push, reserve
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import FROZEN, Search

CLOSED = cython.declare(cython.int, 0x7FFFFFFF)


def derive_equivalences(s: Search) -> None:
    size = cython.sizeof(Visit) * (2 * s.variables + 2)
    reserve(s.ranking, size // cython.sizeof(cython.int))
    visits = cython.cast(cython.pointer[Visit], s.ranking.items)
    memset(visits, 0, size)
    s.scratch.size = count = 0
    for literal in range(2, 2 * s.variables + 2):
        if not visits[literal].number and not s.trail.values[literal] and not s.root_conflict:
            count = _explore(s, visits, literal, count)


def _explore(s: Search, visits: cython.pointer[Visit], literal: int, count: int) -> int:
    while literal and not s.root_conflict:
        visit = visits + literal
        if not visit.number:
            count += 1
            visit.number = visit.lowest = count
            push(s.scratch, literal)
        watching = s.watches.lists + (literal ^ 1)
        while visit.edge < watching.size:
            implied = watching.items[visit.edge].blocker
            if watching.items[visit.edge].ref < 0 and not s.trail.values[implied]:
                if not visits[implied].number:
                    visits[implied].parent = literal
                    literal = implied
                    break
                visit.lowest = min(visit.lowest, visits[implied].lowest)
            visit.edge += 1
        else:
            spend(s, 1 + watching.size // 4)
            if visit.lowest == visit.number:
                _close_component(s, visits, literal)
            literal = visit.parent
    return count


def _close_component(s: Search, visits: cython.pointer[Visit], head: int) -> int:
    members = s.scratch.items
    end = s.scratch.size
    lowest = head
    while visits[head].lowest != CLOSED:
        s.scratch.size -= 1
        visits[members[s.scratch.size]].lowest = CLOSED
        lowest = min(lowest, members[s.scratch.size])
    if lowest & 1:  # Its mirror image says the same.
        return 0
    for index in range(s.scratch.size, end):
        member = members[index]
        frozen = s.flags[member >> 1] & s.flags[lowest >> 1] & FROZEN
        if member == lowest ^ 1 or not (member == lowest or frozen):
            _derive_implication(s, member, lowest)
            _derive_implication(s, member ^ 1, lowest ^ 1)
    return 0


def _derive_implication(s: Search, premise: int, conclusion: int) -> int:
    watching = s.watches.lists + (premise ^ 1)
    for at in range(watching.size):
        ref = -watching.items[at].ref
        if ref < 0 or watching.items[at].blocker != conclusion:
            continue
        if not clause_at(s.arena, ref).flags & LEARNT:
            return 0
    if s.root_conflict:
        return 0
    for at in range(watching.size):
        if watching.items[at].ref < 0:
            note_source(s.origins, -watching.items[at].ref)
    clauses.derive_short(s, premise ^ 1, conclusion, SUBSTITUTION)
    return 0
