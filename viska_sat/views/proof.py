"""The resolution proof as a tree, from the formula's clauses at the top down to the empty one.

Where the tree would be too small to read, the proof is listed instead.
"""

from collections import Counter
from dataclasses import dataclass, field

from viska_sat.drawing.lettering import count_of, draw_notice, shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.formula.problem import Problem
from viska_sat.solvers.refutation.core import Refutation
from viska_sat.solvers.refutation.derivations import Step
from viska_sat.views import footer
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.proof_list import ProofList, draw_clause
from viska_sat.views.view import GraphView, Moment

MAX_RESOLUTIONS = 100

_SIZE, _SMALL, _SMALLEST_TEXT = 14, 12, 7
_HEIGHT, _ROW, _GAP, _MARGIN, _WIDEST = 26, 60, 12, 12, 260
_SMALLEST_SCALE = 0.84
_KEY = [
    "Each pair of clauses resolves on the variable between them. An r names a result used again.",
    "Each pair resolves on the variable between.",
]


@dataclass
class _Box:
    """One appearance of a step. A step that is used again has its parents at the first only."""

    step: Step
    tag: str
    label: str
    row: int
    is_repeat: bool
    parents: list["_Box"] = field(default_factory=list)
    x: float = 0

    @property
    def tag_width(self) -> float:
        return text_width(self.tag, _SMALL) + 8 if self.tag else 0

    @property
    def width(self) -> float:
        return max(44, self.tag_width + (text_width(self.label, _SIZE) or 20) + 16)


