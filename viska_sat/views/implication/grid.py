"""Placing an excerpt on a grid quickly.

A lane holds one level, or several old ones. Within a lane each column is a run of the trail, so
the cut, which moves back along the trail, splits one column at most.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from viska_sat.state.search_state import DECISION
from viska_sat.views.implication.excerpt import BOTTOM, Excerpt, Node, Part, Room

#: A column and a row.
Cell = tuple[int, int]
_NEWEST_ROWS = 5
#: A short trail is spread over so many columns.
_FEW_COLUMNS = 7


class Lane(NamedTuple):
    first_level: int
    last_level: int
    first_row: int
    rows: int
    #: Whether the lane reaches into the level of the lane below it.
    earlier: bool = False
    #: Whether it holds the excerpt's `undone` nodes.
    undone: bool = False


class Grid(NamedTuple):
    cells: dict[int, Cell]
    lanes: tuple[Lane, ...]
    columns: int
    rows: int
    #: The rows above this one hold sources.
    first_core_row: int = 0


@lru_cache(maxsize=4)
def quick_grid(excerpt: Excerpt, room: Room) -> Grid:
    if not excerpt.undone:
        return _trail_grid(excerpt, room)
    rows = -(-len(excerpt.undone) // room.columns)
    grid = Grid({}, (), room.columns, 0)
    if excerpt.core:
        grid = _trail_grid(excerpt, room._replace(rows=room.rows - rows))
    for count, node in enumerate(excerpt.undone):
        grid.cells[node.literal] = (count % room.columns, grid.rows + count // room.columns)
    lane = Lane(excerpt.undone[0].level, excerpt.undone[-1].level, grid.rows, rows, undone=True)
    return grid._replace(lanes=(*grid.lanes, lane), columns=room.columns, rows=grid.rows + rows)


def _trail_grid(excerpt: Excerpt, room: Room) -> Grid:
    """A lane for each of the last few levels, below one row for the sources."""
    # That row stays when it is empty, or everything would move with each step.
    first = row = int(excerpt.part == Part.LATEST)
    groups = _by_level(excerpt.core, max(1 + (room.rows > 2 + first), room.rows // 2))
    newest = groups[-1]
    cells: dict[int, Cell] = {}
    lanes = []
    for group in groups:
        if group is newest:
            # It has room to grow, so that a new node seldom moves the others.
            wanted = _NEWEST_ROWS if len(group) > _NEWEST_ROWS else 3
            rows = max(min(room.rows - row, wanted), -(-len(group) // (room.columns - 1)))
            runs = _runs(group, rows, room.columns, (1, 3))
        else:
            rows = math.ceil(len(group) / (0.6 * room.columns))
            runs = _runs(group, rows, room.columns)
        placed = _place_lane(runs, rows)
        if group is not newest:
            rows = _close_up(placed)
        # A lane that is complete may spread out, to give its edges room.
        spread = 2 if first and group is not newest and 2 * len(runs) <= room.columns + 1 else 1
        cells.update({literal: (x * spread, y + row) for literal, (x, y) in placed.items()})
        lanes.append(Lane(group[0].level, group[-1].level, row, rows))
        row += rows
    columns = room.columns
    if not first and all(column < _FEW_COLUMNS for column, _ in cells.values()):
        columns = min(columns, _FEW_COLUMNS)
    if first:
        lanes.insert(0, Lane(0, lanes[0].first_level, 0, 1, earlier=True))
        _place_sources(excerpt, columns, cells)
    return Grid(cells, tuple(lanes), columns, row, first)


def _by_level(nodes: Sequence[Node], most: int) -> list[list[Node]]:
    """The nodes of each level, with the oldest levels merged to make at most `most` groups."""
    groups = [list(group) for _, group in groupby(nodes, lambda node: node.level)]
    if len(groups) <= most:
        return groups
    merged = len(groups) - most + 1
    return [[node for group in groups[:merged] for node in group], *groups[merged:]]


def _runs(
    nodes: Sequence[Node], rows: int, columns: int, lengths: Sequence[int] = (1, 2, 3, 4)
) -> list[list[Node]]:
    """Split a lane into columns.

    A node shares its parent's column only while that is shorter than the first of `lengths` that
    lets the lane fit. Nodes whose causes lie above the lane spread out in the same way.
    """
    in_lane = {node.literal for node in nodes}
    for least in (*lengths, rows):
        runs: list[list[Node]] = [[]]
        members: set[int] = set()
        for node in nodes:
            run = runs[-1]
            if run and (
                len(run) >= rows
                or node.literal == BOTTOM
                or (node is nodes[1] and run[0].reason == DECISION and least < rows)
                or (len(run) >= least and not members.isdisjoint(node.parents))
                or (len(run) > least and node.parents and in_lane.isdisjoint(node.parents))
            ):
                runs.append([node])
                members = {node.literal}
            else:
                run.append(node)
                members.add(node.literal)
        if len(runs) <= columns:
            break
    return runs


def _place_lane(runs: list[list[Node]], rows: int) -> dict[int, Cell]:
    """Put each node near the mean row of its parents, but not in line behind another node."""
    middle = (rows - 1) / 2
    cells: dict[int, Cell] = {}
    last_columns: dict[int, int] = {}
    for column, run in enumerate(runs):
        free = list(range(rows))
        for node in run:
            total, count, blocked = middle * 0.15, 0.15, []
            for parent in node.parents:
                if cell := cells.get(parent):
                    total += cell[1]
                    count += 1
                    if cell[0] < last_columns[cell[1]]:
                        blocked.append(cell[1])
            wanted = total / count
            best, least = 0, 1e9
            for row in free:
                cost = abs(row - wanted) + (1.6 if row in blocked else 0)
                if cost < least:
                    best, least = row, cost
            free.remove(best)
            last_columns[best] = column
            cells[node.literal] = (column, best)
    return cells


def _close_up(cells: dict[int, Cell]) -> int:
    """Drop the rows that hold no node, and count those that stay."""
    used = {row: rank for rank, row in enumerate(sorted({row for _, row in cells.values()}))}
    cells.update({literal: (column, used[row]) for literal, (column, row) in cells.items()})
    return len(used)


def _place_sources(excerpt: Excerpt, columns: int, cells: dict[int, Cell]) -> None:
    """Put each source in the top row, near its first child: later ones must not pull it along."""
    free = list(range(columns))
    for source in excerpt.sources:
        children = (node for node in excerpt.core if source.literal in node.parents)
        wanted = next((cells[child.literal][0] - 0.6 for child in children), 0)
        distances = [abs(column - wanted) for column in free]
        cells[source.literal] = (free.pop(distances.index(min(distances))), 0)
