"""The end of a run: the checked model, or the clauses to blame."""

from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of, wrapped
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture, Target
from viska_sat.views import chips
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

_LINE = chips.HEIGHT + 6


def _model_order(moment: Moment) -> Sequence[int]:
    """A puzzle's answer is its few true variables, so those come first."""
    variables = range(1, moment.problem.cnf.num_vars + 1)
    if not moment.problem.puzzle or len(variables) > 20_000:
        return variables
    return sorted(variables, key=moment.state.value, reverse=True)


class ResultView(ListView):
    """A grid of chips under the verdict; `first` counts its lines."""

    ROWS_PER_NOTCH = 1

    def __init__(self) -> None:
        super().__init__()
        #: What is known of the clauses to blame, in words.
        self.blame_note = ""

    def draw(self, moment: Moment, picture: Picture) -> None:
        cnf, satisfiable = moment.problem.cnf, moment.state.verdict
        if satisfiable:
            chips.draw_tick(picture, 25, 14, 16, Ink.GOOD)
            picture.text(44, 14, "Satisfiable", Ink.GOOD, 19, bold=True)
            text = f"This model was checked against {count_of(cnf.num_clauses, 'clause')}."
        else:
            chips.draw_bottom(picture, 25, 14, 14, Ink.CONFLICT)
            picture.text(44, 14, "Unsatisfiable", Ink.CONFLICT, 19, bold=True)
            text = self.blame_note or "No assignment satisfies every clause."
        y = 42.0
        for line in wrapped(text, 13, picture.width - 32):
            picture.text(16, y, line, Ink.MUTED, 13)
            y += 19
        self._draw_grid(moment, picture, y - 2)

    def _draw_grid(self, moment: Moment, picture: Picture, top: float) -> None:
        blamed = sorted(moment.blamed)
        variables = _model_order(moment) if moment.state.verdict else ()
        count = len(variables or blamed)
        if not count:
            return

        def item(index: int) -> tuple[str, Target]:
            if not moment.state.verdict:
                return f"c{blamed[index] + 1}", ("clause", blamed[index])
            literal = variables[index] * (moment.state.value(variables[index]) or 1)
            return moment.problem.literal_name(literal), ("literal", literal)

        sample = range(count - 1, -1, -max(1, count // 20))
        width = min(96, max(chips.chip_label(item(index)[0])[1] for index in sample) + 4)
        across = max(1, int((picture.width - 22) // (width + chips.GAP)))
        lines = max(1, int((picture.height - top) // _LINE))
        self.size, self.total = (picture.width, picture.height), -(-count // across)
        self.first = min(self.first, max(0, self.total - lines))
        start = self.first * across
        for place in range(min(count - start, lines * across)):
            x, y = 16 + place % across * (width + chips.GAP), top + place // across * _LINE
            name, (kind, number) = item(start + place)
            label = chips.fitted(name, width)
            if kind == "clause":
                chips.draw_outlined(picture, x, y, width, label, Ink.CONFLICT, 0.14)
                lit_up = number in moment.selection.clauses
            else:
                chips.draw_filled(picture, x, y, width, label, Ink.TRUE)
                lit_up = abs(number) in moment.selection.variables
            if lit_up:
                chips.draw_lit_up(picture, x, y, width)
            picture.spot(x, y, width, chips.HEIGHT, (kind, number))
        chips.draw_scroll_bar(picture, self.first, lines, self.total)
