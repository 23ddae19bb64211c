"""Force-directed placement: edges pull like springs, and all nodes push each other apart."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from viska_sat.drawing.bulk import Floats, Points
from viska_sat.profiling.interaction import Graph, degrees, sums

#: Up to so many nodes every pair is compared; beyond, the push comes from a mesh of masses.
MOST_EXACT = 300
_MESH = 96
# Padded, so that the convolution does not wrap round.
_SIDE = 2 * _MESH
# How many times the mean density a clump may keep.
_DENSEST = 5
# The share of the push that a pull to the middle cancels, to keep loose parts in sight.
_GRAVITY = 0.3


def relax(graph: Graph, points: Points, rounds: int, first_step: float) -> Iterator[Points]:
    """The points after each round. They stay centred, at a mean square radius of 1."""
    masses, first, second, weights = graph
    count, total = len(masses), masses.sum()
    stiffness = degrees(graph)
    velocity = np.zeros(count, complex)
    for done in range(rounds):
        points = points - (points * masses).sum() / total
        points /= np.sqrt((np.abs(points) ** 2 * masses).sum() / total) + 1e-12
        stretch = points[second] - points[first]
        pull_x, pull_y = stretch.real * weights, stretch.imag * weights
        pull = sums(first, pull_x, count) - sums(second, pull_x, count)
        pull = pull + 1j * (sums(first, pull_y, count) - sums(second, pull_y, count))
        # The push is as strong as it must be to balance the springs at this size.
        energy = (pull_x * stretch.real + pull_y * stretch.imag).sum() + 1e-9
        strength = energy / (1 - _GRAVITY) * masses / total
        field = (_exact_field if count <= MOST_EXACT else _mesh_field)(points, masses / total)
        move = (pull + strength * (2 * field - _GRAVITY * points)) / (stiffness + 4 * strength)
        velocity = 0.6 * velocity + 0.7 * move
        limit = first_step * (1 - done / rounds)
        velocity *= np.minimum(1, limit / (np.abs(velocity) + 1e-12))
        points = points + velocity
        yield points


def spread(points: Points, rounds: int) -> Iterator[Points]:
    """Part the points of a unit square that are too close for their labels, which are wide."""
    wanted = 0.9 / np.sqrt(len(points) + 2)
    for _ in range(rounds):
        apart = points[:, None] - points
        distance = np.abs(apart) + 1e-9
        points = points + (apart * (np.maximum(0, wanted - distance) / distance)).sum(axis=1) * 0.3
        points = np.clip(points.real, 0, 1) + 1j * np.clip(points.imag, 0, 1)
        yield points


def swell(points: Points, rounds: int) -> Iterator[Points]:
    """Let the densest clumps in a unit square grow, like gas, until their nodes can be seen."""
    for _ in range(rounds):
        mesh = _Mesh(points)
        density = mesh.gather(1 / len(points)) / mesh.spacing**2
        excess = np.log(np.maximum(1, density / _DENSEST))
        points = points + mesh.field(np.minimum(excess, 2)) * (0.05 * mesh.spacing)
        yield points


def _exact_field(points: Points, masses: Floats) -> Points:
    apart = points[:, None] - points
    field: Points = (apart * (masses / (apart.real**2 + apart.imag**2 + 1e-4))).sum(axis=1)
    return field


def _mesh_field(points: Points, masses: Floats) -> Points:
    mesh = _Mesh(points)
    return mesh.field(mesh.gather(masses)) * (1 / mesh.spacing)


class _Mesh:
    """A square mesh over some points, each of which is shared among the four knots round it."""

    def __init__(self, points: Points) -> None:
        x, y = points.real - points.real.min(), points.imag - points.imag.min()
        self.spacing = float(max(x.max(), y.max(), 1e-9)) / (_MESH - 1.001)
        x, y = x / self.spacing, y / self.spacing
        column, row = x.astype(np.intp), y.astype(np.intp)
        x, y = x - column, y - row
        self._knots = row * _SIDE + column
        self._shares = {0: (1 - x) * (1 - y), 1: x * (1 - y), _SIDE: (1 - x) * y, _SIDE + 1: x * y}

    def gather(self, masses: Floats | float) -> Floats:
        total = np.zeros(_SIDE**2)
        for corner, share in self._shares.items():
            total += sums(self._knots + corner, share * masses, _SIDE**2)
        return total

    def field(self, sources: Floats) -> Points:
        """The push on each point from sources at the knots, as a convolution."""
        pushes = np.fft.ifft2(np.fft.fft2(sources.reshape(_SIDE, _SIDE)) * _kernel()).ravel()
        field = np.zeros(len(self._knots), complex)
        for corner, share in self._shares.items():
            field += pushes[self._knots + corner] * share
        return field


@cache
def _kernel() -> Points:
    offsets = np.fft.fftfreq(_SIDE, 1 / _SIDE)
    apart = offsets + 1j * offsets[:, None]
    return np.fft.fft2(apart / (np.abs(apart) ** 2 + 0.25))
