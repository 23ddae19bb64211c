# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The values that decisions prefer: those of the longest trail without a conflict, and resets.

Invariant: phases steer the search but never constrain it. The target is the longest such trail
since the last reset or change of mode; the best is the longest since it was last used.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events.codes import (
    BEST,
    INVERTED,
    LOCAL_SEARCH,
    ORIGINAL,
    REPHASED,
)
from cython.cimports.viska_sat.solvers.cdcl import account, local_search
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array
from cython.cimports.viska_sat.solvers.cdcl.phases import Rephasing
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.tables import TARGET

REPHASE_GAP = cython.declare(cython.int, 1000)


def prepare(s: Search, own: cython.pointer[Rephasing]) -> None:
    claim_array(s.memory, cython.address(own.best), 1)
    own.next_rephase = REPHASE_GAP


def note_conflict(s: Search, own: cython.pointer[Rephasing]) -> None:
    """The levels below the conflict's were propagated in full, and held."""
    if s.options.phases == TARGET:
        size = s.trail.levels[s.trail.level].start
        if size > s.phases.target_size:
            s.phases.target_size = size
            _copy_trail(s, s.phases.target, size)
        if size > own.best_size:
            own.best_size = size
            _copy_trail(s, own.best, size)


def _copy_trail(s: Search, phases: cython.p_schar, size: int) -> None:
    for position in range(size):
        phases[s.trail.literals[position] >> 1] = 1 - 2 * (s.trail.literals[position] & 1)


def is_due(s: Search, own: cython.pointer[Rephasing]) -> bool:
    if not s.options.rephasing or s.options.phases != TARGET:
        return False
    return s.counts.conflicts >= own.next_rephase


def rephase(s: Search, own: cython.pointer[Rephasing]) -> None:
    """At level 0, take the next of: local search, best, inverted, local search, best, original."""
    turn = s.counts.rephasings % 6
    if turn % 3 == 0 and s.options.local_search:
        source = LOCAL_SEARCH
        local_search.walk(s, own.local_search)
    elif turn % 3 != 2:
        source = BEST
        for variable in range(1, s.variables + 1):
            if own.best[variable]:
                s.phases.saved[variable] = own.best[variable]
        own.best_size = 0
    else:
        source = INVERTED if turn == 2 else ORIGINAL
        memset(s.phases.saved, -1 if source == INVERTED else 1, s.variables + 1)
    memset(s.phases.target, 0, s.variables + 1)
    s.phases.target_size = 0
    s.counts.rephasings += 1
    own.next_rephase = s.counts.conflicts + REPHASE_GAP * s.counts.rephasings
    account.step(s, REPHASED, 1, source, 0, 0)
