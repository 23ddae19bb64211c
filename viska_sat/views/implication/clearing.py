"""Finding room for a label, clear of the edges, the nodes and the labels before it."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from viska_sat.drawing.bulk import Points
from viska_sat.views.implication.scene import Scene

#: Half the height of a label.
HALF_HEIGHT = 8
# In place of an edge's number. A short edge across the cut has no other place for its label.
_UPRIGHT = -3

Line = tuple[complex, complex]


class Clearing:
    """`lines` are further strokes to avoid."""

    def __init__(self, scene: Scene, lines: list[Line]) -> None:
        self._scene = scene
        starts, ends = np.array(lines, complex).reshape(-1, 2).T
        self._edges = np.where(starts.real == ends.real, _UPRIGHT, -2)
        if routes := scene.routes:
            starts = np.concatenate((starts, routes.piece_starts, routes.necks))
            ends = np.concatenate((ends, routes.piece_ends, routes.tips))
            heads = np.full(len(routes.tips), -2)
            self._edges = np.concatenate((self._edges, routes.piece_edges, heads))
        self._middles, self._halves = (starts + ends) / 2, (ends - starts) / 2
        self._taken: list[tuple[float, float, float]] = []

    def clear(
        self, places: Points, half_widths: ArrayLike, own: ArrayLike = -1
    ) -> NDArray[np.bool_]:
        """For each label a row of places. A label may lie on its `own` edge, which it hides."""
        scene, high = self._scene, HALF_HEIGHT
        wide, own = np.reshape(half_widths, (-1, 1, 1)), np.reshape(own, (-1, 1, 1))
        apart = places[:, :, None] - scene.centres
        on_node = (np.abs(apart.real) < np.array(scene.half_widths) + wide) & (
            np.abs(apart.imag) < scene.half_height + high + 2
        )
        apart = places[:, :, None] - self._middles
        dx, dy = np.abs(self._halves.real), np.abs(self._halves.imag)
        on_line = (
            (np.abs(apart.real) < wide + dx)
            & (np.abs(apart.imag) < high + dy)
            & (np.abs((apart * self._halves.conj()).imag) < wide * dy + high * dx)
            & (self._edges != own)
            & ((self._edges != _UPRIGHT) | (own < 0))
        )
        left, top, width, height, _ = scene.frame
        inside = (np.abs(places.real - left - width / 2) < width / 2 + 8 - wide[:, :, 0]) & (
            np.abs(places.imag - top - height / 2) < height / 2 - high + 3
        )
        usable: NDArray[np.bool_] = inside & ~on_node.any(axis=2) & ~on_line.any(axis=2)
        return usable

    def hold(self, x: float, y: float, half_width: float) -> None:
        self._taken.append((x, y, half_width))

    def take(self, places: list[complex], usable: list[bool], half_width: float) -> complex | None:
        """Claim the first usable place that no label holds yet."""
        for place, is_usable in zip(places, usable, strict=True):
            x, y = place.real, place.imag
            if is_usable and not any(
                abs(y - other_y) < 2 * HALF_HEIGHT + 1 and abs(x - other_x) < reach + half_width + 1
                for other_x, other_y, reach in self._taken
            ):
                self.hold(x, y, half_width)
                return place
        return None
