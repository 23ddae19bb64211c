# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The clauses of an incremental search as they were given, to check each model against.

Invariant: each checked clause is in the chain of one of its literals that the latest model made
true. The next check visits only the chains of literals that have become false, so that listing
many models does not cost the square of their number.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.given import LINK, LITERALS, SIZE, Given, is_true
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array, claim_stack, push
from cython.cimports.viska_sat.solvers.cdcl.shared import Search


def prepare(s: Search, own: cython.pointer[Given]) -> None:
    claim_array(s.memory, cython.address(own.satisfied), 2 * cython.sizeof(cython.int))
    claim_stack(s.memory, own.words)
    push(own.words, 0)  # So that no clause is at 0, which ends a chain.
    own.loaded = own.checked = 1


def are_satisfied(s: Search, own: cython.pointer[Given]) -> bool:
    for variable in range(1, s.variables + 1):
        false = 2 * variable + 1 if s.model.values[variable] > 0 else 2 * variable
        while own.satisfied[false]:
            place = own.satisfied[false]
            following = own.words.items[place + LINK]
            if not _chain(s, own, place):
                return False
            own.satisfied[false] = following
    while own.checked < own.loaded:
        if not _chain(s, own, own.checked):
            return False
        own.checked += LITERALS + own.words.items[own.checked + SIZE]
    return True


def _chain(s: Search, own: cython.pointer[Given], place: int) -> bool:
    clause = own.words.items + place
    for index in range(LITERALS, LITERALS + clause[SIZE]):
        if is_true(s, clause[index]):
            clause[LINK] = own.satisfied[clause[index]]
            own.satisfied[clause[index]] = place
            return True
    return False
