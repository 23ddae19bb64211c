# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Bumping the reason side: what forced the literals of a learnt clause is near the conflict too.

Invariant: this only lengthens the list of what the analysis met, whose marks are still set.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.shared import MET, Search

MOST_DECISIONS_PER_CONFLICT = cython.declare(cython.int, 10)
MOST_GROWTH = cython.declare(cython.int, 10)


def meet_reasons(s: Search) -> int:
    if s.counts.decisions > MOST_DECISIONS_PER_CONFLICT * s.counts.conflicts:
        return 0
    met = s.analysis.met
    before = count = s.analysis.met_size
    for index in range(s.clause.size):
        ref = s.trail.assigned[s.clause.items[index] >> 1].reason
        reason = clause_at(s.arena, ref)
        for at in range(reason.size if ref else 0):
            variable = reason.literals[at] >> 1
            if not s.marks[variable] and s.trail.assigned[variable].level:
                s.marks[variable] = MET
                met[count] = reason.literals[at]
                count += 1
        if count > MOST_GROWTH * before:  # So many would drown those of the conflict itself.
            for at in range(before, count):
                s.marks[met[at] >> 1] = 0
            return 0
    s.counts.reason_bumps += count - before
    s.analysis.met_size = count
    return 0
