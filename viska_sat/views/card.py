"""A framed note in a panel, for a step that leaves no mark of its own: what went, and why."""

from collections.abc import Sequence
from typing import NamedTuple

from viska_sat.drawing.lettering import shortened, text_width, wrapped
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views import chips
from viska_sat.views.chip_rows import LINE, ChipRow, chips_left, draw_chip_row
from viska_sat.views.glossary import definitions, draw_explained
from viska_sat.views.view import Moment

_TITLE_LINE, _CAUSE_LINE, _PADDING = 17, 15, 4


class Card(NamedTuple):
    title: str
    cause: str
    ink: Ink
    rows: Sequence[ChipRow] = ()
    #: A single row may run on over up to this many lines.
    lines: int = 1


class FittedCard(NamedTuple):
    card: Card
    title: str
    title_size: int
    cause: list[str]
    #: The lines of chips for which there is room.
    lines: int
    height: float


def fit_card(moment: Moment, card: Card, width: float, most: float) -> FittedCard:
    """The title always shows. Then, while they fit in `most` height: a line of the cause, a line
    of chips, the rest of the cause, and the other chips."""
    wanted, room = len(card.rows), most - _TITLE_LINE - _PADDING
    if card.lines > 1:
        (row,), name = card.rows, chips.namer(moment.problem)
        pitch = max(chips.chip_label(name(it))[1] for it in row.literals[:8]) + chips.GAP
        across = max(1, int((width - chips_left(card.rows, width) - 6) // pitch))
        wanted = min(card.lines, -(-row.size // across))
    first = int(wanted > 0 and room >= LINE + _CAUSE_LINE * bool(card.cause))
    cause_lines = int((room - first * LINE) // _CAUSE_LINE)
    cause = wrapped(card.cause, 12, width - 30, cause_lines) if cause_lines > 0 else []
    room -= len(cause) * _CAUSE_LINE
    lines = max(0, min(wanted, int(room // LINE)))
    title = card.title
    if not lines and card.lines > 1 and card.rows[0].size > 1:
        title += f": {card.rows[0].label}"
    # Bold letters are a little wider.
    size = next((it for it in (14, 12) if text_width(title, it * 1.05) <= width - 28), 11)
    title = shortened(title, size * 1.05, width - 28)
    return FittedCard(card, title, size, cause, lines, most - room + lines * LINE)


def draw_card(moment: Moment, picture: Picture, fitted: FittedCard, y: float) -> None:
    card, width = fitted.card, picture.width
    picture.box(8, y, width - 18, fitted.height, card.ink, 7, card.ink, 1, 0.08)
    whole = f"{card.title}. {card.cause}".strip()
    picture.explain(
        8, y, width - 18, fitted.height, "\n".join([whole, *definitions(card.title)[:1]])
    )
    y += _PADDING / 2
    picture.text(16, y + _TITLE_LINE / 2, fitted.title, card.ink, fitted.title_size, bold=True)
    y += _TITLE_LINE
    for line in fitted.cause:
        if line.endswith("…"):
            picture.text(16, y + _CAUSE_LINE / 2 - 1, line, Ink.TEXT, 12)
        else:
            draw_explained(picture, 16, y + _CAUSE_LINE / 2 - 1, line, Ink.TEXT, 12)
        y += _CAUSE_LINE
    if rows := card.rows[: fitted.lines]:
        left = chips_left(rows, width)
        for row in rows:
            draw_chip_row(moment, picture, row, left, y + 3, fitted.lines // len(rows))
            y += LINE
