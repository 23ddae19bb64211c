"""Laying out the interaction graph from coarse to fine, on a thread beside the window."""

import math
import threading
import time
import weakref
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from viska_sat.drawing.bulk import Integers, Points
from viska_sat.formula.cnf import Cnf
from viska_sat.profiling.interaction import (
    Graph,
    coarsened,
    interaction_graph,
    nearest_first,
    sums,
)
from viska_sat.views.variables import forces

_COARSEST = 30
_MOST_CLUSTERS = 1400
_MOST_LINKS = 2400
_SECONDS_BETWEEN_DRAFTS = 0.1


class Layout(NamedTuple):
    """Nodes are numbered in the order of `variables`, and lie in the unit square."""

    variables: Integers
    points: Points
    #: The nodes shuffled, and their places in that order: any start of it is a fair sample.
    shuffled: Integers
    shuffled_x: np.typing.NDArray[np.float32]
    shuffled_y: np.typing.NDArray[np.float32]
    #: Node n's neighbours are `neighbours[offsets[n] : offsets[n + 1]]`, nearest first. Both are
    #: empty in a draft.
    offsets: Integers
    neighbours: Integers
    #: Both ends of the strongest links between clusters, for when single edges are too small.
    link_starts: Points
    link_ends: Points

    def nodes_of(self, variables: list[int] | Integers) -> Integers:
        """The nodes of those of the variables that are in the graph."""
        wanted = np.array(variables, np.intp)
        nodes = np.minimum(np.searchsorted(self.variables, wanted), len(self.variables) - 1)
        found: Integers = nodes[self.variables[nodes] == wanted]
        return found


#: Finished layouts by their formula's id, while it lives: every run of it shows the same graph.
_finished: dict[int, Layout | None] = {}


class LayoutThread:
    """`layout` is replaced by better ones until `done`. The last depends on the formula alone."""

    def __init__(self, cnf: Cnf) -> None:
        self.done = id(cnf) in _finished
        self.layout = _finished[id(cnf)] if self.done else None
        self.failure = ""
        self._stopping = False
        self._thread: threading.Thread | None = None
        if not self.done:
            self._thread = threading.Thread(
                target=self._run, args=(cnf,), name="layout", daemon=True
            )
            self._thread.start()

    def wait(self) -> None:
        if self._thread:
            self._thread.join()

    def stop(self) -> None:
        """Ask the thread to end at its next round, which may be too far off to wait for."""
        self._stopping = True

    def _run(self, cnf: Cnf) -> None:
        try:
            for layout in _layouts(cnf):
                if self._stopping:
                    return
                self.layout = layout or self.layout
            _finished[id(cnf)] = self.layout
            weakref.finalize(cnf, _finished.pop, id(cnf), None)
        except MemoryError:
            self.failure = "There is not enough memory to lay out this formula's graph."
        finally:
            self.done = True


