# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Deleting idle learnt clauses between short calls, whose time goes mostly into propagation.

Invariant: as in `reduction.py`, whose pace suits one long search. Here a clause may idle for as
many conflicts as some calls take, so long calls and large formulas lose nothing to this.
"""

import cython
from cython.cimports.viska_sat.events.codes import REDUCTION
from cython.cimports.viska_sat.solvers.cdcl import clauses
from cython.cimports.viska_sat.solvers.cdcl.arena import (
    LEARNT,
    NO_CLAUSE,
    Clause,
    clause_at,
    next_clause,
    notes_of,
)
from cython.cimports.viska_sat.solvers.cdcl.forgetting import Forgetting
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.tables import NO_DELETION

IDLE_CALLS = cython.declare(cython.int, 20)
LITERALS_PER_IDLE_CONFLICT = cython.declare(cython.int, 20)
LEAST_PATIENCE = cython.declare(cython.int, 100)
LOW_GLUE = cython.declare(cython.int, 2)
LOW_GLUE_PATIENCE = cython.declare(cython.int, 8)


def before_call(s: Search, own: cython.pointer[Forgetting]) -> None:
    own.calls += 1
    patience = cython.declare(cython.longlong, IDLE_CALLS * s.counts.conflicts // own.calls)
    patience = max(patience, LEAST_PATIENCE, s.arena.formula_literals // LITERALS_PER_IDLE_CONFLICT)
    if s.options.deletion != NO_DELETION and s.counts.conflicts - own.last_round > patience:
        own.last_round = s.counts.conflicts
        ref = next_clause(s.arena, NO_CLAUSE)
        while ref:
            if _is_idle(s, clause_at(s.arena, ref), patience) and not clauses.reason_for(s, ref):
                clauses.discard(s, ref)
            ref = next_clause(s.arena, ref)
        if s.arena.deleted.size:
            s.counts.reductions += 1
            s.counts.deleted_clauses += s.arena.deleted.size
            clauses.announce_discarded(s, REDUCTION)
            clauses.collect(s)


def _is_idle(s: Search, clause: cython.pointer[Clause], patience: cython.longlong) -> bool:
    if not clause.flags & LEARNT or clause.size <= 2:
        return False
    if notes_of(clause).glue <= LOW_GLUE:
        patience *= LOW_GLUE_PATIENCE
    return cython.cast(cython.int, s.counts.conflicts - notes_of(clause).used) > patience
