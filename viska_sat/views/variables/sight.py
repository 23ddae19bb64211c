"""The nodes and edges that the camera sees, thinned to what can be drawn and told apart."""

import math
from typing import NamedTuple

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.bulk import Integers, Points
from viska_sat.drawing.palette import Ink
from viska_sat.views.variables.layout import Layout

_MOST_NODES = 3000
_MOST_EDGES = 2400
# Up to so many edges are all drawn; beyond, long ones would only make a hairball.
_FEW_EDGES = 200
_SCAN = 1 << 15


class Lens(NamedTuple):
    """Where the layout's unit square lies in the picture, and the part of the picture in use."""

    left: float
    top: float
    width: float
    height: float
    right_edge: float
    bottom_edge: float

    def project(self, points: Points) -> Points:
        return points.real * self.width + 1j * self.height * points.imag + complex(*self[:2])

    def holds(self, places: Points) -> np.typing.NDArray[np.bool_]:
        x, y = places.real, places.imag
        return (x > 0) & (x < self.right_edge) & (y > 0) & (y < self.bottom_edge)


class Sight:
    def __init__(self, layout: Layout, lens: Lens) -> None:
        self.layout, self.lens = layout, lens
        self.nodes, self.is_sample = _visible(layout, lens)
        self.variables = layout.variables[self.nodes]
        self.places = lens.project(layout.points[self.nodes])
        count = len(layout.variables)
        #: The typical distance between nodes, in pixels.
        self.spacing = min(
            math.sqrt(lens.width * lens.height / count),
            math.sqrt(lens.right_edge * lens.bottom_edge / max(1, len(self.nodes))),
        )
        self.all_edges = len(layout.neighbours) <= 2 * min(_FEW_EDGES, 4 * count)
        self.edges = self._links() if self.is_sample else self._shortest_edges()

    def _links(self) -> bytes:
        starts, ends = map(self.lens.project, (self.layout.link_starts, self.layout.link_ends))
        seen = self.lens.holds(starts) | self.lens.holds(ends)
        return bulk.lines(starts[seen], ends[seen], Ink.FALSE, 1, 0.35)

    def _shortest_edges(self) -> bytes:
        layout, nodes = self.layout, self.nodes
        if not len(layout.neighbours) or not len(nodes):
            return b""
        each = _FEW_EDGES if self.all_edges else int(np.clip(_MOST_EDGES // len(nodes), 2, 4))
        slots = layout.offsets[nodes, None] + np.arange(each)
        rank, row = np.nonzero((slots < layout.offsets[nodes + 1, None]).T)
        tails, heads = nodes[row], layout.neighbours[slots[row, rank]]
        pairs = np.minimum(tails, heads) * len(layout.variables) + np.maximum(tails, heads)
        once = np.sort(np.unique(pairs, return_index=True)[1])[:_MOST_EDGES]
        starts, ends = self.places[row[once]], self.lens.project(layout.points[heads[once]])
        if self.all_edges:
            return bulk.lines(starts, ends, Ink.FALSE, 1.4, 0.9 if len(once) < 50 else 0.45)
        short = np.abs(ends - starts) < max(120, 3 * self.spacing)
        return bulk.lines(starts[short], ends[short], Ink.FALSE, 1, 0.5)


def _visible(layout: Layout, lens: Lens) -> tuple[Integers, bool]:
    """The nodes in sight, or a fair sample of them, and whether it is a sample."""
    left, right = -lens.left / lens.width, (lens.right_edge - lens.left) / lens.width
    top, bottom = -lens.top / lens.height, (lens.bottom_edge - lens.top) / lens.height
    found, count = [], 0
    for start in range(0, len(layout.shuffled), _SCAN):
        x, y = layout.shuffled_x[start : start + _SCAN], layout.shuffled_y[start : start + _SCAN]
        found.append(start + np.flatnonzero((x > left) & (x < right) & (y > top) & (y < bottom)))
        count += len(found[-1])
        if count > _MOST_NODES:
            break
    return layout.shuffled[np.concatenate(found)[:_MOST_NODES]], count > _MOST_NODES
