# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Move-to-front decisions (VMTF): a queue whose front is the variables of the latest conflict.

It stays close to one conflict, which refutes circuits and plans several times faster than scores
do, and random formulas half as fast. So in the focused mode the two take turns, and the one whose
clauses have the lower glue gets the longer ones. Invariant: they change over at level 0, so each
holds every free variable, though only the one in use is kept up.
"""

import cython
from cython.cimports.viska_sat.events.codes import BY_QUEUE, BY_SCORES, ORDER_CHANGED, SCORE_BUMPED
from cython.cimports.viska_sat.solvers.cdcl import account, overview
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_array
from cython.cimports.viska_sat.solvers.cdcl.shared import ELIMINATED, Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.solvers.cdcl.tables import ALTERNATING, EVSIDS, GLUCOSE
from cython.cimports.viska_sat.solvers.cdcl.variable_queue import Link, note_free, put_in_front

SHORT_TURN = cython.declare(cython.int, 1000)  # in conflicts
LONG_TURN = cython.declare(cython.int, 6000)
GLUE_WINDOW = cython.declare(cython.int, 2000)
#: Where the glues are alike, scores are the faster.
QUEUE_EDGE = cython.declare(cython.double, 0.96)
#: Listeners get a stamp as a single-precision number, which is exact up to here.
MOST_STAMP = cython.declare(cython.uint, 1 << 24)


def prepare(s: Search) -> None:
    s.front.wanted = (
        s.options.move_to_front
        and s.options.decisions == EVSIDS
        and s.options.restarts in (GLUCOSE, ALTERNATING)
    )
    if s.front.wanted:
        claim_array(s.memory, cython.address(s.front.queue.links), cython.sizeof(Link))


def enlist(s: Search, variable: int) -> None:
    """A new variable goes in front: encoders number a circuit's outputs last."""
    if s.front.wanted:
        if not s.front.queue.links[variable].stamp:
            put_in_front(s.front.queue, variable)
        note_free(s.front.queue, variable)


def first_free(s: Search) -> int:
    """There must be one."""
    variable = s.front.queue.search
    while s.trail.values[2 * variable] or s.flags[variable] & ELIMINATED:
        variable = s.front.queue.links[variable].behind
    s.front.queue.search = variable
    return variable


def bump(s: Search) -> None:
    """Those that the analysis met go to the front, in the order that they had."""
    queue = cython.address(s.front.queue[0])
    count = s.analysis.met_size
    ranked = ranking(s.ranking, count)
    for index in range(count):
        variable = s.analysis.met[index] >> 1
        ranked[index] = Ranked(queue.links[variable].stamp, variable)
    sort(ranked, count)
    s.counts.steps += count
    s.counts.moves_to_front += count
    for index in range(count):
        variable = ranked[index].item
        put_in_front(queue, variable)
        if s.account.detail:
            account.write(s, SCORE_BUMPED, 2, variable, overview.log_score(s, 2 * variable), 0)
    if queue.stamp > max(MOST_STAMP, 2 * cython.cast(cython.uint, s.variables)):
        _renumber(s)


def _renumber(s: Search) -> None:
    queue = cython.address(s.front.queue[0])
    queue.stamp = s.variables
    variable = queue.front
    for stamp in range(s.variables, 0, -1):
        queue.links[variable].stamp = stamp
        variable = queue.links[variable].behind
    overview.all_scores(s)


def note_glue(s: Search, glue: int) -> None:
    """After a conflict in the focused mode."""
    side = s.front.has_turn
    s.front.turn_conflicts += 1
    s.front.samples[side] = min(s.front.samples[side] + 1, GLUE_WINDOW)
    s.front.glues[side] += (glue - s.front.glues[side]) / s.front.samples[side]


def is_due(s: Search) -> bool:
    if not s.front.wanted or s.stable or s.front.turn_conflicts < SHORT_TURN:
        return False
    queue_wins = cython.cast(cython.int, s.front.glues[1] < QUEUE_EDGE * s.front.glues[0])
    if not s.front.samples[1] or queue_wins != s.front.has_turn:
        return True
    return s.front.turn_conflicts >= LONG_TURN


def end_turn(s: Search) -> None:
    s.front.has_turn ^= 1
    s.front.turn_conflicts = 0


def follow_mode(s: Search) -> None:
    """At level 0, after a change of turn or of mode."""
    leads = cython.cast(cython.int, s.front.has_turn and not s.stable)
    if leads != s.front.leads:
        s.front.leads = leads
        s.front.queue.search = s.front.queue.front
        account.step(s, ORDER_CHANGED, 1, BY_QUEUE if leads else BY_SCORES, 0, 0)
        overview.all_scores(s)
