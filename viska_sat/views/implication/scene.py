"""An excerpt on its grid, in the picture's pixels."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from viska_sat.drawing.lettering import text_width
from viska_sat.state.search_state import DECISION
from viska_sat.views.implication.excerpt import BOTTOM, Excerpt, Node, Part
from viska_sat.views.implication.grid import Grid
from viska_sat.views.implication.naming import MARGIN, fitted_name
from viska_sat.views.implication.routing import Outlines, Routes, route

if TYPE_CHECKING:
    from viska_sat.formula.problem import Problem

#: The space left of the first column, for the lanes' names.
GUTTER = 58
# A long reason would flood the picture, so it shows this many edges until it is stressed.
_MOST_EDGES_IN = 5
# With more edges than this, only the newest lane shows those that come from other lanes.
_FEW_EDGES = 30


class Frame(NamedTuple):
    """Where the lanes go in the picture, and how far the user has zoomed."""

    left: float
    top: float
    width: float
    height: float
    scale: float


class Obstacle(NamedTuple):
    """Something a line high that a label must not cover."""

    x: float
    y: float
    half_width: float


class Scene:
    """Nodes and edges are numbered; `index` gives a literal's number."""

    def __init__(
        self,
        problem: Problem,
        name_of: Callable[[Node], str],
        excerpt: Excerpt,
        grid: Grid,
        frame: Frame,
        stressed: int | None,
    ) -> None:
        self.nodes = nodes = excerpt.core + excerpt.sources
        self.part, self.grid, self.frame = excerpt.part, grid, frame
        self.index = {node.literal: number for number, node in enumerate(nodes)}
        gutter = GUTTER * max(1, frame.scale)
        self.left = frame.left + gutter
        self.column_width = (frame.width - gutter - 6) / grid.columns
        self.row_height = frame.height / grid.rows
        self._size_nodes(problem, name_of)
        self._choose_edges(stressed)
        self._route_edges()

    def _size_nodes(self, problem: Problem, name_of: Callable[[Node], str]) -> None:
        scale = self.frame.scale
        largest = 18 if self.part == Part.LATEST else 29
        self.half_height = half = min(
            largest * scale, self.row_height * 0.235, self.column_width * 0.23
        )
        # Names are small to fit; x₁₂₃ is large, for the sake of its digits.
        least = 7.5 if problem.names else 11
        size = round(min(half * 1.25, least * scale + half * 0.33))
        widest = max(2 * half, self.column_width - max(24 * scale, self.column_width * 0.24))
        if not problem.names:
            # A number is useless when cut short.
            longest = text_width(problem.literal_name(-problem.cnf.num_vars), 1)
            size = min(size, int((widest - half * MARGIN / 2) / longest))
        self.text_size = size
        self.names = [
            fitted_name(name_of(node) if node.literal != BOTTOM else "", size, half, widest)
            for node in self.nodes
        ]
        self.half_widths = [name.half_width for name in self.names]
        cells = [self.grid.cells[node.literal] for node in self.nodes]
        self.xs = [self.left + (column + 0.5) * self.column_width for column, _ in cells]
        self.ys = [self.frame.top + (row + 0.5) * self.row_height for _, row in cells]

    def _choose_edges(self, stressed: int | None) -> None:
        """An excerpt leaves out the edges that say least, to keep the others legible."""
        index, grid = self.index, self.grid
        rows = [grid.cells[node.literal][1] for node in self.nodes]
        tops = [lane.first_row for lane in grid.lanes for _ in range(lane.rows)]
        self._lane_rows = [tops[row] for row in rows]
        self.tails: list[int] = []
        self.heads: list[int] = []
        #: The nodes that have edges in which are not drawn.
        self.cut_short: list[int] = []
        by_lane = self.part in (Part.TRAIL, Part.LATEST) and (
            self.part == Part.LATEST or sum(len(node.parents) for node in self.nodes) > _FEW_EDGES
        )
        joined: set[int] = set()
        for number, node in enumerate(self.nodes):
            tails = [index[parent] for parent in node.parents if parent in index]
            if node.literal != stressed and node.literal != BOTTOM:
                top = self._lane_rows[number]
                if top < grid.first_core_row:
                    tails = []
                elif by_lane:
                    highest = grid.first_core_row if top == tops[-1] else top
                    near = [tail for tail in tails if rows[tail] >= highest]
                    tails = near or sorted(tails, key=lambda tail: self.nodes[tail].position)[-1:]
                if len(tails) > _MOST_EDGES_IN:
                    tails.sort(key=lambda tail: -self.nodes[tail].position)
                    lonely = [tail for tail in tails[_MOST_EDGES_IN:] if tail not in joined]
                    tails[_MOST_EDGES_IN:] = lonely
            if len(tails) < len(node.parents):
                self.cut_short.append(number)
            joined.update(tails)
            self.tails += tails
            self.heads += [number] * len(tails)

    def _route_edges(self) -> None:
        self.head_length = min(11 * self.frame.scale, 2 + self.half_height * 0.4)
        self.centres = np.array(self.xs) + 1j * np.array(self.ys)
        self.routes: Routes | None = None
        if self.tails:
            half_widths = np.array(self.half_widths)
            exponents = np.where(
                [node.reason == DECISION for node in self.nodes],
                7.0,
                np.minimum(3, 2 * half_widths / self.half_height),
            )
            tops = np.array(self._lane_rows) * self.row_height + self.frame.top + 8
            limits = (tops, self.frame.top + self.frame.height - 8)
            outlines = Outlines(self.centres, half_widths, self.half_height, exponents, *limits)
            self.routes = route(
                outlines, np.array(self.tails), np.array(self.heads), self.head_length
            )
