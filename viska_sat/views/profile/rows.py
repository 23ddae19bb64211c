"""A list of groups, largest share first. The leading ones have a colour, and all a number."""

from __future__ import annotations

from typing import TYPE_CHECKING

from viska_sat.drawing.lettering import count_of, shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, RIGHT, Picture
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.percent import percent
from viska_sat.profiling.study import LitGroup
from viska_sat.views.scrolling import HIDDEN_LINE
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.profiling.report import Report

ROW = 22
INKS = (Ink.LEARNT, Ink.TRUE, Ink.DECISION, Ink.GOOD, Ink.CONFLICT)
_BADGE, _SIZE = 17, 12


def ink_of(rank: int) -> Ink:
    return INKS[rank] if rank < len(INKS) else Ink.FALSE


def draw_badge(picture: Picture, x: float, y: float, rank: int) -> None:
    """A group's number, centred on the place."""
    label, is_coloured = f"{rank + 1}" if rank < 99 else "…", rank < len(INKS)
    fill = ink_of(rank) if is_coloured else Ink.RAISED
    picture.box(x - _BADGE / 2, y - _BADGE / 2, _BADGE, _BADGE, fill, 4, Ink.PANEL)
    picture.text(x, y, label, Ink.ON_FILL if is_coloured else Ink.TEXT, 11, CENTRE, is_coloured)


def draw_lit_heading(picture: Picture, lit: LitGroup, y: float) -> None:
    """Above the clause list, while that holds one group alone."""
    picture.box(6, y, picture.width - 16, ROW - 2, Ink.RAISED, 5, Ink.TEXT)
    draw_badge(picture, 18, y + ROW / 2 - 1, lit.rank)
    name = shortened(lit.name, _SIZE, picture.width - 60)
    picture.text(32, y + ROW / 2 - 1, name, Ink.TEXT, _SIZE)
    picture.text(picture.width - 20, y + ROW / 2 - 1, "×", Ink.MUTED, 14, CENTRE)
    picture.spot(6, y, picture.width - 16, ROW, (lit.kind, -1))
    told = f"Only the clauses of “{lit.name}” are listed. A click here, or Esc, lists all again."
    picture.explain(6, y, picture.width - 16, ROW, told)


class GroupRows:
    def __init__(self, moment: Moment, report: Report, target: str) -> None:
        self.report, self._target = report, target
        self.count = len(report.ranking)
        lit = moment.study.lit if moment.study else None
        self._lit_name = lit.name if lit and lit.kind == target else None
        self._blamed = len(moment.blamed) if target == "blamed-group" else 0

    def name(self, rank: int) -> str:
        return self.report.groups.names[int(self.report.ranking[rank])]

    def is_lit(self, rank: int) -> bool:
        return rank < self.count and self.name(rank) == self._lit_name

    def draw_list(
        self, picture: Picture, x: float, top: float, width: float, bottom: float, first: int = 0
    ) -> range:
        """Gives the ranks drawn. If some are left out, there is room for a line that says so."""
        height = bottom - top
        room = max(1, int((height - HIDDEN_LINE * (self.count * ROW > height)) // ROW))
        first = max(0, min(first, self.count - room))
        shown = range(first, min(self.count, first + room))
        for rank in shown:
            self._draw_row(picture, rank, x, top + (rank - first) * ROW, width)
        return shown

    def _draw_row(self, picture: Picture, rank: int, x: float, y: float, width: float) -> None:
        report, groups = self.report, self.report.groups
        group, middle = int(report.ranking[rank]), y + ROW / 2
        share, name = float(report.shares[group]), groups.names[group]
        variables = count_of(int(groups.variable_counts[group]), "variable")
        clauses = count_of(int(groups.clause_counts[group]), "clause")
        figure, amount = percent(share), f"{percent(share)} of {report.whole}"
        if self._blamed:
            figure = f"{round(share * self._blamed):,}"
            amount = f"{figure} of {report.whole}"
        left, right = x + _BADGE + 7, x + width - 6
        picture.box(
            left, y + 2, max(2, share * (right + 4 - left)), ROW - 4, ink_of(rank), 3, alpha=0.2
        )
        if self.is_lit(rank):
            picture.box(x, y, width, ROW, Ink.NONE, 5, Ink.TEXT, 1.5)
        draw_badge(picture, x + 3 + _BADGE / 2, middle, rank)
        picture.text(right, middle, figure, Ink.TEXT, _SIZE, RIGHT, bold=True)
        right -= max(44 * (width > 260), text_width(figure, 13)) + 6
        if width > 400 and not self._blamed:
            size = clauses if groups.of_clauses else variables
            picture.text(right, middle, size, Ink.MUTED, _SIZE, RIGHT)
            right -= text_width(size, _SIZE) + 10
        label = name
        if width < 260 and groups.kind == "communities":
            label = name.replace("community of", "around", 1)
        picture.text(left + 4, middle, shortened(label, _SIZE, right - left - 4), Ink.TEXT, _SIZE)
        picture.spot(x, y, width, ROW, (self._target, group))
        picture.explain(
            x, y, width, ROW,
            f"{name}: {amount}. It has {variables} and {clauses}. A group is "
            f"{KINDS[groups.kind].noun}. Click to light it up in the graph and the clause list.",
        )  # fmt: skip
