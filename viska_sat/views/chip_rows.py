"""A labelled row of literals, of which those that do not fit are counted."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views import chips
from viska_sat.views.view import Moment

LINE = chips.HEIGHT + 5
_LEFT, _RIGHT = 16, 12


class ChipRow(NamedTuple):
    label: str
    ink: Ink
    #: The first few, or all, of `size` literals.
    literals: Sequence[int]
    size: int
    #: What the label means.
    meaning: str
    clause_id: int = -1
    #: These are drawn brighter, and first if not all fit.
    marked: Collection[int] = ()


def chips_left(rows: Sequence[ChipRow], width: float) -> float:
    """Where the chips of these rows begin, so that they line up."""
    if width >= chips.WIDE_PANEL:
        return _LEFT + 8 + max(text_width(row.label, 13) for row in rows)
    return _LEFT + 5 + max(text_width(word, 11) for row in rows for word in row.label.split())


def draw_chip_row(
    moment: Moment, picture: Picture, row: ChipRow, left: float, y: float, lines: int = 1
) -> None:
    _draw_label(moment, picture, row, left, y)
    name, right = chips.namer(moment.problem), picture.width - _RIGHT
    literals, more = row.literals, chips.more_width(picture, row.size)
    least = chips.least_width(picture)
    if row.marked and (
        row.size > 8
        or left + sum(chips.chip_label(name(it), least)[1] + chips.GAP for it in literals) > right
    ):
        literals = sorted(literals, key=row.marked.__contains__, reverse=True)
    x, drawn = left, 0
    for literal in literals:
        label, width = chips.chip_label(name(literal), least)
        if x > left and x + width > right and lines > 1:
            x, y, lines = left, y + LINE, lines - 1
        room = right - x - (0 if lines > 1 or drawn + 1 == row.size else more + chips.GAP)
        if width > room:
            if x > left:
                break
            label, width = chips.chip_label(name(literal), least, int(room))
        ink = Ink.TEXT if literal in row.marked else row.ink
        chips.draw_outlined(picture, x, y, width, label, ink, 0.14)
        chips.offer_literal(picture, moment.selection, literal, x, y, width)
        x, drawn = x + width + chips.GAP, drawn + 1
    if drawn < row.size:
        chips.draw_more(picture, x, y, row.size - drawn)
    elif not row.size:
        picture.text(x, y + chips.HEIGHT / 2, "the empty clause", row.ink, 13)


def _draw_label(moment: Moment, picture: Picture, row: ChipRow, left: float, y: float) -> None:
    lit_up = row.clause_id in moment.selection.clauses
    ink = Ink.TEXT if lit_up else Ink.MUTED if row.ink is Ink.TEXT else row.ink
    words, size = (
        ([row.label], 13) if picture.width >= chips.WIDE_PANEL else (row.label.split(), 11)
    )
    top = y + chips.HEIGHT / 2 - 6.5 * (len(words) - 1)
    for line, word in enumerate(words):
        picture.text(_LEFT, top + 13 * line, word, ink, size, bold=lit_up)
    picture.explain(0, y, left, chips.HEIGHT, row.meaning)
    if row.clause_id >= 0:
        picture.spot(0, y, picture.width, chips.HEIGHT, ("clause", row.clause_id))
