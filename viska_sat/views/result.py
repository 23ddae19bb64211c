"""The end of a run: the checked model, or the clauses to blame."""

from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of, shortened, wrapped
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views import chips
from viska_sat.views.chip_rows import LINE
from viska_sat.views.glossary import GLOSSARY, draw_explained
from viska_sat.views.narration import restrictions
from viska_sat.views.profile.rows import ROW, GroupRows
from viska_sat.views.scrolling import HIDDEN_LINE, ListView, draw_hidden
from viska_sat.views.view import Moment

_PROSE_LINE = 17
#: More clauses to blame than this are always shown by group.
_MOST_BARE = 24


def _own_variables(moment: Moment) -> Sequence[int]:
    """A puzzle's answer is its few true variables, so those come first."""
    problem = moment.problem
    variables = range(1, problem.cnf.num_vars + 1 - len(problem.helpers))
    if not problem.puzzle or len(variables) > 20_000:
        return variables
    return sorted(variables, key=moment.state.value, reverse=True)


def _is_grouped(moment: Moment) -> bool:
    problem = moment.problem
    has_parts = bool(problem.puzzle or problem.origin.clauses or problem.origin.sections)
    return len(moment.blamed) > (0 if has_parts else _MOST_BARE)


class ResultView(ListView):
    """A grid of chips under the verdict; `first` counts its lines."""

    ROWS_PER_NOTCH = 1

    def __init__(self) -> None:
        super().__init__()
        #: What is known of the clauses to blame, in words.
        self.blame_note = ""

    def draw(self, moment: Moment, picture: Picture) -> None:
        title, ink, text = self._verdict(moment)
        if ink is Ink.GOOD:
            chips.draw_tick(picture, 25, 13, 16, ink)
        else:
            chips.draw_bottom(picture, 25, 13, 14, ink)
        draw_explained(picture, 44, 13, title, ink, 19, bold=True)
        study = moment.study if _is_grouped(moment) else None
        report = study.blame(moment.blamed) if study else None
        self.unsettled = study is not None and report is None and not study.grouping_failure
        by_group = self.unsettled or (report is not None and len(report.ranking) > 0)
        blamed = [] if by_group else sorted(moment.blamed)
        listed = _own_variables(moment) if moment.state.verdict else blamed
        helpers = moment.problem.helpers if moment.state.verdict else ()
        y, needed = 27.0, LINE + HIDDEN_LINE if listed or helpers or by_group else 0
        most = int((picture.height - y - needed) // _PROSE_LINE)
        size = 13 if picture.width >= 260 else 12
        prose = wrapped(text, size, picture.width - 28, most) if most > 0 else []
        if " ".join(prose) != text:
            picture.explain(0, y - 4, picture.width, len(prose) * _PROSE_LINE + 4, text)
        for line in prose:
            draw_explained(picture, 16, y + 8, line, Ink.MUTED, size)
            y += _PROSE_LINE
        y += 4 if most > len(prose) else 1
        if by_group and report is not None:
            self._draw_groups(GroupRows(moment, report, "blamed-group"), picture, y)
        elif by_group:
            picture.text(16, y + LINE / 2, "Grouping them…", Ink.MUTED, 12)
        elif needed:
            self._draw_grid(moment, picture, y, listed, helpers)

    def _draw_groups(self, rows: GroupRows, picture: Picture, top: float) -> None:
        self.size, self.total = (picture.width, picture.height), rows.count
        shown = rows.draw_list(picture, 10, top, picture.width - 24, picture.height, self.first)
        self.first = shown.start
        if (foot := top + len(shown) * ROW) + HIDDEN_LINE <= picture.height:
            draw_hidden(picture, foot, shown.start, self.total - shown.stop, "group")
        chips.draw_scroll_bar(picture, self.first, len(shown), self.total)

    def _verdict(self, moment: Moment) -> tuple[str, Ink, str]:
        problem = moment.problem
        checked = f"was checked against {count_of(problem.cnf.num_clauses, 'clause')}."
        if problem.is_restricted:
            title, text = restrictions.verdict(problem, bool(moment.state.verdict))
            if moment.state.verdict:
                return title, Ink.CONFLICT if problem.asks_validity else Ink.GOOD, text
            ink = Ink.GOOD if problem.ruled_out else Ink.CONFLICT
            blame = restrictions.blame(problem, moment.blamed) if moment.blamed else text + " "
            return title, ink, f"{blame}{self.blame_note}".strip()
        if problem.asks_validity and moment.state.verdict:
            return "Not valid", Ink.CONFLICT, f"This counterexample {checked}"
        if problem.asks_validity:
            proved = "There is no counterexample: the negation is unsatisfiable."
            return "Valid", Ink.GOOD, self.blame_note or proved
        if moment.state.verdict:
            return "Satisfiable", Ink.GOOD, f"This model {checked}"
        refuted = "No assignment satisfies every clause."
        return "Unsatisfiable", Ink.CONFLICT, self.blame_note or refuted

    def _draw_grid(
        self,
        moment: Moment,
        picture: Picture,
        top: float,
        listed: Sequence[int],
        helpers: Sequence[int],
    ) -> None:
        """The helpers follow the listed variables or clauses, under a line of their own."""
        width, across = _columns(moment, picture, listed, 96)
        helper_width, helpers_across = _columns(moment, picture, helpers, 136)
        heading = -(-len(listed) // across)
        self.size = (picture.width, picture.height)
        self.total = heading + bool(helpers) + -(-len(helpers) // helpers_across)
        height = picture.height - top
        room = max(1, int((height - HIDDEN_LINE * (self.total * LINE > height)) // LINE))
        self.first = min(self.first, max(0, self.total - room))
        shown = range(self.first, min(self.total, self.first + room))

        def before(line: int) -> int:
            """How many chips the lines before this one hold."""
            own = min(len(listed), line * across)
            return own + min(len(helpers), max(0, line - heading - 1) * helpers_across)

        if (foot := top + len(shown) * LINE - 3) + HIDDEN_LINE <= picture.height:
            below = len(listed) + len(helpers) - before(shown.stop)
            noun = "value" if moment.state.verdict else "clause"
            draw_hidden(picture, foot, before(shown.start), below, noun)
        if heading in shown:
            _draw_helpers_heading(picture, top + (heading - self.first) * LINE, len(helpers))
        for line in shown:
            part, start = (listed, 0) if line < heading else (helpers, len(listed))
            width = width if line < heading else helper_width
            for place, number in enumerate(part[before(line) - start : before(line + 1) - start]):
                x, y = 16 + place * (width + chips.GAP), top + (line - self.first) * LINE
                _draw_chip(moment, picture, number, x, y, width)
        chips.draw_scroll_bar(picture, self.first, room, self.total)


def _columns(
    moment: Moment, picture: Picture, numbers: Sequence[int], widest: int
) -> tuple[int, int]:
    """One width for these chips, going by a sample, and how many fit side by side."""
    sample = numbers[:: -max(1, len(numbers) // 20)]
    needed = max((chips.chip_label(_name(moment, it))[1] for it in sample), default=0)
    width = min(widest, needed + 4)
    return width, max(1, int((picture.width - 22) // (width + chips.GAP)))


def _literal(moment: Moment, variable: int) -> int:
    return variable * (moment.state.value(variable) or 1)


def _name(moment: Moment, number: int) -> str:
    if moment.state.verdict:
        return moment.problem.literal_name(_literal(moment, number))
    return f"c{number + 1}"


def _draw_helpers_heading(picture: Picture, y: float, count: int) -> None:
    picture.line(16, y + 3, picture.width - 16, y + 3, Ink.BORDER)
    words = count_of(count, "helper variable") + ", not part of the answer" * (picture.width > 320)
    picture.text(16, y + 17, shortened(words, 12, picture.width - 28), Ink.MUTED, 12)
    picture.explain(0, y, picture.width, LINE, GLOSSARY["helper variable"])


def _draw_chip(
    moment: Moment, picture: Picture, number: int, x: float, y: float, width: float
) -> None:
    label = chips.fitted(_name(moment, number), width)
    if not moment.state.verdict:
        chips.draw_outlined(picture, x, y, width, label, Ink.CONFLICT, 0.14)
        picture.spot(x, y, width, chips.HEIGHT, ("clause", number))
        if number in moment.selection.clauses:
            chips.draw_lit_up(picture, x, y, width)
        return
    if number in moment.problem.helpers:
        chips.draw_outlined(picture, x, y, width, label, Ink.MUTED)
        picture.explain(x, y, width, chips.HEIGHT, GLOSSARY["helper variable"])
    else:
        chips.draw_filled(picture, x, y, width, label, Ink.TRUE)
    chips.offer_literal(picture, moment.selection, _literal(moment, number), x, y, width)
