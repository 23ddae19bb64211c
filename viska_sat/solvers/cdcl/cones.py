# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Sweeping a circuit from its inputs on: each guess of `simulation.py` is put to the small solver.

Invariant: it gets the gates that lead to the two variables, the nearest first. What lies before
them has been merged already, so a few gates are mostly enough.
"""

import cython
from cython.cimports.viska_sat.events.codes import SWEEPING
from cython.cimports.viska_sat.solvers.cdcl import (
    excerpt,
    netlist,
    occurrences,
    simulation,
    substitution,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import clause_at
from cython.cimports.viska_sat.solvers.cdcl.excerpt import Excerpt
from cython.cimports.viska_sat.solvers.cdcl.netlist import Netlist, wire_of
from cython.cimports.viska_sat.solvers.cdcl.shared import FROZEN, Search
from cython.cimports.viska_sat.solvers.cdcl.simulation import NO_TWIN
from cython.cimports.viska_sat.solvers.cdcl.small_solver import HAS_MODEL, REFUTED
from cython.cimports.viska_sat.solvers.cdcl.substitution import Substitution

FIRST_VARIABLES = cython.declare(cython.int, 32)
MOST_VARIABLES = cython.declare(cython.int, 512)
#: The ticks that each variable removed adds to the budget.
REWARD = cython.declare(cython.int, 20000)


def sweep(
    s: Search,
    guess: cython.pointer[Netlist],
    part: cython.pointer[Excerpt],
    merging: cython.pointer[Substitution],
    budget: cython.longlong,
) -> None:
    simulation.simulate(s, guess)
    limit = s.ticks + budget
    for index in range(guess.order.size):
        if s.ticks > limit or s.root_conflict:
            break
        variable = guess.order.items[index]
        twin = wire_of(guess, variable).twin
        if twin == NO_TWIN or not occurrences.of_variable(s, variable):
            continue
        twin = substitution.representative(merging, twin)
        if s.trail.values[twin]:
            twin = 1 if s.trail.values[twin] > 0 else 0
        if twin >> 1 == variable or s.flags[variable] & s.flags[twin >> 1] & FROZEN:
            continue
        first_new, replaced = s.arena.words.size, merging.replaced.size
        if _compare(s, guess, part, 2 * variable + (twin & 1), twin & ~1) == REFUTED:
            s.counts.swept_variables += 1
            limit += REWARD
        substitution.settle(s, merging, first_new)
        for at in range(replaced, merging.replaced.size, 3):
            gone = wire_of(guess, merging.replaced.items[at])
            kept = wire_of(guess, merging.replacements[merging.replaced.items[at]] >> 1)
            kept.rank = min(kept.rank, gone.rank)
    netlist.forget(guess)


def _compare(
    s: Search,
    guess: cython.pointer[Netlist],
    part: cython.pointer[Excerpt],
    literal: int,
    twin: int,
) -> int:
    """A model of a part of the cones may be none of the whole, so a larger part is tried next."""
    most = FIRST_VARIABLES
    while True:
        excerpt.begin(s, part)
        first = excerpt.inner_literal(part, literal)
        second = excerpt.inner_literal(part, twin) if twin else 0
        whole = _copy_cones(s, guess, part, most)
        answer = excerpt.prove_equal(s, part, first, second, SWEEPING)
        excerpt.close(s, part)
        if answer != HAS_MODEL or whole or not twin or most >= MOST_VARIABLES:
            return answer
        most *= 4


def _copy_cones(
    s: Search, guess: cython.pointer[Netlist], part: cython.pointer[Excerpt], most: int
) -> int:
    """True if they fit. A gate's clauses are those in which its variable comes last."""
    done = 1
    while done < part.outer.size <= most:
        variable = part.outer.items[done]
        done += 1
        wire = wire_of(guess, variable)
        for sign in range(0 if wire.is_input else 2):
            holding = occurrences.live(s, 2 * variable + sign)
            s.ticks += holding.size // 2
            for at in range(holding.size):
                clause = clause_at(s.arena, holding.items[at].ref)
                for index in range(clause.size):
                    if wire_of(guess, clause.literals[index] >> 1).rank > wire.rank:
                        break
                else:
                    excerpt.copy(s, part, holding.items[at].ref)
    return done == part.outer.size
