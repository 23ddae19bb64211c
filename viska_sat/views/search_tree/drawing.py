"""Draws the nodes of a search tree on a grid: a column for each branch, a row for each depth."""

from itertools import islice, pairwise
from typing import NamedTuple

from viska_sat.drawing.lettering import count_of, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, LEFT, Form, Picture, Target
from viska_sat.events import kinds as events
from viska_sat.formula.problem import Problem
from viska_sat.state.tree_nodes import NodeKind, TreeNode
from viska_sat.views.chips import CORNER, HEIGHT, SIZE, chip_label, draw_bottom, draw_tick, fitted
from viska_sat.views.footer import first_fitting, has_just_undone
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Camera, Moment

_HALF = HEIGHT / 2
_FOLD_WIDTH = 52


class Grid(NamedTuple):
    """The root's centre, the distances between columns and rows, and the width of a chip."""

    x: float
    y: float
    column: float
    row: float
    chip: float


def chip_width(problem: Problem) -> float:
    variables = [problem.cnf.num_vars, *islice(problem.names, 200)]
    return min(104, max(chip_label(problem.literal_name(-variable))[1] for variable in variables))


def brief(number: int) -> str:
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
        self._column, self._row = grid.column * scale, grid.row * scale
        self._chip, self._half = grid.chip * scale, _HALF * scale
        self._small = max(6, round(12 * scale))
        left, top = camera.x + grid.x * scale, camera.y + grid.y * scale
        first = nodes[0].column
        self._places = [
            (left + (node.column - first) * self._column, top + node.depth * self._row)
            for node in nodes
        ]
        self._failed: set[int] = set()
        #: A learnt clause that was written as `+c7`, for the key to explain.
        self.shortened_lesson = ""
        #: The words for this step, if they found no room beside the path.
        self.untold = ""
        #: The nodes that this step took off the path, from the deepest.
        self._undone: list[int] = []
        if has_just_undone(moment):
            gone, index = set(moment.state.undone), len(nodes) - 1
            while not nodes[index].on_path:
                if nodes[index].literal in gone:
                    self._undone.append(index)
                index = nodes[index].parent

    def draw(self) -> None:
        nodes, places = self._nodes, self._places
        for lit in (False, True):
            for node, place in zip(nodes[1:], places[1:], strict=True):
                if self._is_lit(node) == lit and node.kind is not NodeKind.FOLDED:
                    self._edge(node, *place, lit)
        for index, (node, (x, y)) in enumerate(zip(nodes, places, strict=True)):
            kind = node.kind
            if kind <= NodeKind.ASSERTED:
                self._assignment(node, x, y, index in self._undone)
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
        self._callout()

    def _is_lit(self, node: TreeNode) -> bool:
        """Whether the search is at this node now, or below it."""
        if node.kind is NodeKind.DEAD_END and node is self._nodes[-1]:
            return self._moment.state.conflict >= 0 or self._is_new(node)
        return node.on_path or node.kind is NodeKind.MODEL

    def _is_new(self, node: TreeNode) -> bool:
        return node.step == self._moment.state.step and node is self._nodes[-1]

    def _glow(self, node: TreeNode, x: float, y: float, width: float, ink: Ink) -> None:
        if self._is_new(node):
            out = 4 * self._scale
            wide, high = width / 2 + out, self._half + out
            self._picture.box(x - wide, y - high, 2 * wide, 2 * high, ink, high * 0.7, alpha=0.3)

    def _callout(self) -> None:
        """A few words beside the path, for a step that adds no node of its own."""
        state, nodes, name = self._moment.state, self._nodes, self._moment.problem.literal_name
        index = max(index for index, node in enumerate(nodes) if node.on_path)
        match state.last_event:
            case events.Propagate() | events.PureLiteral() if not self._is_new(nodes[-1]):
                literal = fitted(name(state.trail(state.trail_length - 1)[0]), 110)
                wordings, ink = [f"{literal} is pure"], Ink.TRUE
                if isinstance(event := state.last_event, events.Propagate):
                    wordings = [f"{literal} implied by c{event.reason + 1}", f"{literal} implied"]
            case events.Resolve(_, reason):
                index, ink = len(nodes) - 1, Ink.LEARNT
                wordings = [f"resolved with c{reason + 1}"]
            case events.Backtrack() if state.undone:
                index = self._undone[0] if self._undone else index
                wordings, ink = (
                    [f"{fitted(name(state.undone[0]), 110)} undone", "undone"],
                    Ink.LEARNT,
                )
            case events.BacktrackTo(level) | events.Restart(level):
                wordings, ink = [f"back to level {level}", f"level {level}"], Ink.LEARNT
            case _:
                return
        x = self._places[-1][0] + self._column - self._chip / 2
        room, size = self._picture.width - x - 4, self._small + 2
        if text := next((each for each in wordings if text_width(each, size) * 1.05 < room), ""):
            self._picture.text(x, self._places[index][1], text, ink, size, LEFT, bold=True)
        else:
            self.untold = wordings[0]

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

    def _assignment(self, node: TreeNode, x: float, y: float, undone: bool) -> None:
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
            self._glow(node, x, y, width, ink)
            if undone:
                picture.box(left, top, width, 2 * half, Ink.LEARNT, radius, Ink.LEARNT, 2, 0.2)
                picture.explain(left, top, width, 2 * half, "This step took it back.")
            else:
                alpha = 1 if node.on_path else 0.12
                picture.box(left, top, width, 2 * half, ink, radius, ink, 1, alpha)
            lettering = Ink.ON_FILL if node.on_path else Ink.TEXT if undone else ink
            picture.text(x, y, label, lettering, size, CENTRE)
            picture.spot(left, top, width, 2 * half, ("literal", node.literal))
            selection = self._moment.selection
            if abs(node.literal) in selection.variables or node.clause in selection.clauses:
                picture.box(
                    left - 3, top - 3, width + 6, 2 * half + 6, Ink.NONE, radius + 3, Ink.TEXT, 2
                )
        if node.implied:
            text, x, y = f"+{brief(node.implied)}", left + width + 4 * scale, y + 6 * scale
            picture.text(x, y, text, Ink.TRUE if node.on_path else Ink.MUTED, self._small, LEFT)
            meaning = f"Propagation added {count_of(node.implied, 'value')} here."
            picture.explain(x, y - 8, text_width(text, self._small) + 2, 16, meaning)

    def _dead_end(self, node: TreeNode, x: float, y: float) -> None:
        """Only the conflict that still stands is filled."""
        picture, half, is_now = self._picture, self._half, self._is_lit(node)
        self._glow(node, x, y, 2 * half, Ink.CONFLICT)
        picture.disc(x, y, half, Ink.CONFLICT, Ink.CONFLICT, 1, 1 if is_now else 0.1)
        draw_bottom(picture, x, y - half / 16, half * 0.85, Ink.ON_FILL if is_now else Ink.CONFLICT)
        picture.explain(x - half, y - half, 2 * half, 2 * half, GLOSSARY["conflict"])
        picture.spot(x - half, y - half, 2 * half, 2 * half, ("step", node.step))
        clauses = self._moment.selection.clauses
        if node.clause in clauses or node.learnt in clauses:
            picture.disc(x, y, half + 4, Ink.NONE, Ink.TEXT, 2)
        name = f"c{node.clause + 1}"
        again = self._fitting(f"{name} again", name) if node.clause in self._failed else name
        self._failed.add(node.clause)
        self._label(x, y, 0, again, Ink.CONFLICT if is_now else Ink.MUTED, ("clause", node.clause))
        self._explain_label(x, y, 0, f"{name} was false at this dead end.")
        if node.learnt >= 0:
            name = f"c{node.learnt + 1}"
            text = self._fitting(f"learns {name}", f"+{name}")
            self.shortened_lesson = name if text[0] == "+" else self.shortened_lesson
            self._label(x, y, 1, text, Ink.LEARNT, ("clause", node.learnt))
            self._explain_label(x, y, 1, f"{name} was learnt from this dead end.")

    def _fitting(self, text: str, shorter: str) -> str:
        return text if text_width(text, self._small) <= self._chip + 16 * self._scale else shorter

    def _label(self, x: float, y: float, line: int, text: str, ink: Ink, target: Target) -> None:
        """A line of small text under a leaf."""
        height = self._small * 1.25
        y += self._half + 2 + height * (line + 0.5)
        self._picture.text(x, y, text, ink, self._small, CENTRE)
        self._picture.spot(x - self._chip / 2, y - height / 2, self._chip, height, target)

    def _explain_label(self, x: float, y: float, line: int, meaning: str) -> None:
        height = self._small * 1.25
        top = y + self._half + 2 + height * line
        self._picture.explain(x - self._chip / 2, top, self._chip, height, meaning)

    def _other_leaf(self, node: TreeNode, x: float, y: float) -> None:
        picture, half, step = self._picture, self._half, ("step", node.step)
        left, top = x - self._chip / 2, y - half
        picture.spot(left, top, self._chip, 2 * half, step)
        if node.kind is NodeKind.MODEL:
            picture.disc(x, y, half, Ink.GOOD)
            draw_tick(picture, x, y, half, Ink.ON_FILL)
            self._label(x, y, 0, "model", Ink.GOOD, step)
            term = "model"
        elif node.kind is NodeKind.RESTART:
            is_new, term = self._is_new(node), "restart"
            self._glow(node, x, y, self._chip, Ink.LEARNT)
            fill, ink = (Ink.LEARNT, Ink.ON_FILL) if is_new else (Ink.RAISED, Ink.MUTED)
            picture.box(left, top, self._chip, 2 * half, fill, half)
            picture.text(x, y, "restart", ink, max(6, self._small - 1), CENTRE)
        else:
            term = "skipped branch"
            self._glow(node, x, y, self._chip, Ink.MUTED)
            label = fitted(self._moment.problem.literal_name(node.literal), self._chip_width)
            picture.box(left, top, self._chip, 2 * half, Ink.NONE, CORNER * self._scale, Ink.FALSE)
            picture.text(x, y, label, Ink.MUTED, max(6, round(SIZE * self._scale)), CENTRE)
            self._label(x, y, 0, "skipped", Ink.MUTED, step)
        picture.explain(left, top, self._chip, 2 * half, GLOSSARY[term])

    def _jump(self, node: TreeNode, x: float, y: float) -> None:
        """An arrow up the gap between columns, and along to where the search went back."""
        picture, scale = self._picture, self._scale
        is_now = node is self._nodes[-1] and has_just_undone(self._moment)
        ink, width = (Ink.LEARNT, 2.4) if is_now else (Ink.FALSE, 1.2)
        start = x + (self._half if node.kind is NodeKind.DEAD_END else self._chip / 2) + 2
        lane, bend = x + self._column - self._chip / 2 - 10 * scale, 5 * scale
        end, end_y = self._places[node.jump]
        end, end_y = end + self._chip / 2 + 1, end_y - 6 * scale
        corners = [(start, y), (lane - bend, y), (lane, y - bend), (lane, end_y + bend)]
        for first, second in pairwise([*corners, (lane - bend, end_y)]):
            picture.line(*first, *second, ink, width, Form.DASHES)
        picture.arrow(lane - bend, end_y, end, end_y, ink, width, 9 * scale, Form.DASHES)
        term = "backjump" if node.kind is NodeKind.DEAD_END else "restart"
        picture.explain(lane - 3, end_y, 7, y - end_y, GLOSSARY[term])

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
            text = brief(node.conflicts)
            picture.text(left + 20 * scale, y, text, Ink.CONFLICT, self._small, CENTRE)
            draw_bottom(picture, left + width - 11 * scale, y, 8 * scale, Ink.CONFLICT)
        else:
            picture.text(left + width / 2, y, "…", Ink.MUTED, self._small, CENTRE)
        held = f"{count_of(node.conflicts, 'dead end')} and {count_of(node.decisions, 'decision')}"
        picture.explain(left, y - height / 2, width, height, f"Folded away here: {held}.")
        if node.step:
            picture.spot(left, y - height / 2, width, height, ("step", node.step))

    def _elision(self, node: TreeNode, child: TreeNode, x: float, y: float) -> None:
        ink = Ink.TEXT if node.on_path else Ink.MUTED
        decided = child.kind in (NodeKind.DECISION, NodeKind.SECOND_BRANCH)
        levels = child.level - decided - self._nodes[node.parent].level
        text = f"{brief(levels)} level{'s' * (levels > 1)}" if levels > 0 else "more"
        wide = self._chip + 16 * self._scale
        shown = first_fitting([f"… {text}", text, f"… {brief(levels)}"], self._small, wide)
        self._picture.text(x, y, shown, ink, self._small, CENTRE)
        meaning = f"The path goes on through {text}, left out for want of room."
        self._picture.explain(x - wide / 2, y - 8, wide, 16, meaning)
        if node.conflicts:
            self._fold(node, x, y + self._row / 2)
        if node.step:
            top = y - self._half
            self._picture.spot(
                x - self._chip / 2, top, self._chip, 2 * self._half, ("step", node.step)
            )
