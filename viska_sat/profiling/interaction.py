"""The interaction graph of a formula, and coarser graphs made from it.

This runs beside the window, so all work on large arrays is done by NumPy calls that release the
interpreter's lock.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from viska_sat.drawing.bulk import Floats, Integers
from viska_sat.formula.cnf import Cnf

#: Clauses past so many literals are left out of the graph.
MOST_LITERALS = 4_000_000
# With more pairs than this, a clause joins each variable only to the next, in a ring.
_MOST_PAIRS = 400_000
_SLICE = 1 << 16


class Graph(NamedTuple):
    """Each edge is listed once, with `first < second`. A node's mass counts its variables."""

    masses: Floats
    first: Integers
    second: Integers
    weights: Floats


def interaction_graph(cnf: Cnf) -> tuple[Integers, Graph]:
    """The variables that occur in clauses, ascending, and the graph with a node for each."""
    offsets = np.frombuffer(cnf.offsets, np.int64)
    offsets = offsets[: np.searchsorted(offsets, MOST_LITERALS, "right")]
    occurrences = np.abs(np.frombuffer(cnf.literals, np.int32)[: offsets[-1]])
    variables = _distinct(occurrences)
    sizes = np.diff(offsets)
    complete = (sizes * (sizes - 1) // 2).sum() <= _MOST_PAIRS
    # A slice of the clauses at a time keeps the working arrays small.
    slices = [
        _pairs(occurrences, offsets[start : start + _SLICE + 1], variables, complete)
        for start in range(0, len(offsets), _SLICE)
    ]
    keys, weights = map(np.concatenate, zip(*slices, strict=True))
    slices.clear()
    graph = _graph(np.ones(len(variables)), *_merged(keys, weights))
    # Without this, a few variables that occur everywhere would pull all others into one ball.
    pull = degrees(graph)
    eased = graph.weights / np.sqrt(pull[graph.first] * pull[graph.second])
    return variables, graph._replace(weights=eased)


def _pairs(
    occurrences: NDArray[np.int32], offsets: Integers, variables: Integers, complete: bool
) -> tuple[Integers, Floats]:
    """The keys and weights of the edges that some clauses make."""
    nodes = np.searchsorted(variables, occurrences[offsets[0] : offsets[-1]].astype(np.intp))
    sizes = np.diff(offsets)
    clause = np.searchsorted(offsets - offsets[0], np.arange(len(nodes)), "right") - 1
    start, size = offsets[clause] - offsets[0], sizes[clause]
    place = np.arange(len(nodes)) - start
    keys, weights = [], []
    for distance in range(1, max(2, int(sizes.max(initial=0)) // 2 + 1) if complete else 2):
        chosen = np.flatnonzero(size >= 2 * distance)
        others = nodes[start[chosen] + (place[chosen] + distance) % size[chosen]]
        keys.append(_keys(nodes[chosen], others))
        # Each clause pulls as hard as any other, whatever its size.
        weights.append(1 / size[chosen] / (size[chosen] // 2 if complete else 1))
    return _merged(np.concatenate(keys), np.concatenate(weights))


def coarsened(graph: Graph, random: np.random.Generator) -> tuple[Integers, Graph]:
    """Let most nodes join their closest neighbour among the rest. Also gives each one's cluster."""
    count = len(graph.masses)
    leads = random.random(count) < 0.35
    mixed = np.flatnonzero(leads[graph.first] != leads[graph.second])
    first, second = graph.first[mixed], graph.second[mixed]
    leader = np.where(leads[first], first, second)
    follower = first + second - leader
    distance = np.log2(graph.masses[leader] / graph.weights[mixed])
    follower, leader = nearest_first(follower, leader, distance, count)
    best = run_starts(follower)
    joined = np.arange(count)
    joined[follower[best]] = leader[best]
    numbers = np.cumsum(joined == np.arange(count)) - 1
    clusters = numbers[joined]
    masses = sums(clusters, graph.masses, int(numbers[-1]) + 1)
    keys = _keys(clusters[graph.first], clusters[graph.second])
    return clusters, _graph(masses, *_merged(keys, graph.weights))


def nearest_first(
    tails: Integers, heads: Integers, distances: Floats, count: int
) -> tuple[Integers, Integers]:
    """The edges sorted by tail, then by distance. One sort of packed keys beats `lexsort`."""
    if not len(tails):
        return tails, heads
    ranks = (distances - distances.min()) * (65535 / (np.ptp(distances) + 1e-9))
    keys = np.sort(((tails << 16) + ranks.astype(np.intp)) * count + heads)
    return keys // count >> 16, keys % count


def degrees(graph: Graph) -> Floats:
    count = len(graph.masses)
    return sums(graph.first, graph.weights, count) + sums(graph.second, graph.weights, count)


def sums(bins: Integers, values: Floats, count: int) -> Floats:
    """`bincount` in slices, since it checks its whole input while holding the lock."""
    total = np.zeros(count)
    step = max(_SLICE, count)
    for start in range(0, len(bins), step):
        total += np.bincount(bins[start : start + step], values[start : start + step], count)
    return total


def run_starts(ordered: Integers) -> Integers:
    differs = np.ones(len(ordered), bool)
    np.not_equal(ordered[1:], ordered[:-1], out=differs[1:])
    return np.flatnonzero(differs)


def _distinct(occurrences: NDArray[np.int32]) -> Integers:
    ordered = np.sort(occurrences).astype(np.intp)
    return ordered[run_starts(ordered)]


def _keys(first: Integers, second: Integers) -> Integers:
    """Each edge as one number."""
    keys: Integers = np.minimum(first, second) << 32 | np.maximum(first, second)
    return keys


def _merged(keys: Integers, weights: Floats) -> tuple[Integers, Floats]:
    """The edges in order, parallel ones as one."""
    order = np.argsort(keys)
    keys = keys[order]
    starts = run_starts(keys)
    running = np.concatenate(([0], np.cumsum(weights[order])))
    return keys[starts], np.maximum(np.diff(running[np.append(starts, len(keys))]), 1e-9)


def _graph(masses: Floats, keys: Integers, weights: Floats) -> Graph:
    first, second = keys >> 32, keys & 0xFFFFFFFF
    proper = np.flatnonzero(first != second)
    return Graph(masses, first[proper], second[proper], weights[proper])