class ProofView(GraphView):
    def __init__(self, refutation: Refutation) -> None:
        super().__init__()
        self._refutation = refutation
        self._boxes: list[_Box] = []
        self._size = (1.0, 1.0)
        self._list = ProofList(refutation)
        self._is_listed = False

    def wheel(self, x: float, y: float, notches: float) -> None:
        (self._list.wheel if self._is_listed else self.camera.zoom)(x, y, notches)

    def drag(self, x: float, y: float, dx: float, dy: float) -> None:
        if self._is_listed:
            self._list.drag(x, y, dx, dy)
        else:
            self.camera.pan(dx, dy)

    def fit(self) -> None:
        self._list.scroll_to(0)
        super().fit()

    def draw(self, moment: Moment, picture: Picture) -> None:
        refutation = self._refutation
        resolutions = count_of(refutation.resolutions, "resolution")
        picture.note = f"{resolutions} from {count_of(len(refutation.core), 'clause')}"
        if not refutation.from_run:
            picture.note += ", found afresh by CDCL"
        if refutation.resolutions > MAX_RESOLUTIONS:
            draw_notice(
                picture,
                f"This proof has {resolutions}, too many to draw; the limit is {MAX_RESOLUTIONS}. "
                "The clauses that it used are marked in the list.",
            )
            return
        if not self._boxes:
            self._lay_out(moment.problem)
        area = Picture(picture.width, picture.height - footer.HEIGHT)
        fitted = min(area.width / self._size[0], area.height / self._size[1])
        self._is_listed = fitted < _SMALLEST_SCALE and refutation.resolutions > 0
        if self._is_listed:
            self._list.draw(moment, picture)
            return
        self.camera.frame(area, *self._size, most=1.3)
        for box in self._boxes:
            self._draw_resolution(picture, box, moment.problem)
        for box in self._boxes:
            self._draw_box(picture, box, moment)
        footer.crop(picture, 0, area.height)
        if refutation.resolutions:
            footer.draw_footer(picture, _KEY, Ink.MUTED, GLOSSARY["resolution"])

    def _lay_out(self, problem: Problem) -> None:
        steps = self._refutation.steps
        uses = Counter(parent for step in steps for parent in step.parents)
        tags = {
            at: f"c{step.clause_id + 1}" for at, step in enumerate(steps) if step.clause_id >= 0
        }
        shared = sorted(at for at in uses if uses[at] > 1 and at not in tags)
        tags |= {at: f"r{number}" for number, at in enumerate(shared, 1)}
        # Breadth first, so that a shared step is spelt out where that keeps the tree lowest.
        order, spelt_out = [(len(steps) - 1, 0, list[_Box]())], set[int]()
        for at, row, siblings in order:
            step = steps[at]
            text = problem.clause_text(step.literals, 6) if step.literals else ""
            label = shortened(text, _SIZE, _WIDEST)
            box = _Box(step, tags.get(at, ""), label, row, at in spelt_out)
            self._boxes.append(box)
            siblings.append(box)
            if step.parents and not box.is_repeat:
                spelt_out.add(at)
                order += [(parent, row + 1, box.parents) for parent in step.parents]
        outline = _arrange(self._boxes[0])
        left, right = min(edges[0] for edges in outline), max(edges[1] for edges in outline)
        self._boxes[0].x = _MARGIN - left
        for box in self._boxes:
            for parent in box.parents:
                parent.x += box.x
        self._size = (right - left + 2 * _MARGIN, (len(outline) - 1) * _ROW + _HEIGHT + 2 * _MARGIN)

    def _centre(self, box: _Box) -> tuple[float, float]:
        camera, y = self.camera, self._size[1] - _MARGIN - _HEIGHT / 2 - box.row * _ROW
        return box.x * camera.scale + camera.x, y * camera.scale + camera.y

    def _draw_resolution(self, picture: Picture, box: _Box, problem: Problem) -> None:
        if not box.parents:
            return
        scale, (x, y) = self.camera.scale, self._centre(box)
        joint = y - _ROW / 2 * scale
        name = shortened(problem.variable_name(box.step.pivot), _SMALL, 90)
        for parent in box.parents:
            from_x, from_y = self._centre(parent)
            picture.line(from_x, from_y + _HEIGHT / 2 * scale, from_x, joint, Ink.FALSE, 1.4)
            picture.line(from_x, joint, x, joint, Ink.FALSE, 1.4)
        picture.arrow(x, joint, x, y - _HEIGHT / 2 * scale, Ink.FALSE, 1.4, 7 * scale)
        if _SMALL * scale >= _SMALLEST_TEXT:
            half = (text_width(name, _SMALL) / 2 + 5) * scale
            picture.box(x - half, joint - 8 * scale, 2 * half, 16 * scale, Ink.RAISED, 8 * scale)
            _write(picture, x, joint, name, Ink.MUTED, _SMALL * scale)

    def _draw_box(self, picture: Picture, box: _Box, moment: Moment) -> None:
        step, scale, (x, y) = box.step, self.camera.scale, self._centre(box)
        width, height = box.width * scale, _HEIGHT * scale
        left, top = x - width / 2, y - height / 2
        if not (-width < left < picture.width and -height < top < picture.height):
            return
        area = (left, top, width, height)
        draw_clause(picture, moment, self._refutation, step, area, box.is_repeat)
        ink = Ink.ON_FILL if not step.literals else Ink.LEARNT if step.parents else Ink.MUTED
        _write(picture, left + (4 + box.tag_width / 2) * scale, y, box.tag, ink, _SMALL * scale)
        _write(picture, x + box.tag_width * scale / 2, y, box.label, Ink.TEXT, _SIZE * scale)


def _write(picture: Picture, x: float, y: float, text: str, ink: Ink, size: float) -> None:
    if text and size >= _SMALLEST_TEXT and 0 < y < picture.height:
        picture.text(x, y, text, ink, int(size), CENTRE)


def _arrange(box: _Box) -> list[tuple[float, float]]:
    """Set the parents' x, relative to `box`. Gives the left and right edge of each row above."""
    outline = [(-box.width / 2, box.width / 2)]
    if box.parents:
        first, second = map(_arrange, box.parents)
        half = (max(a[1] - b[0] for a, b in zip(first, second, strict=False)) + _GAP) / 2
        box.parents[0].x, box.parents[1].x = -half, half
        for row in range(max(len(first), len(second))):
            left = first[row][0] - half if row < len(first) else second[row][0] + half
            right = second[row][1] + half if row < len(second) else first[row][1] - half
            outline.append((left, right))
    return outline
