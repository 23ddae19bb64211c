"""A resolution proof with one resolution to a row, and the box of a clause in a proof."""

from viska_sat.drawing.lettering import shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.solvers.refutation.core import Refutation
from viska_sat.solvers.refutation.derivations import Step
from viska_sat.views import footer
from viska_sat.views.chips import draw_bottom, draw_scroll_bar
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

_LOWEST_ROW, _HIGHEST_ROW, _MARGIN = 24, 34, 12
_SIZE, _SMALL = 14, 12
#: In a narrower panel the two clauses resolved are given by their names alone.
_WIDE = 620


def draw_clause(
    picture: Picture,
    moment: Moment,
    refutation: Refutation,
    step: Step,
    area: tuple[float, float, float, float],
    is_repeat: bool,
) -> None:
    """The box without its words: square for the formula's clauses, round for a resolvent."""
    left, top, width, height = area
    radius = height / 2 if step.parents else height / 6
    if not step.literals:
        picture.box(*area, Ink.CONFLICT, radius)
        x = left + width - min(width / 2, height * 0.85)
        draw_bottom(picture, x, top + height / 2, height * 0.46, Ink.ON_FILL)
        picture.explain(*area, GLOSSARY["empty clause"])
    elif step.parents:
        picture.box(*area, Ink.LEARNT, radius, Ink.LEARNT, 1, 0 if is_repeat else 0.18)
        picture.explain(*area, f"A resolvent: {moment.problem.clause_text(step.literals, 40)}")
    else:
        picture.box(*area, Ink.RAISED, radius, Ink.FALSE)
    # A fresh refutation's learnt clauses are not those of the run on screen.
    is_listed = step.clause_id >= 0 and (refutation.from_run or not step.parents)
    if is_listed:
        picture.spot(*area, ("clause", step.clause_id))
    selection = moment.selection
    if (is_listed and step.clause_id in selection.clauses) or any(
        abs(literal) in selection.variables for literal in step.literals
    ):
        picture.box(left - 2, top - 2, width + 4, height + 4, Ink.NONE, radius + 2, Ink.TEXT, 2)


class ProofList(ListView):
    def __init__(self, refutation: Refutation) -> None:
        super().__init__()
        self._refutation = refutation
        steps = refutation.steps
        self._rows = [at for at, step in enumerate(steps) if step.parents]
        self._tags = {at: f"r{number}" for number, at in enumerate(self._rows, 1)}
        self._tags |= {
            at: f"c{step.clause_id + 1}" for at, step in enumerate(steps) if step.clause_id >= 0
        }

    def draw(self, moment: Moment, picture: Picture) -> None:
        self.total, self.size = len(self._rows), (picture.width, picture.height)
        room = picture.height - footer.HEIGHT - 4
        pitch = max(_LOWEST_ROW, min(_HIGHEST_ROW, room / self.total))
        shown = min(self.total, max(1, int(room / pitch + 0.01)))
        self.first = min(self.first, self.total - shown)
        steps, width = self._refutation.steps, picture.width - 2 * _MARGIN
        names = [
            shortened(f"on {moment.problem.variable_name(steps[at].pivot)}", _SMALL, width / 4)
            for at in self._rows
        ]
        middle = max(text_width(name, _SMALL) for name in names) + 32
        side = max(text_width(tag, _SMALL) for tag in self._tags.values()) + 14
        if picture.width >= _WIDE:
            side = (width - middle - 18) / 3
        for row in range(shown):
            at, y = self._rows[self.first + row], 2 + (row + 0.5) * pitch
            first, second = steps[at].parents
            self._draw_step(picture, moment, first, _MARGIN, y, side, True)
            picture.text(_MARGIN + side + 9, y, "+", Ink.MUTED, _SMALL, CENTRE)
            self._draw_step(picture, moment, second, _MARGIN + side + 18, y, side, True)
            x = _MARGIN + 2 * side + 18
            picture.text(x + 6, y, names[self.first + row], Ink.MUTED, _SMALL)
            picture.spot(x, y - 10, middle - 20, 20, ("literal", steps[at].pivot))
            picture.arrow(x + middle - 20, y, x + middle - 4, y, Ink.FALSE, 1.4, 7)
            self._draw_step(picture, moment, at, x + middle, y, width + _MARGIN - x - middle, False)
        draw_scroll_bar(picture, self.first, shown, self.total)
        wordings = [
            "Each row resolves two clauses. An r names a row's result.",
            "r: a row's result",
        ]
        if shown < self.total:
            counted = f"Rows {self.first + 1}–{self.first + shown} of {self.total}; scroll for more"
            wordings = [*(f"{counted}. {words}" for words in wordings), counted]
        footer.draw_footer(picture, wordings, Ink.MUTED, GLOSSARY["resolution"])

    def _draw_step(
        self,
        picture: Picture,
        moment: Moment,
        at: int,
        left: float,
        y: float,
        width: float,
        is_repeat: bool,
    ) -> None:
        step, tag = self._refutation.steps[at], self._tags[at]
        if not step.literals:
            width, tag = 44, ""
        draw_clause(picture, moment, self._refutation, step, (left, y - 10.5, width, 21), is_repeat)
        if tag:
            picture.text(left + 7, y, tag, Ink.LEARNT if step.parents else Ink.MUTED, _SMALL)
            used = text_width(tag, _SMALL) + 14
            if not is_repeat or picture.width >= _WIDE:
                texts = (
                    moment.problem.clause_text(step.literals, most) for most in range(8, 0, -1)
                )
                text = footer.first_fitting(texts, _SIZE, width - used - 8)
                picture.text(left + used, y, text, Ink.TEXT, _SIZE)
