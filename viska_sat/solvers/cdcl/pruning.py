# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Deleting learnt clauses that say nothing new, without waiting for a reduction.

Conflicts in a row often give the same clause again, less a literal. Vivification finds others.
Invariant: `Arena.latest` holds learnt clauses that have not moved since, or NO_CLAUSE.
"""

from cython.cimports.viska_sat.events.codes import PRUNING
from cython.cimports.viska_sat.solvers.cdcl import clauses, watches
from cython.cimports.viska_sat.solvers.cdcl.arena import GARBAGE, LATEST, clause_at
from cython.cimports.viska_sat.solvers.cdcl.shared import Search


def after_learning(s: Search, ref: int) -> None:
    """The new clause is still in `s.clause`."""
    size = s.clause.size
    for index in range(size):
        s.literal_marks[s.clause.items[index]] = True
    for index in range(LATEST):
        older = s.arena.latest[index]
        clause = clause_at(s.arena, older)
        if older and clause.size > max(2, size) and not clause.flags & GARBAGE:
            shared = 0
            for at in range(clause.size):
                shared += s.literal_marks[clause.literals[at]]
            if shared == size and not clauses.reason_for(s, older):
                drop(s, older, PRUNING)
    for index in range(size):
        s.literal_marks[s.clause.items[index]] = False
    s.arena.latest[s.counts.learnt % LATEST] = ref


def drop(s: Search, ref: int, cause: int) -> None:
    """A watched clause that is no reason."""
    for index in range(2):
        watches.remove(s, clause_at(s.arena, ref).literals[index], ref)
    s.counts.pruned_clauses += 1
    clauses.discard(s, ref)
    clauses.announce_discarded(s, cause)
