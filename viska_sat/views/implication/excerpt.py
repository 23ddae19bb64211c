"""Choosing the part of the graph to show. The work is bounded by the room, not by the formula.

An excerpt moves on a page at a time, so that nodes keep their places between page turns.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import NamedTuple

from viska_sat.state.search_state import DECISION, SearchState
from viska_sat.views.view import Selection

#: Stands for the conflict, ⊥, wherever a node is named by its literal.
BOTTOM = 0
# Of a longer reason, only so many literals compete for a place.
_MOST_WEIGHED = 32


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
    #: A few of the many assignments that the step took back, shown apart below the core.
    undone: tuple[Node, ...] = ()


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


def undone(state: SearchState) -> Iterator[Node]:
    """The nodes that the last undo took away, as they were."""
    level = state.level
    pairs = zip(state.undone, state.undone_reasons, strict=True)
    for position, (literal, reason) in enumerate(pairs, state.trail_length):
        level += reason == DECISION
        others = state.clause(reason) if reason >= 0 else ()
        parents = tuple([-other for other in others if other != literal])
        yield Node(literal, level, position, reason, parents)


def past_conflict(state: SearchState) -> list[Node]:
    """The conflict that the last undo has ended, if it has ended one."""
    analysis, gone = state.analysis, set(state.undone)
    if analysis is None or state.conflict >= 0:
        return []
    parents = tuple([-literal for literal in analysis.conflict_literals])
    if not all(parent in gone or state.value(parent) > 0 for parent in parents):
        return []
    position = state.trail_length + len(gone)
    return [Node(BOTTOM, state.previous_level, position, analysis.conflict, parents)]


def latest(state: SearchState, room: Room, stressed: int | None, with_undone: bool) -> Excerpt:
    """Where an undo took few nodes, they keep the places that they had."""
    most = _most_nodes(room) * 9 // 10
    gone: list[Node] = []
    apart: list[Node] = []
    if with_undone and state.undone_count <= max(1, most - state.trail_length):
        gone = list(undone(state))
        if len(gone) > room.columns:
            gone = [node._replace(parents=()) for node in gone]
    elif with_undone:
        apart = _some_undone(state, room.columns * (1 + (room.rows > 7 or not state.trail_length)))
        most = max(2, most - len(apart) * 2 // 3)
    page = max(1, most // 2)
    start = max(0, -((most - state.trail_length - len(gone)) // page) * page)
    core = whole(state, start) + gone
    sources = []
    if start:
        # Without its latest cause, a node whose causes are all hidden would stand alone.
        shown = {node.literal for node in core}
        alone = (node for node in core if node.parents and shown.isdisjoint(node.parents))
        causes = (max(node.parents, key=state.position_of) for node in alone)
        sources = _sources(state, core, causes, room.columns - room.columns // 2)
        if stressed is not None:
            wanted = (stressed, *node_of(state, stressed).parents)
            sources += _sources(state, core + sources, wanted, room.columns - len(sources))
    return Excerpt(tuple(core), tuple(sources), Part.LATEST if start else Part.TRAIL, tuple(apart))


def _some_undone(state: SearchState, most: int) -> list[Node]:
    """Decisions before others, since the rest followed from them."""
    literals, reasons = state.undone, state.undone_reasons
    chosen = sorted(range(len(reasons)), key=lambda at: reasons[at] != DECISION)[:most]
    nodes, level = [], state.level
    for at in sorted(chosen):
        level += reasons[at] == DECISION
        nodes.append(Node(literals[at], level, state.trail_length + at, reasons[at], ()))
    return nodes


def cone(state: SearchState, room: Room, capacity: int, scheme: str) -> Excerpt:
    """The conflict, the page of its cone that the cut is on, and what feeds that page.

    The cone ends where the learning scheme stops: what lies behind has no part in the clause.
    """
    analysis = state.analysis
    pivots = analysis.pivots() if analysis else []
    bottom = node_of(state, BOTTOM)
    frontier = [-literal for literal in analysis.clause] if analysis else list(bottom.parents)
    most = max(3, min(max(4, _most_nodes(room) * 3 // 5), capacity // 2))
    page = most * 2 // 3
    start = max(0, len(pivots) - 2) // page * page
    core = [node_of(state, literal) for literal in pivots[start:]]
    ahead, end = _next_to_resolve(state, frontier, most - len(core), set(pivots[start:]), scheme)
    core += ahead
    # The last page is filled up from the one before.
    core += [node_of(state, pivot) for pivot in pivots[max(0, start - most + len(core)) : start]]
    core = [*sorted(core, key=lambda node: node.position), bottom]
    on_page = {node.literal for node in core}
    asking = [node for node in reversed(core) if node.literal != end]
    if pivots and pivots[0] not in on_page:
        del asking[0]
    lacking = [
        sorted(set(node.parents[:_MOST_WEIGHED]) - on_page, key=state.position_of, reverse=True)
        for node in asking
    ]
    # Each node gets a few of its causes before a long reason gets all.
    wanted = (
        parent
        for share in (2, 4, None)
        for parents in (lacking[0][:6] if lacking else [], *(each[:share] for each in lacking))
        for parent in parents
    )
    most_sources = min(max(2, 5 * room.columns // 2 - 4), capacity - len(core))
    return Excerpt(tuple(core), tuple(_sources(state, core, wanted, most_sources)), Part.CONE)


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
    extra = _sources(state, core, decisions, room.columns // 2)
    return Excerpt(tuple(sorted(core + extra, key=lambda node: node.position)), (), Part.CHAIN)


def _most_nodes(room: Room) -> int:
    return max(6, room.columns * room.rows // 3)


def _next_to_resolve(
    state: SearchState, frontier: list[int], most: int, seen: set[int], scheme: str
) -> tuple[list[Node], int | None]:
    """Walk as the analysis will, the latest first. Tell the first UIP, if it ends there."""
    first = 0 if scheme == "decision" else state.level_start(state.level)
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
        if not waiting and scheme == "first-uip":
            return found, found[-1].literal
        reached = found[-1].parents
    return found, None


def _sources(state: SearchState, core: list[Node], wanted: Iterable[int], most: int) -> list[Node]:
    """The first `most` of `wanted` that are not in the core."""
    shown = {node.literal for node in core}
    sources: list[Node] = []
    for literal in wanted:
        if len(sources) >= most:
            break
        if literal not in shown:
            shown.add(literal)
            sources.append(node_of(state, literal))
    return sources
