# cython: infer_types=True, annotation_typing=False, cdivision=True
# mypy: disable-error-code="attr-defined"
"""`Search`: the parts that all techniques work on. The fields are in `shared.pxd`.

What only one technique needs is a struct in that technique's `.pxd`, held by `main_loop.Run`.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.memory import (
    claim_array,
    claim_stack,
    release,
    release_all,
)
from cython.cimports.viska_sat.solvers.cdcl.tables import VSIDS_LITERALS
from cython.cimports.viska_sat.solvers.cdcl.trail import Assigned, Level
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import WatchList, release_chunks


class Search:
    def __dealloc__(self) -> None:
        release_all(self.memory)
        release_chunks(self.watches)
        release(self.account.events)


def claim_memory(s: Search) -> None:
    word = cython.sizeof(cython.int)
    score = cython.sizeof(cython.double)
    claim_array(s.memory, cython.address(s.flags), 1)
    claim_array(s.memory, cython.address(s.marks), 1)
    claim_array(s.memory, cython.address(s.literal_marks), 2)
    claim_array(s.memory, cython.address(s.trail.values), 2)
    claim_array(s.memory, cython.address(s.trail.assigned), cython.sizeof(Assigned))
    claim_array(s.memory, cython.address(s.trail.literals), word)
    claim_array(s.memory, cython.address(s.trail.levels), cython.sizeof(Level))
    claim_array(s.memory, cython.address(s.watches.lists), 2 * cython.sizeof(WatchList))
    claim_array(s.memory, cython.address(s.heap.scores), score)
    claim_array(s.memory, cython.address(s.heap.variables), word)
    claim_array(s.memory, cython.address(s.heap.positions), word)
    claim_array(s.memory, cython.address(s.analysis.met), word)
    claim_array(s.memory, cython.address(s.analysis.explored), word)
    claim_array(s.memory, cython.address(s.phases.saved), 1)
    claim_array(s.memory, cython.address(s.phases.target), 1)
    claim_array(s.memory, cython.address(s.occurrences.counts), 2 * word)
    claim_array(s.memory, cython.address(s.model.values), 1)
    if s.options.decisions == VSIDS_LITERALS:
        claim_array(s.memory, cython.address(s.heap.literal_scores), 2 * score)
    claim_stack(s.memory, s.arena.words)
    claim_stack(s.memory, s.arena.deleted)
    claim_stack(s.memory, s.watches.moved)
    claim_stack(s.memory, s.model.removed)
    claim_stack(s.memory, s.clause)
    claim_stack(s.memory, s.ranking)
    claim_stack(s.memory, s.scratch)
