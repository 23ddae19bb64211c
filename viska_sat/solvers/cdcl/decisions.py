# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Opening a level with a decision, and undoing levels again.

Invariant: the trail lists the true literals in the order of their assignment, each level starting
with its decision. Whatever is undone goes back to the heap, to be decided again.
"""

import cython
from cython.cimports.viska_sat.events.codes import DECIDE
from cython.cimports.viska_sat.solvers.cdcl import account, reports, scores
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.state import (
    ELIMINATED,
    FIXED,
    NO_CLAUSE,
    ORDERED,
    Search,
    assign,
    random_below,
    to_dimacs,
)

TIE_BREAK = cython.declare(cython.double, 1e-6)


def prepare(s: Search, shuffled: bool) -> None:
    """Rank the variables: by their scores, if they start with any, then lowest first or by lot."""
    order = s.explored
    for index in range(s.variables):
        other = random_below(s, index + 1) if shuffled and s.options.decisions != ORDERED else index
        order[index] = order[other]
        order[other] = index + 1
    for index in range(s.variables):
        s.scores[order[index]] += TIE_BREAK * (s.variables - index) / s.variables
        scores.insert(s, order[index])
        spend(s, 1)
    s.bump = 1
    reports.all_scores(s)


def decide(s: Search) -> None:
    literal = _users_choice(s)
    if not literal:
        literal = _preferred_literal(s, scores.top(s))
    open_level(s, literal)
    s.counts.decisions += 1
    account.step(s, DECIDE, 1, to_dimacs(literal), 0, 0)


def _users_choice(s: Search) -> int:
    """The choices are pairs: a literal, and the number of decisions that must come before it."""
    while s.next_choice < s.choices.size:
        if s.counts.decisions < s.choices.items[s.next_choice + 1]:
            break
        literal = s.choices.items[s.next_choice]
        s.next_choice += 2
        if not s.values[literal] and not s.flags[literal >> 1] & ELIMINATED:
            return literal
    return 0


def _preferred_literal(s: Search, variable: int) -> int:
    positive = 2 * variable
    phase = s.target[variable]
    if not phase and s.options.phases != FIXED:
        phase = s.saved[variable]
    if not phase and s.literal_scores:
        return positive + (s.literal_scores[positive + 1] > s.literal_scores[positive])
    return positive + (phase < 0)


def open_level(s: Search, literal: int) -> None:
    s.level += 1
    s.levels[s.level].start = s.trail_size
    assign(s, literal, NO_CLAUSE)


def backtrack(s: Search, level: int) -> None:
    if level >= s.level:
        return
    start = s.levels[level + 1].start
    values = s.values
    saved = s.saved
    trail = s.trail
    for position in range(start, s.trail_size):
        literal = trail[position]
        values[literal] = values[literal ^ 1] = 0
        # Probing takes nothing from the heap, and its values are not worth saving.
        if not s.probing:
            saved[literal >> 1] = 1 - 2 * (literal & 1)
            if not s.heap_position[literal >> 1]:
                scores.insert(s, literal >> 1)
    s.trail_size = s.propagated = start
    s.level = level
