"""Choosing the part of the graph to show. The work is bounded by the room, not by the formula.

An excerpt moves on a page at a time, so that nodes keep their places between page turns.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from viska_sat.views.view import Selection

if TYPE_CHECKING:
    from viska_sat.state.search_state import SearchState

#: Stands for the conflict, ⊥, wherever a node is named by its literal.
BOTTOM = 0


class Part(Enum):
    WHOLE = "The whole graph"
    TRAIL = "The whole trail"
    LATEST = "The latest assignments"
    CONE = "The conflict's cone"
    CHAIN = "The chain of reasons"


class Room(NamedTuple):
    """How many nodes fit side by side, and one above another."""

    columns: int
    rows: int


class Node(NamedTuple):
    literal: int
    level: int
    position: int
    #: A clause id, or one of the state's negative reasons.
    reason: int
    #: The true literals that made the reason unit, shown or not.
    parents: tuple[int, ...]


class Excerpt(NamedTuple):
    #: In trail order.
    core: tuple[Node, ...]
    #: Earlier assignments, shown above the core only because it depends on them.
    sources: tuple[Node, ...]
    part: Part = Part.WHOLE


def node_of(state: SearchState, literal: int) -> Node:
    if literal == BOTTOM:
        parents = tuple([-other for other in state.clause(state.conflict)])
        return Node(BOTTOM, state.level, state.trail_length, state.conflict, parents)
    reason = state.reason_of(literal)
    parents = ()
    if reason >= 0:
        parents = tuple([-other for other in state.clause(reason) if other != literal])
    return Node(literal, state.level_of(literal), state.position_of(literal), reason, parents)


def whole(state: SearchState, start: int = 0) -> list[Node]:
    """Every assignment from a place on the trail, then the conflict if there is one."""
    literals = state.trail(start)
    if state.conflict >= 0:
        literals = [*literals, BOTTOM]
    return [node_of(state, literal) for literal in literals]


def latest(state: SearchState, room: Room, stressed: int | None) -> Excerpt:
    most = _most_nodes(room) * 9 // 10
    page = most // 2
    start = max(0, -((most - state.trail_length) // page) * page)
    core = whole(state, start)
    sources = []
    if start:
        # Without its latest cause, a node whose causes are all hidden would stand alone.
        shown = {node.literal for node in core}
        alone = (node for node in core if node.parents and shown.isdisjoint(node.parents))
        causes = (max(node.parents, key=state.position_of) for node in alone)
        sources = _sources(state, core, causes, room.columns - room.columns // 2, stressed, room)
    return Excerpt(tuple(core), tuple(sources), Part.LATEST if start else Part.TRAIL)


def cone(state: SearchState, room: Room, stressed: int | None) -> Excerpt:
    """The page of the conflict's cone that the cut is on, and what feeds it from further back.

    The cone ends at the first UIP: what lies behind that has no part in the clause.
    """
    analysis = state.analysis
    pivots = analysis.pivots() if analysis else []
    bottom = node_of(state, BOTTOM)
    frontier = [-literal for literal in analysis.clause] if analysis else list(bottom.parents)
    most = max(4, _most_nodes(room) * 3 // 5)
    page = most * 2 // 3
    start = max(0, len(pivots) - 2) // page * page
    core = [node_of(state, literal) for literal in pivots[start:]]
    ahead, first_uip = _next_to_resolve(state, frontier, most - len(core), set(pivots[start:]))
    core += ahead
    # The last page is filled up from the one before.
    earlier = max(0, start - (most - len(core)))
    core += [node_of(state, literal) for literal in reversed(pivots[earlier:start])]
    if not earlier:
        core.insert(0, bottom)
    wanted = (parent for node in core if node.literal != first_uip for parent in node.parents)
    sources = _sources(state, core, wanted, 2 * room.columns - 4, stressed, room)
    core.sort(key=lambda node: node.position)
    return Excerpt(tuple(core), tuple(sources), Part.CONE)


def chain(state: SearchState, room: Room, selection: Selection) -> Excerpt | None:
    """The selection as a chain of reasons, if it is one: its end, and the decisions behind it."""
    literals = [
        variable * value for variable in selection.variables if (value := state.value(variable))
    ]
    literals.sort(key=state.position_of, reverse=True)
    end = next(
        (literal for literal in literals if state.reason_of(literal) in selection.clauses), 0
    )
    if not end:
        return None
    nearest, _ = state.cone([end], _most_nodes(room) - room.columns // 2)
    core = [node_of(state, literal) for literal in nearest if abs(literal) in selection.variables]
    decisions = (
        literal
        for level in range(state.level_of(end), 0, -1)
        for literal in state.trail(state.level_start(level), state.level_start(level) + 1)
        if abs(literal) in selection.variables
    )
    extra = _sources(state, core, decisions, room.columns // 2, None, room)
    return Excerpt(tuple(sorted(core + extra, key=lambda node: node.position)), (), Part.CHAIN)


def _most_nodes(room: Room) -> int:
    return max(6, room.columns * room.rows // 3)


def _next_to_resolve(
    state: SearchState, frontier: list[int], most: int, seen: set[int]
) -> tuple[list[Node], int | None]:
    """Walk the current level as analysis does, the latest first. Tell the first UIP, if met."""
    first = state.level_start(state.level)
    position_of = state.position_of
    waiting: list[tuple[int, int]] = []
    found: list[Node] = []
    reached: Iterable[int] = frontier
    while len(found) < most:
        for literal in reached:
            if literal not in seen:
                seen.add(literal)
                if (position := position_of(literal)) >= first:
                    heapq.heappush(waiting, (-position, literal))
        if not waiting:
            break
        found.append(node_of(state, heapq.heappop(waiting)[1]))
        if not waiting:
            return found, found[-1].literal
        reached = found[-1].parents
    return found, None


def _sources(
    state: SearchState,
    core: list[Node],
    wanted: Iterable[int],
    most: int,
    stressed: int | None,
    room: Room,
) -> list[Node]:
    """Up to `most` of `wanted`, then the stressed node and its parents, so that those move none."""
    shown = {node.literal for node in core}
    sources: list[Node] = []

    def take(literals: Iterable[int], limit: int) -> None:
        for literal in literals:
            if len(sources) >= limit:
                return
            if literal not in shown:
                shown.add(literal)
                sources.append(node_of(state, literal))

    take(wanted, most)
    if stressed is not None and (stressed != BOTTOM or stressed in shown):
        take((stressed, *node_of(state, stressed).parents), most + room.columns // 2)
    return sources
