# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The decisions of the focused mode: the free variable that a conflict met most recently.

Invariant: while `s.queued`, the queue takes the place of the heap, and a variable's score is its
stamp. The heap keeps its scores for the stable mode, and is filled again when that returns.
"""

import cython
from cython.cimports.viska_sat.events.codes import SCORE_BUMPED
from cython.cimports.viska_sat.solvers.cdcl import account, overview, score_heap
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.solvers.cdcl.tables import EVSIDS
from cython.cimports.viska_sat.solvers.cdcl.variable_queue import put_in_front

MOST_STAMP = cython.declare(cython.uint, 1 << 30)


def follow_mode(s: Search) -> None:
    s.queued = s.options.move_to_front and s.options.decisions == EVSIDS and not s.stable
    s.queue.search = s.queue.front
    for variable in range(1, s.variables + 1 if s.options.move_to_front else 0):
        if not s.trail.values[2 * variable] and not s.heap.positions[variable]:
            score_heap.insert(s.heap, variable)


def top(s: Search) -> int:
    variable = s.queue.search
    while s.trail.values[2 * variable] or s.flags[variable] & ELIMINATED:
        variable = s.queue.links[variable].behind
    s.queue.search = variable
    return variable


def bump(s: Search) -> None:
    """All that the analysis met move, and keep their order among themselves."""
    if s.queue.stamp > MOST_STAMP:
        _restamp(s)
    count = s.analysis.met_size
    ranked = ranking(s.ranking, count)
    for index in range(count):
        variable = s.analysis.met[index] >> 1
        ranked[index] = Ranked(s.queue.links[variable].stamp, variable)
    sort(ranked, count)
    s.counts.steps += count
    s.counts.moves_to_front += count
    for index in range(count):
        variable = ranked[index].item
        put_in_front(s.queue, variable)
        if s.account.detail:
            account.write(s, SCORE_BUMPED, 2, variable, overview.log_score(s, 2 * variable), 0)
    s.queue.search = s.queue.front


def _restamp(s: Search) -> None:
    s.queue.stamp = stamp = s.variables
    variable = s.queue.front
    while variable:
        s.queue.links[variable].stamp = stamp
        stamp -= 1
        variable = s.queue.links[variable].behind
