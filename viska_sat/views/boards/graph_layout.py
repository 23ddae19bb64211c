"""Places for the nodes of a small graph, so that distance on the page follows distance in it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_ROUNDS = 80
_SPREADING_ROUNDS = 60

Points = NDArray[np.float64]


def layout(nodes: int, edges: Sequence[tuple[int, int]], width: float, height: float) -> Points:
    """A row of x and y for each node, centred on 0 and within `width` and `height`."""
    if nodes == 1:
        return np.zeros((1, 2))
    size = np.array([width, height])
    points = _fitted(_least_stress(_distances(nodes, edges)), size)
    wanted = min(0.95, 0.5 + nodes / 60) * np.sqrt(width * height / nodes)
    for _ in range(_SPREADING_ROUNDS):
        apart, gaps = _gaps(points)
        push = np.maximum(0, wanted - gaps) / gaps
        points = np.clip(points + 0.25 * np.einsum("ij,ijk->ik", push, apart), -size / 2, size / 2)
    return points


def closest_gap(points: Points) -> float:
    return float(_gaps(points)[1].min())


def _gaps(points: Points) -> tuple[Points, Points]:
    apart = points[:, None] - points[None]
    gaps = np.maximum(np.hypot(apart[..., 0], apart[..., 1]), 1e-9)
    np.fill_diagonal(gaps, 1e9)
    return apart, gaps


def _distances(nodes: int, edges: Sequence[tuple[int, int]]) -> Points:
    distances = np.full((nodes, nodes), np.inf)
    for a, b in edges:
        distances[a - 1, b - 1] = distances[b - 1, a - 1] = 1
    np.fill_diagonal(distances, 0)
    for via in range(nodes):
        np.minimum(distances, distances[:, via, None] + distances[via], out=distances)
    unconnected = np.isinf(distances)
    distances[unconnected] = distances[~unconnected].max() + 1
    return distances


def _least_stress(distances: Points) -> Points:
    """Stress majorisation from classical scaling, nudged so that twin nodes come apart."""
    nodes = len(distances)
    squared = distances**2
    centred = squared - squared.mean(0) - squared.mean(1)[:, None] + squared.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    turns = np.arange(nodes) * 2.4
    points: Points = vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))
    points += 0.05 * np.column_stack([np.cos(turns), np.sin(turns)])
    weights = 1 / np.maximum(squared, 1)
    np.fill_diagonal(weights, 0)
    for _ in range(_ROUNDS):
        apart, gaps = _gaps(points)
        pull = weights @ points + np.einsum("ij,ijk->ik", weights * distances / gaps, apart)
        points = (points + 3 * pull / weights.sum(1)[:, None]) / 4
    return points


def _fitted(points: Points, size: Points) -> Points:
    low, high = points.min(0), points.max(0)
    scales = size / np.maximum(high - low, 1e-9)
    # Some stretching uses the room; more would distort the graph.
    fitted: Points = (points - (low + high) / 2) * np.minimum(scales, 1.3 * scales.min())
    return fitted
