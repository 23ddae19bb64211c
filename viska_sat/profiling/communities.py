"""Communities of the variable graph, by the Leiden method, and the one that a run points out."""

from typing import NamedTuple

import numpy as np

from viska_sat.drawing.bulk import Floats, Integers
from viska_sat.profiling import interaction
from viska_sat.profiling.incidence import Incidence, largest_first, totals

#: Past so many pairs in all, a clause joins each variable only to the next few, in a ring.
_MOST_PAIRS = 1_500_000
_FARTHEST = 16
_MOST_NODES, _MOST_EDGES = 60_000, 400_000
#: One clause ties a variable to the others with this weight at most.
_STRONGEST_TIE = 8
#: Low enough to part a hot spot only where under 5% of its edges cross.
_COARSE = 0.1
#: A hot spot holds this share of the work at least, and more than the share of edges it leaks.
_LEAST_WORK = 0.5
#: Warmth is 1 for a variable with a typical share of the work, or more.
_COLD, _LEAST_WARMTH = 0.05, 0.004
#: What a spot of cold variables alone would lose, beside all of the work or of the edges.
_COST_OF_COLD = 0.4


class Graph(NamedTuple):
    """Each edge is listed from both ends, in order."""

    count: int  # type: ignore[assignment]
    tails: Integers
    heads: Integers
    weights: Floats

    def degrees(self) -> Floats:
        return totals(self.tails, self.weights, self.count)

    def among(self, nodes: Integers) -> "Graph":
        """The graph of these ascending nodes alone, numbered in that order."""
        numbers = np.full(self.count, -1)
        numbers[nodes] = np.arange(len(nodes))
        tails, heads = numbers[self.tails], numbers[self.heads]
        kept = (tails >= 0) & (heads >= 0)
        return Graph(len(nodes), tails[kept], heads[kept], self.weights[kept])


def variable_graph(formula: Incidence) -> Graph:
    """Two variables are joined once for each clause that holds both; long clauses count less."""
    sizes, variables = formula.sizes, formula.variables.astype(np.intp)
    reach = _FARTHEST
    while reach > 1 and (sizes * np.minimum(sizes // 2, reach)).sum() > _MOST_PAIRS:
        reach //= 2
    partners = np.maximum(1, np.minimum(sizes - 1, 2 * reach))
    weight = np.minimum(sizes - 1, _STRONGEST_TIE) / partners
    places = np.arange(len(variables))
    keys, weights = [], []
    for distance in range(1, reach + 1):
        places = places[sizes[formula.clauses[places]] >= 2 * distance]
        clause = formula.clauses[places]
        size, end = sizes[clause], formula.offsets[clause + 1]
        wraps = places + distance >= end
        first, second = variables[places], variables[places + distance - wraps * size]
        # Across the middle of a ring, a pair is met from both ends.
        kept = (first != second) & ~(wraps & (size == 2 * distance))
        first, second, each = first[kept], second[kept], weight[clause[kept]]
        keys += [first << 32 | second, second << 32 | first]
        weights += [each, each]
    edges, places = np.unique(np.concatenate(keys), return_inverse=True)
    summed = totals(places, np.concatenate(weights), len(edges))
    return Graph(formula.variable_count, edges >> 32, edges & 0xFFFFFFFF, summed)


def communities(graph: Graph, resolution: float = 1) -> Integers:
    """A number for each node. Those with no edge share 0."""
    clusters, small = _shrunk(graph)
    # A cluster with no edge left is a community of its own.
    labels = np.arange(small.count) + small.count + 1
    joined = np.flatnonzero(small.degrees())
    if len(joined):
        labels[joined] = _leiden(small.among(joined), resolution) + 1
    return np.where(graph.degrees() > 0, labels[clusters], 0)


def _leiden(graph: Graph, resolution: float) -> Integers:
    from graspologic_native import leiden_csr

    starts = np.searchsorted(graph.tails, np.arange(graph.count + 1)).astype(np.int64)
    _, found = leiden_csr(
        starts, graph.heads.astype(np.int32), graph.weights, graph.count,
        resolution=resolution, seed=1, max_local_moving_iterations=3,
    )  # fmt: skip
    return np.fromiter(map(found.get, range(graph.count)), np.intp, graph.count)


def _shrunk(graph: Graph) -> tuple[Integers, Graph]:
    """Each node's cluster, and the clusters' heaviest edges: a large graph would take minutes."""
    clusters = np.arange(graph.count)
    if graph.count <= _MOST_NODES and len(graph.tails) <= 2 * _MOST_EDGES:
        return clusters, graph
    once, random = graph.tails < graph.heads, np.random.default_rng(1)
    edges = graph.tails[once], graph.heads[once], graph.weights[once]
    coarse = interaction.Graph(np.ones(graph.count), *edges)
    while len(coarse.masses) > _MOST_NODES:
        merges, coarse = interaction.coarsened(coarse, random)
        clusters = merges[clusters]
        if len(coarse.masses) > 0.9 * len(merges):
            break
    masses, first, second, weights = coarse
    if len(first) > _MOST_EDGES:
        degrees = interaction.degrees(coarse)
        part = weights / np.minimum(degrees[first], degrees[second])
        kept = np.argpartition(-part * random.uniform(0.9, 1, len(part)), _MOST_EDGES)[:_MOST_EDGES]
        first, second, weights = first[kept], second[kept], weights[kept]
    tails, heads = np.concatenate((first, second)), np.concatenate((second, first))
    order = np.argsort(tails << 32 | heads)
    return clusters, Graph(len(masses), tails[order], heads[order], np.tile(weights, 2)[order])


def with_hot_spots(graph: Graph, labels: Integers, credit: Floats) -> Integers:
    """Make a community of the small, close-knit set that holds most of the work, if there is one.

    The graph alone would sink a small hard part into its neighbours, or cut it into pieces.
    """
    hot = _hot_spot(graph, credit)
    if not len(hot):
        return labels
    labels = labels.copy()
    labels[hot] = labels.max() + 1 + communities(graph.among(hot), _COARSE)
    return labels


def _hot_spot(graph: Graph, credit: Floats) -> Integers:
    """Take variables from the warmest on, and stop where least work and fewest edges are left."""
    if not credit.any():
        return np.zeros(0, np.intp)
    degrees = np.maximum(graph.degrees(), 1e-9)
    work = credit / credit.sum()
    # Capped, and spread to neighbours: a run may barely touch some variables of a hard part.
    warmth = np.minimum(work / (work @ work), 1)
    is_cold = warmth < _COLD
    for _ in range(2):
        around = totals(graph.tails, graph.weights * warmth[graph.heads], graph.count) / degrees
        warmth = (warmth + 2 * around) / 3
    order = largest_first(np.where(warmth > _LEAST_WARMTH, warmth, 0))[: graph.count // 2]
    if len(order) < 2:
        return order[:0]
    rank = np.full(graph.count, len(order))
    rank[order] = np.arange(len(order))
    joins_at = np.maximum(rank[graph.tails], rank[graph.heads])
    inside = np.cumsum(totals(joins_at, graph.weights, len(order) + 1))[:-1]
    leak = 1 - inside / np.cumsum(degrees[order])
    held = np.cumsum(work[order])
    cold = np.cumsum(is_cold[order]) / np.arange(1, len(order) + 1)
    last = int(np.argmax(held - leak - _COST_OF_COLD * cold))
    is_spot = held[last] >= max(_LEAST_WORK, leak[last] + 0.1)
    # One that only the limit of half the variables has ended is no spot.
    return np.sort(order[: last + 1]) if is_spot and last < 0.45 * graph.count else order[:0]
