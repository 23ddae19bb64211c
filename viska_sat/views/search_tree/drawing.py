"""Draws the nodes of a search tree on a grid: a column for each branch, a row for each depth."""

from itertools import islice
from typing import NamedTuple

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, LEFT, Form, Picture, Target
from viska_sat.formula.problem import Problem
from viska_sat.state.tree_nodes import NodeKind, TreeNode
from viska_sat.views.chips import CORNER, HEIGHT, SIZE, chip_label, draw_bottom, draw_tick, fitted
from viska_sat.views.view import Camera, Moment

ROW = 44
_HALF = HEIGHT / 2
_FOLD_WIDTH = 52


class Grid(NamedTuple):
    """The root's centre, the distance between columns and the width of a chip."""

    x: float
    y: float
    column: float
    chip: float


def chip_width(problem: Problem) -> float:
    variables = [problem.cnf.num_vars, *islice(problem.names, 200)]
    return min(104, max(chip_label(problem.literal_name(-variable))[1] for variable in variables))


def _brief(number: int) -> str:
    """At most four characters, such as 987, 1.2k and 34M."""
    for unit, size in (("G", 10**9), ("M", 10**6), ("k", 10**3)):
        if number >= size:
            return f"{number * 10 // size / 10 if number < 10 * size else number // size}{unit}"
    return str(number)


