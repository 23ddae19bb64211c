"""A conflict's cone in its layers, in the picture's pixels.

Edges run level through a column, between its nodes, and bend only in the gaps between columns.
So none touches a node, or the tag under it.
"""

from array import array
from itertools import accumulate, pairwise

import numpy as np

from viska_sat.drawing.bulk import Points
from viska_sat.views.implication.excerpt import BOTTOM, Excerpt, Node, Room
from viska_sat.views.implication.layers import PASSING, layered
from viska_sat.views.implication.naming import MARGIN, Namer, fitted_name
from viska_sat.views.implication.routing import Routes
from viska_sat.views.implication.scene import Frame, Scene
from viska_sat.views.implication.spacing import heights

# Lengths at a unit of 1: a node's half height, what it needs above and below its centre, and what
# a passing edge would like on each side.
_HALF, _ABOVE, _BELOW, _BESIDE_EDGE = 12, 17, 30, 4
_TEXT, _RING, _NARROWEST, _WIDEST, _GAP, _WIDEST_GAP = 13, 4, 56, 124, 28, 110
_MOST_STRETCH = 1.6
_ALONG = np.array([0, 0.12, 0.27, 0.5, 0.73, 0.88, 1])
_BEND = _ALONG**2 * (3 - 2 * _ALONG)
_BULGE = np.sqrt(np.sin(np.pi * _ALONG).clip(0))


def unit_of(frame: Frame) -> float:
    """Everything grows a little in a large panel."""
    magnified = max(1, frame.scale)
    roomy = min(frame.width / 900, frame.height / 620) / magnified
    return frame.scale * min(1.5, max(1, roomy))


def cone_room(namer: Namer, frame: Frame) -> Room:
    unit = unit_of(frame)
    columns = (frame.width / unit + _GAP) / (_column_width(namer, frame) + _GAP)
    rows = (frame.height / unit - 12) / (_ABOVE + _BELOW + _BESIDE_EDGE)
    return Room(max(2, int(columns)), max(2, int(rows)))


def _column_width(namer: Namer, frame: Frame) -> float:
    size = 12 if namer.problem.names else _TEXT
    widest = min(_WIDEST, (frame.width / unit_of(frame) - _GAP) / 2)
    return min(widest, max(_NARROWEST, namer.ems * size + _HALF * MARGIN + 2 * _RING))


