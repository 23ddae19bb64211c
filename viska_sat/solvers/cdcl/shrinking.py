# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Shrinking: all the literals that a learnt clause has on one level give way to that level's UIP.

Invariant: the UIP forces them, helped only by literals of lower levels that the clause implies.
So the clause still follows, and gains no level.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import minimisation
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort


def shrink(s: Search) -> None:
    count = s.clause.size - 1
    ranked = ranking(s.ranking, count)
    for index in range(count):
        literal = s.clause.items[index + 1]
        ranked[index] = Ranked(s.trail.assigned[literal >> 1].position, literal)
    sort(ranked, count)
    s.clause.size = 1
    end = count
    while end:
        level = s.trail.assigned[ranked[end - 1].item >> 1].level
        start = end - 1
        while start and s.trail.assigned[ranked[start - 1].item >> 1].level == level:
            start -= 1
        uip = _dominator(s, ranked + start, end - start) if end - start > 1 else 0
        if uip:
            push(s.clause, uip ^ 1)
            s.counts.shrunk_literals += end - start - 1
        else:
            for index in range(end - 1, start - 1, -1):
                push(s.clause, ranked[index].item)
        end = start


def _dominator(s: Search, block: cython.pointer[Ranked], size: int) -> int:
    """The latest literal of the trail that forces all of the block, or 0."""
    s.scratch.size = 0
    for index in range(size):
        s.literal_marks[block[index].item] = True
        push(s.scratch, block[index].item)
    position = cython.cast(cython.int, block[size - 1].key)
    resolved = uip = 0
    while True:
        literal = s.trail.literals[position]
        position -= 1
        if s.literal_marks[literal ^ 1]:
            resolved += 1
            if resolved == s.scratch.size:
                uip = literal
                break
            if not _open_reason(s, literal >> 1):
                break
    for index in range(s.scratch.size):
        s.literal_marks[s.scratch.items[index]] = False
    return uip


def _open_reason(s: Search, variable: int) -> int:
    level = s.trail.assigned[variable].level
    reason = clause_at(s.arena, s.trail.assigned[variable].reason)
    for index in range(reason.size):
        literal = reason.literals[index]
        if s.trail.assigned[literal >> 1].level != level:
            if not minimisation.is_covered(s, literal >> 1, 1):
                return False
        elif literal >> 1 != variable and not s.literal_marks[literal]:
            s.literal_marks[literal] = True
            push(s.scratch, literal)
    return True
