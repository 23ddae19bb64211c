# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The questions about a search that walk over many clauses."""

from collections.abc import Iterable, Sequence

from cython.cimports.viska_sat.state import constants

from viska_sat.state.fields import Search
from viska_sat.state.vector import Vector


def clause_counts(search: Search) -> tuple[int, int, int]:
    clauses, trail = search.clauses, search.trail
    counts = [0, 0, 0, 0]
    for index in range(clauses.count()):
        if clauses.select_at(index):
            counts[trail.status(clauses.literals, clauses.size)] += 1
    return counts[constants.IS_SATISFIED], counts[constants.IS_FALSE], counts[constants.IS_UNIT]


def find_clauses(search: Search, statuses: int, variables: Sequence[int]) -> Vector:
    """`statuses` has a bit for each status wanted."""
    clauses, trail, marks = search.clauses, search.trail, search.marks
    stamp, found = search.fresh_stamp(), Vector()
    for variable in variables:
        if trail.knows(variable):
            marks[variable] = marks[-variable] = stamp
    unfiltered = len(variables) == 0
    for index in range(clauses.count()):
        if not clauses.select_at(index):
            continue
        wanted = unfiltered
        for at in range(0 if wanted else clauses.size):
            wanted |= marks[clauses.literals[at]] == stamp
        if wanted and statuses >> trail.status(clauses.literals, clauses.size) & 1:
            found.push(clauses.id_at(index))
    return found


def cone(search: Search, literals: Iterable[int], most: int) -> tuple[list[int], int]:
    trail, clauses, queue = search.trail, search.clauses, search.stack
    search.fresh_stamp()
    queue.size = 0
    for start in literals:
        if trail.knows(start):
            _reach(search, start)
    head = 0
    while head < queue.size:
        if clauses.select(trail.reasons.data[queue.data[head]]):
            for at in range(clauses.size):
                _reach(search, clauses.literals[at])
        head += 1
    nearest = sorted(queue.tolist(0, max(most, 0)))
    return [trail.literals.data[position] for position in nearest], queue.size


def _reach(search: Search, literal: int) -> int:
    """Queue an assigned variable's place on the trail, once."""
    variable = abs(literal)
    if search.trail.value[variable] and search.marks[variable] != search.stamp:
        search.marks[variable] = search.stamp
        search.stack.push(search.trail.positions.data[variable])
    return 0