class ConeScene(Scene):
    """`spare` is a node that the step is about but the page lacks. It stands aside, unjoined."""

    def __init__(
        self, namer: Namer, excerpt: Excerpt, frame: Frame, spare: Node | None, hurried: bool
    ) -> None:
        nodes = excerpt.core + excerpt.sources
        super().__init__(nodes, excerpt.part, frame)
        self.unit = unit = unit_of(frame)
        self._choose_edges(len(excerpt.core))
        order = (*reversed(range(len(excerpt.core))), *range(len(excerpt.core), len(nodes)))
        edges = tuple(zip(self.tails, self.heads, strict=True))
        self.layers = layered(order, edges, cone_room(namer, frame), hurried)
        if spare:
            self.index[spare.literal] = len(nodes)
            self.nodes += (spare,)
            self._join([], len(nodes))

        self.half_height, self.head_length = _HALF * unit, 7 * unit
        self.text_size = size = round((12 if namer.problem.names else _TEXT) * unit)
        widest = (_column_width(namer, frame) - 2 * _RING + 1) * unit
        self.names = [
            fitted_name(namer.name(node), size, self.half_height, widest) for node in self.nodes
        ]
        self.half_widths = [name.half_width for name in self.names]
        self._place_rows()
        self._place_columns(widest / 2 + _RING * unit)
        self._place_nodes()
        if self.tails:
            self._route_edges()

    def _choose_edges(self, core: int) -> None:
        index = self.index
        for number, node in enumerate(self.nodes):
            tails = [index[parent] for parent in node.parents if parent in index]
            if node.literal != BOTTOM:
                tails = self._latest_few(tails) if number < core else []
            self._join(tails, number)
        self.first_shortcut = len(self.tails)
        loose = [number for number in range(core - 1) if number not in self._joined]
        self.tails += loose
        self.heads += [index[BOTTOM]] * len(loose)

    def _place_rows(self) -> None:
        """Each item's height, and how far it reaches above and below that."""
        (nodes, starts, paths), unit, frame = self.layers, self.unit, self.frame
        #: For each item, its reach above and below.
        self.reaches: list[tuple[float, float]] = []
        highest, slacks, room = array("d"), array("d"), frame.height - 6
        of_node = (_ABOVE * unit, _BELOW * unit)
        for first, end in pairwise(starts):
            passing = nodes[first:end].count(PASSING)
            left = room - (end - first - passing) * sum(of_node)
            side = max(0.1, min(_BESIDE_EDGE * unit, left / (2 * passing or 1)))
            y = frame.top + 3
            for node in nodes[first:end]:
                reach = (side, side) if node == PASSING else of_node
                self.reaches.append(reach)
                highest.append(y + reach[0])
                y += reach[0] + reach[1]
            slacks.append(max(0, left - 2 * side * passing))
        links, strengths = array("i"), array("d")
        for path in paths:
            for link in pairwise(path):
                links.extend(link)
                strengths.append((1, 1.5, 8)[(nodes[link[0]] < 0) + (nodes[link[1]] < 0)])
        ys = np.array(heights(highest, slacks, array("i", starts), links, strengths))
        low, high = ys.min(), ys.max()
        free = room - sum(of_node)
        stretch = min(_MOST_STRETCH, max(1, free / max(1, high - low)))
        self.item_ys = frame.top + 3 + of_node[0] + free / 2 + (ys - (low + high) / 2) * stretch
        if high - low > free:
            self.item_ys = ys

    def _place_columns(self, widest_half: float) -> None:
        """A gap is the wider, the steeper its edges."""
        (nodes, starts, paths), unit, frame = self.layers, self.unit, self.frame
        self.item_columns = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        halves = [
            max(
                [self.half_widths[node] + _RING * unit for node in nodes[first:end] if node >= 0]
                + [_NARROWEST * unit / 2]
            )
            for first, end in pairwise(starts)
        ]
        halves[-1] = widest_half
        self._links = np.array(
            [(edge, *link) for edge, path in enumerate(paths) for link in pairwise(path)], np.intp
        ).reshape(-1, 3)
        _, tails, heads = self._links.T
        drops = np.zeros(len(halves))
        np.maximum.at(
            drops, self.item_columns[heads], abs(self.item_ys[heads] - self.item_ys[tails])
        )
        shares = np.sqrt(drops[1:] + 40 * unit)
        spare = frame.width - 4 - 2 * sum(halves)
        gaps = np.minimum(_WIDEST_GAP * unit, spare * shares / shares.sum()).tolist()
        left = frame.left + 2 + (spare - sum(gaps)) / 2
        steps = (2 * half + gap for half, gap in zip(halves, gaps, strict=False))
        self.lefts = np.array(list(accumulate(steps, initial=left)))
        self.rights = self.lefts + 2 * np.array(halves)
        self.column_width = frame.width / len(halves)

    def _place_nodes(self) -> None:
        middles = ((self.lefts + self.rights) / 2)[self.item_columns]
        self._points = middles + 1j * self.item_ys
        nodes = np.array(self.layers.nodes)
        self.centres = np.zeros(len(self.nodes), complex)
        self.centres[nodes[nodes >= 0]] = self._points[nodes >= 0]
        if len(self.nodes) > nodes.max() + 1:
            top, bottom = self.frame.top + 3, self.frame.top + self.frame.height - 3
            is_low = self.item_ys[-1] > (top + bottom) / 2
            y = top + _ABOVE * self.unit if is_low else bottom - _BELOW * self.unit
            self.centres[-1] = middles[-1] + 1j * y
        self.xs, self.ys = self.centres.real.tolist(), self.centres.imag.tolist()

    def _route_edges(self) -> None:
        edges, tails, heads = self._links.T
        nodes, columns, ys = np.array(self.layers.nodes), self.item_columns, self.item_ys
        reach = np.where(nodes >= 0, np.array(self.half_widths)[nodes] + _RING * self.unit, 0)
        leaves = self._points + reach
        tips = self._points - reach
        necks = tips - self.head_length * (nodes >= 0)
        exits = self.rights[columns] + 1j * ys
        entries = np.minimum(self.lefts[columns] - self.head_length / 2, necks.real) + 1j * ys
        # All bends of one gap have the same ends, so two cross only if their order changes.
        doors = np.full(len(self.lefts), np.inf)
        np.minimum.at(doors, columns, entries.real)
        entries = doors[columns] + 1j * ys

        within = columns[tails] == columns[heads]
        start, end = np.where(within, entries[tails], exits[tails]), entries[heads]
        bends = start[:, None] + (end - start).real[:, None] * _ALONG
        bends += 1j * (end - start).imag[:, None] * _BEND - within[:, None] * 9 * self.unit * _BULGE
        first = np.where(within, tips[tails], leaves[tails])
        # A level bend needs one piece; those of no length are never drawn.
        is_level = abs((end - start).imag) < 0.5
        bends[is_level, 1:-1] = start[is_level, None]
        lines = np.column_stack((first, bends, necks[heads]))
        last = np.flatnonzero(np.diff(edges, append=-1))
        edge_necks, edge_tips = necks[heads[last]], tips[heads[last]]
        # Neighbours in one column are joined directly, from the upper one's tag.
        drop = ys[heads] - ys[tails]
        clear = (_ABOVE + _BELOW + 8) * self.unit
        for link in np.flatnonzero(within & (abs(heads - tails) == 1) & (abs(drop) > clear)):
            edge = edges[link]
            lines[link], edge_tips[edge] = self._upright(tails[link], heads[link])
            edge_necks[edge] = lines[link, -1]
        pieces = lines.shape[1] - 1
        self.routes = Routes(
            edge_necks, edge_tips, lines[:, :-1].ravel(), lines[:, 1:].ravel(), edges.repeat(pieces)
        )

    def _upright(self, tail: int, head: int) -> tuple[Points, complex]:
        upper, lower = sorted((tail, head))
        ends = [
            self._points[upper] + 1j * _BELOW * self.unit,
            self._points[lower] - 1j * _ABOVE * self.unit,
        ]
        start, tip = ends if tail < head else ends[::-1]
        neck = tip - (tip - start) / abs(tip - start) * self.head_length
        return np.array([start] + [neck] * (len(_ALONG) + 1)), tip
