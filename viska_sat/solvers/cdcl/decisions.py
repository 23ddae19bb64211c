# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Opening a level with a decision, and undoing levels again.

Invariant: the trail lists the true literals in the order of their assignment, each level starting
with its decision. Whatever is undone goes back to the heap or the queue, to be decided again.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import account, queue, reports, scores
from cython.cimports.viska_sat.solvers.cdcl.account import DECIDE
from cython.cimports.viska_sat.solvers.cdcl.reports import spend
from cython.cimports.viska_sat.solvers.cdcl.state import (
    ALTERNATING,
    BY_MODE,
    ELIMINATED,
    FIXED,
    NO_CLAUSE,
    ORDERED,
    VMTF,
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
        queue.enqueue(s, order[s.variables - 1 - index])
        spend(s, 1)
    s.bump = 1
    follow_mode(s)


def follow_mode(s: Search) -> None:
    """Let the heap or the queue take over, as the switch and the mode say."""
    heuristic = s.options.decisions
    s.by_queue = heuristic in (ORDERED, VMTF) or (heuristic == BY_MODE and not s.stable)
    s.queue_cursor = s.newest
    if not s.by_queue:
        for variable in range(1, s.variables + 1):
            if not s.heap_position[variable] and not s.flags[variable] & ELIMINATED:
                scores.insert(s, variable)
            spend(s, 1)
    reports.all_scores(s)


def bump(s: Search) -> None:
    if not s.by_queue:
        scores.bump(s)
    elif s.options.decisions != ORDERED:
        queue.bump(s)


def next_variable(s: Search) -> int:
    return queue.front(s) if s.by_queue else scores.top(s)


def outranks(s: Search, variable: int, other: int) -> bool:
    if s.by_queue:
        return s.links[variable].stamp > s.links[other].stamp
    return s.scores[variable] > s.scores[other]


def decide(s: Search) -> None:
    literal = _users_choice(s)
    if not literal:
        literal = _preferred_literal(s, next_variable(s))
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
    phase = s.target[variable] if s.stable or s.options.restarts != ALTERNATING else 0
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
    trail = s.trail
    for position in range(start, s.trail_size):
        values[trail[position]] = values[trail[position] ^ 1] = 0
    # Probing takes nothing from the heap or the queue, and its values are not worth saving.
    if not s.probing:
        _give_back(s, start)
    s.trail_size = s.propagated = start
    s.level = level


def _give_back(s: Search, start: int) -> None:
    saved = s.saved
    trail = s.trail
    links = s.links
    if s.by_queue:
        cursor = s.queue_cursor
        stamp = links[cursor].stamp
        for position in range(start, s.trail_size):
            variable = trail[position] >> 1
            saved[variable] = 1 - 2 * (trail[position] & 1)
            if links[variable].stamp > stamp:
                cursor = variable
                stamp = links[variable].stamp
        s.queue_cursor = cursor
    else:
        for position in range(start, s.trail_size):
            variable = trail[position] >> 1
            saved[variable] = 1 - 2 * (trail[position] & 1)
            if not s.heap_position[variable]:
                scores.insert(s, variable)