def _layouts(cnf: Cnf) -> Iterator[Layout | None]:
    """Drafts now and then, None after each other piece of work, and the finished layout last."""
    variables, finest = interaction_graph(cnf)
    count = len(variables)
    if not count:
        return
    random = np.random.default_rng(1)
    graphs, merges = [finest], []
    while len(graphs[-1].masses) > _COARSEST:
        yield None
        clusters, coarser = coarsened(graphs[-1], random)
        if len(coarser.masses) > 0.93 * len(clusters):
            break
        graphs.append(coarser)
        merges.append(clusters)
    shuffled = np.argsort(random.random(count))
    no_nodes, no_points = np.zeros(0, np.intp), np.zeros(0, complex)

    def draft(points: Points) -> Layout:
        x, y = points.real[shuffled].astype(np.float32), points.imag[shuffled].astype(np.float32)
        return Layout(variables, points, shuffled, x, y, no_nodes, no_nodes, no_points, no_points)

    points = _scatter(len(graphs[-1].masses), random)
    due = time.monotonic()
    for level in reversed(range(len(graphs))):
        graph = graphs[level]
        size = len(graph.masses)
        coarsest = level == len(merges)
        if not coarsest:
            points = points[merges[level]] + _scatter(size, random) * (0.3 / np.sqrt(size))
        rounds = int(np.clip(2e6 / (size + len(graph.first) + 1), 8, 150 if coarsest else 50))
        step = 0.5 if coarsest else max(0.03, 2 / np.sqrt(size))
        for relaxed in forces.relax(graph, points, rounds, step):
            points = relaxed
            if time.monotonic() < due:
                yield None
                continue
            yield draft(_squared(_levelled(points))[_clusters(merges[:level], count)])
            due = time.monotonic() + _SECONDS_BETWEEN_DRAFTS * (1 + count / 1e5)
    points = _squared(_levelled(points))
    if 1 < count <= forces.MOST_EXACT:
        *_, points = forces.spread(points, 60)
    elif count > forces.MOST_EXACT:
        for swollen in forces.swell(points, 24):
            points = _squared(swollen)
            yield draft(points)
        points = _squared(_parted(points, random))

    level = next(
        (level for level, graph in enumerate(graphs) if len(graph.masses) <= _MOST_CLUSTERS),
        len(merges),
    )
    starts, ends = _links(graphs[level], _clusters(merges[:level], count), points)
    graphs.clear()
    first, second = finest.first, finest.second
    lengths = np.tile(np.abs(points[first] - points[second]), 2)
    tails, heads = np.concatenate((first, second)), np.concatenate((second, first))
    tails, heads = nearest_first(tails, heads, lengths, count)
    yield draft(points)._replace(
        offsets=np.searchsorted(tails, np.arange(count + 1)),
        neighbours=heads,
        link_starts=starts,
        link_ends=ends,
    )


def _scatter(count: int, random: np.random.Generator) -> Points:
    return random.normal(size=count) + 1j * random.normal(size=count)


def _clusters(merges: list[Integers], count: int) -> Integers:
    """The cluster of each of the finest graph's nodes after these merges."""
    clusters = np.arange(count)
    for merge in merges:
        clusters = merge[clusters]
    return clusters


def _parted(points: Points, random: np.random.Generator) -> Points:
    """Scatter nodes that lie on each other: the forces treat twins alike, and cannot part them."""
    side = 5 * math.isqrt(len(points))
    cells = (points.real * side).astype(np.intp) * (side + 1) + (points.imag * side).astype(np.intp)
    ordered = np.sort(cells)
    others = np.searchsorted(ordered, cells, "right") - np.searchsorted(ordered, cells) - 1
    parted: Points = points + _scatter(len(points), random) * (0.7 * np.sqrt(others) / side)
    return parted


def _levelled(points: Points) -> Points:
    """The points turned so that their long axis is level."""
    points = points - points.mean()
    turned: Points = points * np.exp(-0.5j * np.angle((points * points).sum()))
    return turned


def _squared(points: Points) -> Points:
    """The points stretched over the unit square, as far as their shape bears it."""
    longest = np.ptp(points.real) + 1e-9
    x = (points.real - (points.real.min() + points.real.max()) / 2) / longest
    y = points.imag - (points.imag.min() + points.imag.max()) / 2
    squared: Points = x + 1j * y / max(np.ptp(y), longest / 4) + (0.5 + 0.5j)
    return squared


def _links(graph: Graph, clusters: Integers, points: Points) -> tuple[Points, Points]:
    count = len(graph.masses)
    centres = sums(clusters, points.real, count) + 1j * sums(clusters, points.imag, count)
    centres /= graph.masses
    starts, ends = centres[graph.first], centres[graph.second]
    length = np.abs(ends - starts)
    best = np.argsort(length / np.sqrt(graph.weights))[:_MOST_LINKS]
    best = best[length[best] < 0.15]
    return starts[best], ends[best]
