# cython: infer_types=True, annotation_typing=False, cdivision=True
"""SAT sweeping: a small solver looks for units and equivalences in the clauses around a variable.

Invariant: variables that agree in all models found so far are candidates. Each question either
proves two of them equivalent, or gives a model that tells them and others apart. The sweep goes on
from where it found something, so it follows two circuits from their inputs to their outputs.
"""

import cython
from cython.cimports.viska_sat.events.codes import SWEEPING
from cython.cimports.viska_sat.solvers.cdcl import excerpt, occurrences, substitution
from cython.cimports.viska_sat.solvers.cdcl.excerpt import Excerpt, solver_of
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array, claim_stack, push
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, FROZEN, Search
from cython.cimports.viska_sat.solvers.cdcl.small_solver import HAS_MODEL, REFUTED, SmallSolver
from cython.cimports.viska_sat.solvers.cdcl.substitution import Substitution
from cython.cimports.viska_sat.solvers.cdcl.sweeping import Classes, Sweeping

FIRST_DEPTH = cython.declare(cython.int, 3)
FIRST_VARIABLES = cython.declare(cython.int, 64)
MOST_OCCURRENCES = cython.declare(cython.int, 24)
CLAUSES_PER_VARIABLE = cython.declare(cython.int, 4)
MOST_WIDENINGS = cython.declare(cython.int, 3)
#: The ticks that each variable removed adds to the budget.
REWARD = cython.declare(cython.int, 20000)


def prepare(s: Search, own: cython.pointer[Sweeping]) -> None:
    claim_stack(s.memory, own.waiting)
    claim_array(s.memory, cython.address(own.is_waiting), 1)


def sweep(
    s: Search,
    own: cython.pointer[Sweeping],
    part: cython.pointer[Excerpt],
    merging: cython.pointer[Substitution],
    budget: cython.longlong,
) -> None:
    if not own.waiting.size:
        own.passes += 1
        for variable in range(s.variables, 0, -1):
            _schedule(own, variable)
    limit = s.ticks + budget
    while own.waiting.size and s.ticks < limit and not s.root_conflict:
        own.waiting.size -= 1
        variable = own.waiting.items[own.waiting.size]
        own.is_waiting[variable] = False
        if s.flags[variable] & ELIMINATED or not occurrences.of_variable(s, variable):
            continue
        first_new, replaced = s.arena.words.size, merging.replaced.size
        excerpt.begin(s, part)
        _copy_surroundings(s, own, part, variable)
        limit += REWARD * _compare_all(s, part, limit)
        excerpt.close(s, part)
        substitution.settle(s, merging, first_new)
        for at in range(replaced, merging.replaced.size, 3):
            kept = substitution.representative(merging, 2 * merging.replaced.items[at]) >> 1
            own.is_waiting[kept] = False  # It jumps the queue.
            _schedule(own, kept)


def _schedule(own: cython.pointer[Sweeping], variable: int) -> None:
    if not own.is_waiting[variable]:
        own.is_waiting[variable] = True
        push(own.waiting, variable)


def _copy_surroundings(
    s: Search, own: cython.pointer[Sweeping], part: cython.pointer[Excerpt], variable: int
) -> int:
    """Breadth first, and wider with each pass over all variables."""
    widenings = min(own.passes - 1, MOST_WIDENINGS)
    most = FIRST_VARIABLES << widenings
    excerpt.inner_literal(part, 2 * variable)
    start = 1
    most_readers = MOST_OCCURRENCES << widenings
    for _ in range(FIRST_DEPTH + widenings):
        end = part.outer.size
        for index in range(2 * start, 2 * end):
            near = part.outer.items[index >> 1]
            # The many readers of an input would crowd out the gates nearby.
            if start > 1 and occurrences.of_variable(s, near) > most_readers:
                continue
            holding = occurrences.live(s, 2 * near + (index & 1))
            for at in range(holding.size):
                if part.outer.size > most or part.refs.size > CLAUSES_PER_VARIABLE * most:
                    return 0
                excerpt.copy(s, part, holding.items[at].ref)
        start = end
    return 0


def _compare_all(s: Search, part: cython.pointer[Excerpt], limit: cython.longlong) -> int:
    """Give the number of units and equivalences found."""
    small = solver_of(part)
    if excerpt.ask(s, part, 0, 0, SWEEPING) != HAS_MODEL:
        return 0
    classes = cython.declare(Classes)
    for variable in range(small.variables + 1):
        classes.leaders[variable] = 0
        classes.literals[variable] = variable and 2 * variable + (small.values[2 * variable] > 0)
    found = cython.declare(cython.int, 0)
    for variable in range(1, small.variables + 1):
        while classes.leaders[variable] != variable and not s.root_conflict:
            leader = classes.leaders[variable]
            flags = s.flags[part.outer.items[variable]] & s.flags[part.outer.items[leader]]
            if flags & FROZEN or s.ticks > limit + REWARD * (found + 1):
                break
            answer = excerpt.prove_equal(
                s, part, classes.literals[variable], classes.literals[leader], SWEEPING
            )
            if answer != HAS_MODEL:
                found += answer == REFUTED
                break
            _refine(cython.address(classes), small, variable)
    s.counts.swept_variables += found
    return found


def _refine(
    classes: cython.pointer[Classes], small: cython.pointer[SmallSolver], start: int
) -> None:
    """Those from `start` on that differ from their leader in this model form a new class."""
    for variable in range(small.variables + 1):
        classes.splits[variable] = 0
    for variable in range(start, small.variables + 1):
        leader = classes.leaders[variable]
        expected = small.values[classes.literals[leader]] if leader else -1
        if small.values[classes.literals[variable]] != expected:
            if not classes.splits[leader]:
                classes.splits[leader] = variable
            classes.leaders[variable] = classes.splits[leader]
