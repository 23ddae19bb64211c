# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Failed-literal probing: assuming each value of a variable in turn, to see what it forces.

Invariant: if one value fails, the other holds; and what both force holds too. The trials are no
steps of the run; only such a unit is.
"""

import cython
from cython.cimports.viska_sat.events.codes import PROBING
from cython.cimports.viska_sat.solvers.cdcl import clauses, decisions, proof, propagation
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.origins import note_source
from cython.cimports.viska_sat.solvers.cdcl.probing import Probing
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search

#: The ticks that each unit adds to the budget.
REWARD = cython.declare(cython.int, 2000)


def probe(s: Search, own: cython.pointer[Probing], budget: cython.longlong) -> None:
    limit = s.ticks + budget - REWARD * s.counts.probed_units
    for _ in range(s.variables):
        if s.root_conflict or s.ticks >= limit + REWARD * s.counts.probed_units:
            break
        own.variable = own.variable % s.variables + 1
        if not s.trail.values[2 * own.variable] and not s.flags[own.variable] & ELIMINATED:
            _try(s, own.variable)
        spend(s, 1)


def _try(s: Search, variable: int) -> int:
    start = s.trail.size
    kept = cython.declare(cython.int, 0)
    s.scratch.size = 0
    for sign in range(2):
        conflict = _assume(s, 2 * variable + sign)
        if conflict:
            _note_reasons(s, conflict)
            _derive_unit(s, 2 * variable + 1 - sign, 0)
            return 0
        if sign:
            for index in range(s.scratch.size):
                s.scratch.items[kept] = s.scratch.items[index]
                kept += s.trail.values[s.scratch.items[index]] > 0
            s.scratch.size = kept
        else:
            for position in range(start + 1, s.trail.size):
                push(s.scratch, s.trail.literals[position])
        decisions.backtrack(s, 0)
        s.trail.probing = False
    for index in range(s.scratch.size):
        if not s.trail.values[s.scratch.items[index]] and not s.root_conflict:
            if s.trail.values[2 * variable]:
                break
            _note_reasons(s, _assume(s, 2 * variable))
            _derive_unit(s, s.scratch.items[index], 2 * variable)
    return 0


def _assume(s: Search, literal: int) -> int:
    s.trail.probing = True
    decisions.open_level(s, literal)
    return propagation.propagate(s)


def _note_reasons(s: Search, conflict: int) -> None:
    if conflict:
        note_source(s.origins, conflict)
    for position in range(s.trail.levels[1].start + 1, s.trail.size if s.origins.wanted else 0):
        note_source(s.origins, s.trail.assigned[s.trail.literals[position] >> 1].reason)


def _derive_unit(s: Search, literal: int, probed: int) -> None:
    """If both values of `probed` force it, the proof needs one of the two cases first."""
    decisions.backtrack(s, 0)
    s.trail.probing = False
    lemma = cython.declare(cython.int[2])
    lemma[0], lemma[1] = literal, probed
    if probed:
        proof.add(s.proof, lemma, 2)
    clauses.derive_short(s, literal, literal, PROBING)
    if probed:
        proof.withdraw(s.proof, lemma, 2)
    s.counts.probed_units += 1
    s.root_conflict = propagation.propagate(s)
