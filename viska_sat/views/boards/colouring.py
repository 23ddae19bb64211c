"""A graph being coloured. An open node shows the colours that it has left."""

import math
from functools import lru_cache

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.formula.puzzles.colouring import Colouring
from viska_sat.views.boards import drawing
from viska_sat.views.boards.drawing import Area, Painter, Place
from viska_sat.views.boards.graph_layout import closest_gap, layout
from viska_sat.views.boards.marks import (
    DECIDED,
    DECIDED_OUT,
    IMPLIED,
    IMPLIED_OUT,
    OPEN,
    Marks,
    sole_placed,
)

# Red is kept for conflicts. Past six the inks repeat, and the numbers tell the colours apart.
INKS = (Ink.TRUE, Ink.GOOD, Ink.LEARNT, Ink.DECISION, Ink.TEXT, Ink.FALSE)

# A larger graph would be a hairball, so its nodes stand in rows.
_MOST_NODES = 100
_MOST_EDGES = 800
_MOST_TEXTS = 240
_LARGEST_RADIUS = 36
_MOST_PIPS = 12


@lru_cache(maxsize=2)
def _at_fault(puzzle: Colouring, blamed: frozenset[int]) -> tuple[list[int], list[tuple[int, int]]]:
    """The nodes that cannot all have a colour, and the edges that forbid it."""
    nodes, edges = set(), set()
    for clause in map(puzzle.cnf.signed_clause, blamed):
        first, last = puzzle.place(clause[0])[0], puzzle.place(clause[-1])[0]
        if clause[0] > 0:
            nodes.add(first)
        elif first != last:
            edges.add((first, last))
    return sorted(nodes), sorted(edges)


