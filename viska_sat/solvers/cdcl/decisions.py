# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Opening a level with a decision, and undoing levels again.

Invariant: the trail lists the true literals in the order of their assignment, each level starting
with its decision. Whatever is undone goes back to the heap, to be decided again.
"""

import cython
from cython.cimports.viska_sat.events.codes import DECIDE
from cython.cimports.viska_sat.solvers.cdcl import (
    account,
    move_to_front,
    overview,
    score_heap,
    scores,
)
from cython.cimports.viska_sat.solvers.cdcl.arena import NO_CLAUSE
from cython.cimports.viska_sat.solvers.cdcl.decisions import Decisions
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search, random_below
from cython.cimports.viska_sat.solvers.cdcl.tables import FIXED, ORDERED, TARGET
from cython.cimports.viska_sat.solvers.cdcl.trail import assign, to_dimacs
from cython.cimports.viska_sat.solvers.cdcl.variable_queue import note_free

TIE_BREAK = cython.declare(cython.double, 1e-6)


def rank_variables(s: Search, shuffled: bool) -> None:
    """Rank the variables: by their scores, if they start with any, then lowest first or by lot."""
    order = s.analysis.explored
    for index in range(s.variables):
        other = random_below(s, index + 1) if shuffled and s.options.decisions != ORDERED else index
        order[index] = order[other]
        order[other] = index + 1
    for index in range(s.variables):
        s.heap.scores[order[index]] += TIE_BREAK * (s.variables - index) / s.variables
        score_heap.insert(s.heap, order[index])
        move_to_front.enlist(s, order[index])
        spend(s, 1)
    s.heap.bump = 1
    overview.all_scores(s)


def enlist(s: Search, variable: int) -> None:
    """Make a new or restored variable one that can be decided."""
    if not s.heap.positions[variable]:
        score_heap.insert(s.heap, variable)
    move_to_front.enlist(s, variable)


def decide(s: Search, own: cython.pointer[Decisions]) -> None:
    literal = _users_choice(s, own)
    if not literal:
        literal = _preferred_literal(s, scores.top(s))
    open_level(s, literal)
    s.counts.decisions += 1
    account.step(s, DECIDE, 1, to_dimacs(literal), 0, 0)


def _users_choice(s: Search, own: cython.pointer[Decisions]) -> int:
    """The choices are pairs: a literal, and the number of decisions that must come before it."""
    while own.next_choice < own.choices.size:
        if s.counts.decisions < own.choices.items[own.next_choice + 1]:
            break
        literal = own.choices.items[own.next_choice]
        own.next_choice += 2
        if not s.trail.values[literal] and not s.flags[literal >> 1] & ELIMINATED:
            return literal
    return 0


def _preferred_literal(s: Search, variable: int) -> int:
    positive = 2 * variable
    # Heading for the longest trail finds models, but would lead the queue away from its conflict.
    phase = 0 if s.front.leads and s.options.phases == TARGET else s.phases.target[variable]
    if not phase and s.options.phases != FIXED:
        phase = s.phases.saved[variable]
    if not phase and s.heap.literal_scores:
        return positive + (s.heap.literal_scores[positive + 1] > s.heap.literal_scores[positive])
    return positive + (phase < 0)


def open_level(s: Search, literal: int) -> None:
    s.trail.level += 1
    s.trail.levels[s.trail.level].start = s.trail.size
    assign(s.trail, literal, NO_CLAUSE)


def backtrack(s: Search, level: int) -> None:
    if level >= s.trail.level:
        return
    start = s.trail.levels[level + 1].start
    values = s.trail.values
    saved = s.phases.saved
    trail = s.trail.literals
    for position in range(start, s.trail.size):
        literal = trail[position]
        values[literal] = values[literal ^ 1] = 0
        # Probing takes nothing from the heap, and its values are not worth saving.
        if not s.trail.probing:
            saved[literal >> 1] = 1 - 2 * (literal & 1)
            if s.front.leads:
                note_free(s.front.queue, literal >> 1)
            elif not s.heap.positions[literal >> 1]:
                score_heap.insert(s.heap, literal >> 1)
    s.trail.size = s.trail.propagated = start
    s.trail.level = level
