# cython: infer_types=True, annotation_typing=False, cdivision=True
"""VMTF (variable move to front): the variables in the order of their latest conflicts.

Invariant: stamps rise towards the front, and every variable in front of the cursor has a value.
A queue in which nothing ever moves gives the `ordered` decisions.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import account, reports
from cython.cimports.viska_sat.solvers.cdcl.account import SCORE_BUMPED
from cython.cimports.viska_sat.solvers.cdcl.state import (
    ELIMINATED,
    Link,
    Ranked,
    Search,
    ranking,
    sort,
)

MOST_STAMP = cython.declare(cython.int, 2**31 - 2)


def enqueue(s: Search, variable: int) -> None:
    if s.links[s.newest].stamp == MOST_STAMP:
        _restamp(s)
    s.links[variable] = Link(s.newest, 0, s.links[s.newest].stamp + 1)
    s.links[s.newest].newer = variable
    s.newest = variable


def _restamp(s: Search) -> None:
    variable = s.links[0].newer
    while variable:
        s.links[variable].stamp = s.links[s.links[variable].older].stamp + 1
        variable = s.links[variable].newer


def front(s: Search) -> int:
    """The free variable nearest to the front. There must be one."""
    variable = s.queue_cursor
    while s.values[2 * variable] or s.flags[variable] & ELIMINATED:
        variable = s.links[variable].older
    s.queue_cursor = variable
    return variable


def bump(s: Search) -> None:
    """Move the variables that the analysis met to the front, keeping their order."""
    ranked = ranking(s, s.met_size)
    for index in range(s.met_size):
        variable = s.met[index] >> 1
        ranked[index] = Ranked(s.links[variable].stamp, variable)
    sort(ranked, s.met_size)
    s.counts.steps += s.met_size
    for index in range(s.met_size):
        variable = ranked[index].item
        link = s.links[variable]
        if link.newer:
            s.links[link.older].newer = link.newer
            s.links[link.newer].older = link.older
            enqueue(s, variable)
        if s.detail:
            account.write(s, SCORE_BUMPED, 2, variable, reports.log_score(s, 2 * variable), 0)
