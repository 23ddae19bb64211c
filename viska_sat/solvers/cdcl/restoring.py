# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Clauses that join between two calls, and eliminated variables that are used again.

Invariant: in an incremental search, `model.removed` holds every clause that an eliminated variable
had, in the order of elimination. Such a clause can only hold variables that went later, so one pass
from the front brings back all that it needs.
"""

import cython
from cython.cimports.libc.string import memmove
from cython.cimports.viska_sat.events.codes import RESTORED
from cython.cimports.viska_sat.solvers.cdcl import clauses, decisions, watches
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.restoring import Restoring
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search


def keep(s: Search, own: cython.pointer[Restoring], variable: int) -> None:
    """Bring the variable back if it has gone. `restore` must follow, for its clauses."""
    if s.flags[variable] & ELIMINATED:
        s.flags[variable] &= ~ELIMINATED
        s.counts.eliminated_variables -= 1
        own.restored_variables += 1
        own.is_due = True
        decisions.enlist(s, variable)


def restore(s: Search, own: cython.pointer[Restoring]) -> None:
    """At level 0, move the clauses of the variables that are back into the formula."""
    removed, ends = s.model.removed.items, cython.address(s.scratch[0])
    ends.size = 0
    end = s.model.removed.size
    while end:
        push(ends, end)
        end -= removed[end - 1] + 1
    kept = 0
    for at in range(ends.size - 1, -1, -1):
        size = removed[ends.items[at] - 1]
        literals = removed + ends.items[at] - 1 - size
        if s.flags[literals[0] >> 1] & ELIMINATED:
            memmove(removed + kept, literals, (size + 1) * cython.sizeof(cython.int))
            kept += size + 1
        elif size > 1:  # A single literal is only the value to start from.
            for index in range(size):
                keep(s, own, literals[index] >> 1)
            join(s, literals, size, RESTORED)
    s.model.removed.size = kept
    own.is_due = False


def join(s: Search, literals: cython.p_int, size: cython.Py_ssize_t, cause: int) -> None:
    """At level 0, add a clause unless it always holds, without repeated and false literals."""
    s.clause.size = 0
    holds = cython.declare(cython.bint, s.root_conflict)
    for index in range(size):
        literal = literals[index]
        if s.trail.values[literal] > 0 or s.literal_marks[literal ^ 1]:
            holds = True
        elif not s.trail.values[literal] and not s.literal_marks[literal]:
            s.literal_marks[literal] = True
            push(s.clause, literal)
    for index in range(s.clause.size):
        s.literal_marks[s.clause.items[index]] = False
    if not holds:
        watches.watch(s, clauses.derive(s, cause))
    spend(s, 1)
