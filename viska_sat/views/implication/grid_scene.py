"""An excerpt on its grid of lanes, in the picture's pixels."""

import numpy as np

from viska_sat.state.search_state import DECISION
from viska_sat.views.implication.excerpt import BOTTOM, Excerpt, Part
from viska_sat.views.implication.grid import Grid
from viska_sat.views.implication.naming import Namer, fitted_name
from viska_sat.views.implication.routing import Outlines, route
from viska_sat.views.implication.scene import Frame, Scene

# With more edges than this, only the newest lane shows those that come from other lanes.
_FEW_EDGES = 30


def gutter(width: float) -> int:
    """The space left of the first column, for the lanes' names."""
    return 58 if width >= 440 else 34


class GridScene(Scene):
    def __init__(
        self, namer: Namer, excerpt: Excerpt, grid: Grid, frame: Frame, stressed: int | None
    ) -> None:
        super().__init__(excerpt.core + excerpt.sources + excerpt.undone, excerpt.part, frame)
        self.grid = grid
        magnified = max(1, frame.scale)
        self.gutter = gutter(frame.width / magnified) * magnified
        self.left = frame.left + self.gutter
        self.column_width = (frame.width - self.gutter - 6) / grid.columns
        self.row_height = frame.height / grid.rows
        self._size_nodes(namer)
        self._choose_edges(stressed)
        self._route_edges()

    def _size_nodes(self, namer: Namer) -> None:
        scale = self.frame.scale
        largest = 18 if self.part == Part.LATEST else 29
        self.half_height = half = min(
            largest * scale, self.row_height * 0.235, self.column_width * 0.23
        )
        widest = max(2 * half, self.column_width - max(22 * scale, self.column_width * 0.24))
        self.text_size = size = namer.size(half, widest, scale)
        self.names = [fitted_name(namer.name(node), size, half, widest) for node in self.nodes]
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
        by_lane = self.part in (Part.TRAIL, Part.LATEST) and (
            self.part == Part.LATEST or sum(len(node.parents) for node in self.nodes) > _FEW_EDGES
        )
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
                tails = self._latest_few(tails)
            self._join(tails, number)

    def _route_edges(self) -> None:
        self.head_length = min(11 * self.frame.scale, 2 + self.half_height * 0.4)
        self.centres = np.array(self.xs) + 1j * np.array(self.ys)
        if self.tails:
            half_widths = np.array(self.half_widths)
            exponents = np.where(
                [node.reason == DECISION for node in self.nodes],
                7.0,
                np.minimum(3, 2 * half_widths / self.half_height),
            )
            tops = np.array(self._lane_rows) * self.row_height + self.frame.top + 8
            limits = (tops, self.frame.top + self.frame.height - 8, self.left - 4)
            outlines = Outlines(self.centres, half_widths, self.half_height, exponents, *limits)
            self.routes = route(
                outlines, np.array(self.tails), np.array(self.heads), self.head_length
            )
