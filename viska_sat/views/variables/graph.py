"""The interaction graph of a formula, and coarser graphs made from it.

This runs beside the window, so all work on large arrays is done by NumPy calls that release the
interpreter's lock.
"""

from typing import NamedTuple

import numpy as np

from viska_sat.formula.cnf import Cnf
from viska_sat.views.bulk import Floats, Integers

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
    ordered = np.sort(occurrences)
    variables = ordered[run_starts(ordered)].astype(np.intp)
    nodes = np.searchsorted(variables, occurrences.astype(np.intp))

    sizes = np.diff(offsets)
    clause = np.searchsorted(offsets, np.arange(len(nodes)), "right") - 1
    start, size = offsets[clause], sizes[clause]
    place = np.arange(len(nodes)) - start
    longest = int(sizes.max(initial=0))
    complete = (sizes * (sizes - 1) // 2).sum() <= _MOST_PAIRS
    firsts, seconds, weights = [], [], []
    for distance in range(1, max(2, longest // 2 + 1) if complete else 2):
        chosen = np.flatnonzero(size >= 2 * distance)
        firsts.append(nodes[chosen])
        seconds.append(nodes[start[chosen] + (place[chosen] + distance) % size[chosen]])
        # Each clause pulls as hard as any other, whatever its size.
        weights.append(1 / size[chosen] / (size[chosen] // 2 if complete else 1))
    graph = _merged(np.ones(len(variables)), *map(np.concatenate, (firsts, seconds, weights)))
    # Without this, a few variables that occur everywhere would pull all others into one ball.
    pull = degrees(graph)
    eased = graph.weights / np.sqrt(pull[graph.first] * pull[graph.second])
    return variables, graph._replace(weights=eased)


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
    return clusters, _merged(masses, clusters[graph.first], clusters[graph.second], graph.weights)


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


def _merged(masses: Floats, first: Integers, second: Integers, weights: Floats) -> Graph:
    """A graph without loops, in which parallel edges have become one."""
    count = max(1, len(masses))
    proper = np.flatnonzero(first != second)
    keys = (np.minimum(first, second) * count + np.maximum(first, second))[proper]
    order = np.argsort(keys)
    keys = keys[order]
    starts = run_starts(keys)
    running = np.concatenate(([0], np.cumsum(weights[proper[order]])))
    merged = np.maximum(np.diff(running[np.append(starts, len(keys))]), 1e-9)
    return Graph(masses, keys[starts] // count, keys[starts] % count, merged)