class TreeDrawing:
    """Its own coordinates are the picture's; lengths are scaled as they are used."""

    def __init__(
        self, moment: Moment, picture: Picture, camera: Camera, grid: Grid, nodes: list[TreeNode]
    ) -> None:
        self._moment, self._picture, self._nodes = moment, picture, nodes
        scale = self._scale = camera.scale
        self._chip_width = grid.chip
        self._column, self._row = grid.column * scale, ROW * scale
        self._chip, self._half = grid.chip * scale, _HALF * scale
        self._small = max(6, round(12 * scale))
        left, top = camera.x + grid.x * scale, camera.y + grid.y * scale
        first = nodes[0].column
        self._places = [
            (left + (node.column - first) * self._column, top + node.depth * self._row)
            for node in nodes
        ]
        self._failed: set[int] = set()

    def draw(self) -> None:
        nodes, places = self._nodes, self._places
        for lit in (False, True):
            for node, place in zip(nodes[1:], places[1:], strict=True):
                if self._is_lit(node) == lit and node.kind is not NodeKind.FOLDED:
                    self._edge(node, *place, lit)
        for index, (node, (x, y)) in enumerate(zip(nodes, places, strict=True)):
            kind = node.kind
            if kind <= NodeKind.ASSERTED:
                self._assignment(node, x, y)
            elif kind is NodeKind.DEAD_END:
                self._dead_end(node, x, y)
            elif kind is NodeKind.FOLDED:
                self._fold(node, x, y - self._row / 2)
            elif kind is NodeKind.ELIDED:
                self._elision(node, nodes[index + 1], x, y)
            else:
                self._other_leaf(node, x, y)
            if node.jump >= 0:
                self._jump(node, x, y)

    def _is_lit(self, node: TreeNode) -> bool:
        newest = node is self._nodes[-1] and self._nodes[node.parent].on_path and node.jump < 0
        return node.on_path or (newest and node.kind in (NodeKind.DEAD_END, NodeKind.MODEL))

    def _edge(self, node: TreeNode, x: float, y: float, lit: bool) -> None:
        line = self._picture.line
        parent_x, parent_y = self._places[node.parent]
        ink, width = (Ink.TEXT, 2.0) if lit else (Ink.FALSE, 1.2)
        form = Form.DASHES if node.kind is NodeKind.SKIPPED else Form.BOX
        top, bottom = parent_y + self._half, y - self._half
        if x != parent_x:
            fork = (top + bottom) / 2
            if lit:
                line(parent_x, top, parent_x, fork, ink, width)
            line(parent_x - width / 2, fork, x + width / 2, fork, ink, width, form)
            top = fork
        line(x, top, x, bottom, ink, width, form)

    def _assignment(self, node: TreeNode, x: float, y: float) -> None:
        picture, scale, half = self._picture, self._scale, self._half
        left, top, width = x - self._chip / 2, y - half, self._chip
        size = max(6, round(SIZE * scale))
        if node.step:
            picture.spot(
                left, top - self._row + 2 * half, self._column, self._row, ("step", node.step)
            )
        if node.kind is NodeKind.ROOT:
            picture.box(left, top, width, 2 * half, Ink.RAISED, half)
            picture.text(x, y, "start", Ink.TEXT, self._small, CENTRE)
        else:
            asserted = node.kind is NodeKind.ASSERTED
            ink, radius = (Ink.TRUE, half) if asserted else (Ink.DECISION, CORNER * scale)
            label = fitted(self._moment.problem.literal_name(node.literal), self._chip_width)
            picture.box(
                left, top, width, 2 * half, ink, radius, ink, 1, 1 if node.on_path else 0.12
            )
            picture.text(x, y, label, Ink.ON_FILL if node.on_path else ink, size, CENTRE)
            picture.spot(left, top, width, 2 * half, ("literal", node.literal))
            selection = self._moment.selection
            if abs(node.literal) in selection.variables or node.clause in selection.clauses:
                picture.box(
                    left - 3, top - 3, width + 6, 2 * half + 6, Ink.NONE, radius + 3, Ink.TEXT, 2
                )
        if node.implied:
            text = f"+{_brief(node.implied)}"
            picture.text(left + width + 4 * scale, y, text, Ink.TRUE, self._small, LEFT)

    def _dead_end(self, node: TreeNode, x: float, y: float) -> None:
        picture, half = self._picture, self._half
        picture.disc(x, y, half, Ink.CONFLICT)
        draw_bottom(picture, x, y - half / 16, half * 0.85, Ink.ON_FILL)
        picture.spot(x - half, y - half, 2 * half, 2 * half, ("step", node.step))
        clauses = self._moment.selection.clauses
        if node.clause in clauses or node.learnt in clauses:
            picture.disc(x, y, half + 4, Ink.NONE, Ink.TEXT, 2)
        name = f"c{node.clause + 1}"
        again = self._fitting(f"{name} again", name) if node.clause in self._failed else name
        self._failed.add(node.clause)
        self._label(x, y, 0, again, Ink.CONFLICT, ("clause", node.clause))
        if node.learnt >= 0:
            name = f"c{node.learnt + 1}"
            text = self._fitting(f"learns {name}", f"+{name}")
            self._label(x, y, 1, text, Ink.LEARNT, ("clause", node.learnt))

    def _fitting(self, text: str, shorter: str) -> str:
        return text if text_width(text, self._small) <= self._chip + 16 * self._scale else shorter

    def _label(self, x: float, y: float, line: int, text: str, ink: Ink, target: Target) -> None:
        """A line of small text under a leaf."""
        height = self._small * 1.25
        y += self._half + 2 + height * (line + 0.5)
        self._picture.text(x, y, text, ink, self._small, CENTRE)
        self._picture.spot(x - self._chip / 2, y - height / 2, self._chip, height, target)

    def _other_leaf(self, node: TreeNode, x: float, y: float) -> None:
        picture, half, step = self._picture, self._half, ("step", node.step)
        left, top = x - self._chip / 2, y - half
        picture.spot(left, top, self._chip, 2 * half, step)
        if node.kind is NodeKind.MODEL:
            picture.disc(x, y, half, Ink.GOOD)
            draw_tick(picture, x, y, half, Ink.ON_FILL)
            self._label(x, y, 0, "model", Ink.GOOD, step)
        elif node.kind is NodeKind.RESTART:
            picture.box(left, top, self._chip, 2 * half, Ink.RAISED, half, Ink.MUTED)
            picture.text(x, y, "restart", Ink.TEXT, max(6, self._small - 1), CENTRE)
        else:
            label = fitted(self._moment.problem.literal_name(node.literal), self._chip_width)
            picture.box(left, top, self._chip, 2 * half, Ink.NONE, CORNER * self._scale, Ink.FALSE)
            picture.text(x, y, label, Ink.MUTED, max(6, round(SIZE * self._scale)), CENTRE)
            self._label(x, y, 0, "skipped", Ink.MUTED, step)

    def _jump(self, node: TreeNode, x: float, y: float) -> None:
        """An arrow up the gap between columns, to where the search goes on."""
        picture, scale = self._picture, self._scale
        ink = Ink.LEARNT if node.kind is NodeKind.DEAD_END else Ink.MUTED
        start = x + (self._half if node.kind is NodeKind.DEAD_END else self._chip / 2) + 2
        end, end_y = x + self._column - self._chip / 2 - 1, self._places[node.jump][1] + self._row
        lane, bend = end - 7 * scale, 9 * scale
        if end_y < y - 1:
            end_y += self._half * 0.3
            picture.line(start, y, lane - bend, y, ink, 1.5, Form.DASHES)
            picture.line(lane - bend, y, lane, y - bend, ink, 1.5)
            picture.line(lane, y - bend, lane, end_y + bend * 1.4, ink, 1.5, Form.DASHES)
            picture.arrow(lane, end_y + bend * 1.4, end + 1, end_y, ink, 1.5, 8 * scale)
            end_y -= self._half * 0.3
        else:
            picture.arrow(start, y, end, y, ink, 1.5, 8 * scale, Form.DASHES)
        if node is self._nodes[-1]:
            text = f"level {_brief(self._nodes[node.jump].level)}"
            picture.text(end + 5, end_y, text, ink, self._small, LEFT)

    def _fold(self, node: TreeNode, x: float, y: float) -> None:
        """A count of dead ends, hung to the left of the first column."""
        picture, scale = self._picture, self._scale
        width, height = _FOLD_WIDTH * scale, 20 * scale
        left = x - self._chip / 2 - 4 * scale - width
        picture.line(left + width, y, x - 1, y, Ink.FALSE, 1.2)
        picture.box(
            left, y - height / 2, width, height, Ink.CONFLICT, height / 2, Ink.FALSE, 1, 0.1
        )
        if node.conflicts:
            text = _brief(node.conflicts)
            picture.text(left + 20 * scale, y, text, Ink.CONFLICT, self._small, CENTRE)
            draw_bottom(picture, left + width - 11 * scale, y, 8 * scale, Ink.CONFLICT)
        else:
            picture.text(left + width / 2, y, "…", Ink.MUTED, self._small, CENTRE)
        if node.step:
            picture.spot(left, y - height / 2, width, height, ("step", node.step))

    def _elision(self, node: TreeNode, child: TreeNode, x: float, y: float) -> None:
        ink = Ink.TEXT if node.on_path else Ink.MUTED
        decided = child.kind in (NodeKind.DECISION, NodeKind.SECOND_BRANCH)
        levels = child.level - decided - self._nodes[node.parent].level
        text = f"{_brief(levels)} level{'s' * (levels > 1)}" if levels > 0 else "more"
        self._picture.text(x, y, f"… {text}", ink, self._small, CENTRE)
        if node.conflicts:
            self._fold(node, x, y + self._row / 2)
        if node.step:
            top = y - self._half
            self._picture.spot(
                x - self._chip / 2, top, self._chip, 2 * self._half, ("step", node.step)
            )
