"""Placing a small graph whole, with as few crossings as can be had without moving old nodes.

Each node's cell depends only on the nodes before it on the trail. So a step adds or removes a node
and leaves the others alone, and going back to a step gives the picture that it had.
"""

from functools import lru_cache
from typing import NamedTuple

from viska_sat.views.implication.excerpt import BOTTOM, Node, Room
from viska_sat.views.implication.grid import Cell, Grid, Lane

_MOST_IN_A_COLUMN = 4
# With more variables than this, the grid starts with room to grow.
_TINY = 10
# While few rows are taken, a lane keeps one above its decision for edges that come from above.
_ROOMY_ROWS = 3
_CROSSING, _DETOUR, _NEW_ROW, _SLOPE = 2.0, 2.6, 1.2, 0.3
# How near, in cells, an edge may pass a node's centre.
_CLEARANCE = 0.29


class _Placed(NamedTuple):
    cells: dict[int, Cell]
    edges: tuple[tuple[Cell, Cell], ...]
    lanes: tuple[Lane, ...]
    #: The literals of the last column of the last lane.
    run: tuple[int, ...]


def careful_grid(nodes: list[Node], room: Room, variables: int) -> Grid | None:
    """None if the graph does not fit."""
    placed = _place(tuple(nodes))
    columns = 1 + max(column for column, _ in placed.cells.values())
    rows = placed.lanes[-1].first_row + placed.lanes[-1].rows
    if columns > room.columns or rows > room.rows:
        return None
    # The grid grows in jumps, so that most steps leave the spacing as it is.
    if variables <= _TINY:
        columns, rows = max(5, columns | 1), max(3, rows)
    else:
        columns, rows = (9 if columns <= 9 else room.columns), (7 if rows <= 7 else room.rows)
    columns, rows = min(room.columns, columns), min(room.rows, rows)
    *upper, last = placed.lanes
    return Grid(placed.cells, (*upper, last._replace(rows=rows - last.first_row)), columns, rows)


@lru_cache(maxsize=512)
def _place(nodes: tuple[Node, ...]) -> _Placed:
    if not nodes:
        return _Placed({}, (), (), ())
    before, node = _place(nodes[:-1]), nodes[-1]
    if before.lanes and node.level != before.lanes[-1].last_level:
        before = _closed(before)
    parents = [before.cells[parent] for parent in node.parents if parent in before.cells]
    lanes, run = before.lanes, before.run
    if not lanes or node.level != lanes[-1].last_level:
        top = lanes[-1].first_row + lanes[-1].rows if lanes else 0
        rows = 2 if 0 < top < _ROOMY_ROWS else 1
        cell, run = (0, top + rows - 1), ()
        lanes = (*lanes, Lane(node.level, node.level, top, rows))
    else:
        lane, column = lanes[-1], before.cells[run[-1]][0]
        follows = node.literal == BOTTOM or not set(run).isdisjoint(node.parents)
        if follows or len(run) >= _MOST_IN_A_COLUMN or (lane.last_level and not column):
            column, run = column + 1, ()
        taken = {before.cells[literal][1] for literal in run}
        below = lane.first_row + lane.rows
        cell = min(
            ((column, row) for row in range(lane.first_row, below + 1) if row not in taken),
            key=lambda cell: _cost(cell, parents, before) + _NEW_ROW * (cell[1] == below),
        )
        lanes = (*lanes[:-1], lane._replace(rows=lane.rows + (cell[1] == below)))
    return _Placed(
        {**before.cells, node.literal: cell},
        (*before.edges, *((parent, cell) for parent in parents)),
        lanes,
        (*run, node.literal),
    )


def _closed(placed: _Placed) -> _Placed:
    """Give back the last lane's top row if it stayed empty."""
    *upper, last = placed.lanes
    top = last.first_row
    if any(row == top for _, row in placed.cells.values()):
        return placed
    raised = {(x, y): (x, y - (y > top)) for x, y in placed.cells.values()}
    return _Placed(
        {literal: raised[cell] for literal, cell in placed.cells.items()},
        tuple((raised[tail], raised[head]) for tail, head in placed.edges),
        (*upper, last._replace(rows=last.rows - 1)),
        (),
    )


def _cost(cell: Cell, parents: list[Cell], placed: _Placed) -> float:
    x, y = cell
    cost = _SLOPE * abs(y - sum(row for _, row in parents) / len(parents)) if parents else 0.0
    for ax, ay in parents[-4:]:
        dx, dy = x - ax, y - ay
        square = dx * dx + dy * dy
        near = _CLEARANCE * square**0.5
        for px, py in placed.cells.values():
            if -near < dx * (py - ay) - dy * (px - ax) < near and (
                0 < dx * (px - ax) + dy * (py - ay) < square
            ):
                cost += _DETOUR
        for (px, py), (qx, qy) in placed.edges:
            if (dx * (py - ay) - dy * (px - ax)) * (dx * (qy - ay) - dy * (qx - ax)) < 0:
                ex, ey = qx - px, qy - py
                if (ex * (ay - py) - ey * (ax - px)) * (ex * (y - py) - ey * (x - px)) < 0:
                    cost += _CROSSING
    return cost