class ColouringPainter(Painter):
    def __init__(self, puzzle: Colouring, area: Area) -> None:
        super().__init__()
        self._puzzle, self.extent = puzzle, area
        self._shows_edges = puzzle.nodes <= _MOST_NODES and len(puzzle.edges) <= _MOST_EDGES
        self._centres, self._radius = self._as_graph() if self._shows_edges else self._in_rows()
        self._named = self._shows_edges and self._radius >= 12
        self._numbered = puzzle.nodes * (1 + self._named) <= _MOST_TEXTS and self._radius >= 7
        self._pip = self._radius * min(0.3, 1.5 / puzzle.colours)
        self._has_pips = puzzle.colours <= _MOST_PIPS and self._pip >= 1.5
        self._pips_numbered = self._pip >= 6.5 and puzzle.nodes * (1 + puzzle.colours) < _MOST_TEXTS

    def _as_graph(self) -> tuple[list[tuple[float, float]], float]:
        x, y, width, height = self.extent
        nodes = self._puzzle.nodes
        most = min(_LARGEST_RADIUS, 0.2 * math.sqrt(width * height / nodes))
        inner = (max(1, width - 2.6 * most), max(1, height - 2.6 * most - 20))
        points = layout(nodes, self._puzzle.edges, *inner)
        centres = [(x + width / 2 + dx, y + height / 2 + 10 + dy) for dx, dy in points.tolist()]
        return centres, max(3, min(most, closest_gap(points) * 0.36))

    def _in_rows(self) -> tuple[list[tuple[float, float]], float]:
        x, y, width, height = self.extent
        nodes = self._puzzle.nodes
        columns = math.ceil(math.sqrt(nodes * width / height))
        pitch = min(width / columns, height / math.ceil(nodes / columns))
        places = (divmod(node, columns) for node in range(nodes))
        centres = [(x + (column + 0.5) * pitch, y + (row + 0.5) * pitch) for row, column in places]
        return centres, min(_LARGEST_RADIUS, pitch * 0.38)

    def place(self, variable: int) -> Place:
        return Place(*self._centres[self._puzzle.place(variable)[0]], self._radius * 2.5)

    def variable_at(self, x: float, y: float, marks: Marks) -> int:
        colours = self._puzzle.colours
        for node, centre in enumerate(self._centres):
            if math.dist(centre, (x, y)) <= self._radius * 1.15:
                colour = sole_placed(marks.values[node * colours + 1 : (node + 1) * colours + 1])
                if colour < 0:
                    pips = [math.dist(self._pip_at(node, each), (x, y)) for each in range(colours)]
                    colour = pips.index(min(pips))
                return node * colours + colour + 1
        return 0

    def draw(self, picture: Picture, marks: Marks) -> None:
        nodes, colours = self._puzzle.nodes, self._puzzle.colours
        if self._shows_edges:
            self.stamp(picture, self._ground, marks.blamed)
        coloured = 0
        for node in range(nodes):
            values = marks.values[node * colours + 1 : (node + 1) * colours + 1]
            coloured += IMPLIED in values or DECIDED in values
            self.stamp(picture, self._node, node, values)
        self.stamp(picture, self._blame, marks.blamed)
        self.draw_marks(picture, marks)
        picture.note = f"{coloured:,} of {count_of(nodes, 'node')} coloured"
        if not self._shows_edges:
            picture.note += f" · {count_of(len(self._puzzle.edges), 'edge')} hidden"

    def culprits(self, blamed: frozenset[int]) -> str:
        nodes, edges = _at_fault(self._puzzle, blamed)
        return f"{count_of(len(nodes), 'node')} and {count_of(len(edges), 'edge')}"

    def _blame(self, picture: Picture, blamed: frozenset[int]) -> None:
        for node in _at_fault(self._puzzle, blamed)[0]:
            picture.disc(*self._centres[node], self._radius * 1.25, Ink.NONE, Ink.CONFLICT, 2.5)

    def _ground(self, picture: Picture, blamed: frozenset[int]) -> None:
        edges = self._puzzle.edges
        width, alpha = (2, 1.0) if len(edges) <= 60 else (1, max(0.35, 60 / len(edges)))
        for a, b in edges:
            picture.line(
                *self._centres[a - 1], *self._centres[b - 1], Ink.FALSE, width, alpha=alpha
            )
        for a, b in _at_fault(self._puzzle, blamed)[1]:
            picture.line(*self._centres[a], *self._centres[b], Ink.CONFLICT, 3)
        if self._named:
            for node, (x, y) in enumerate(self._centres, 1):
                above = y - self._radius * 1.25 - 8
                picture.box(x - 13, above - 7, 26, 14, Ink.PANEL, 5)
                picture.text(x, above, f"n{node}", Ink.MUTED, 13, CENTRE)

    def _pip_at(self, node: int, colour: int) -> tuple[float, float]:
        x, y = self._centres[node]
        turn, orbit = 2 * math.pi * colour / self._puzzle.colours, self._radius * 0.84 - self._pip
        return x + orbit * math.sin(turn), y - orbit * math.cos(turn)

    def _node(self, picture: Picture, node: int, values: bytes) -> None:
        (x, y), radius = self._centres[node], self._radius
        colour = sole_placed(values)
        if colour >= 0:
            ink = INKS[colour % len(INKS)]
            drawing.draw_token(picture, Place(x, y, 2 * radius), values[colour], ink)
            if self._numbered:
                size = max(9, round(radius * 0.9))
                picture.text(x, y, str(colour + 1), Ink.ON_FILL, size, CENTRE, bold=True)
            return
        picture.disc(x, y, radius, Ink.WELL, Ink.MUTED, 1.5)
        for colour, value in enumerate(values if self._has_pips else b""):
            at, ink = self._pip_at(node, colour), INKS[colour % len(INKS)]
            if value in (DECIDED_OUT, IMPLIED_OUT):
                drawing.draw_ruled_out(picture, Place(*at, self._pip * 0.9), value)
                continue
            if value == OPEN:
                picture.disc(*at, self._pip, ink, ink, 1, 0.2)
            else:
                drawing.draw_token(picture, Place(*at, 2 * self._pip), value, ink)
            if self._pips_numbered:
                lettering = ink if value == OPEN else Ink.ON_FILL
                picture.text(*at, str(colour + 1), lettering, round(self._pip * 1.35), CENTRE)
