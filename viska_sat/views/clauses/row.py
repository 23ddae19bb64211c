"""One clause in the list: its number, its literals by value, its watches and its state."""

from typing import NamedTuple

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.views import chips
from viska_sat.views.view import Moment

LINE = chips.HEIGHT + 10
_MOST_LINES = 3
_MORE_WIDTH = 40
_MARGIN = 28


class Tag(NamedTuple):
    """Why a clause stands out at this step."""

    word: str
    ink: Ink


class Row(NamedTuple):
    clause_id: int
    #: For each chip: literal, value, label, x, line and width.
    chips: list[tuple[int, int, str, int, int, int]]
    values: list[int]
    lines: int
    end_x: int


def lay_out_row(moment: Moment, clause_id: int, left: int, width: float) -> Row:
    state, name = moment.state, chips.namer(moment.problem)
    literals = state.clause(clause_id)
    values = list(map(state.value, literals))
    right = width - _MARGIN
    order: range | list[int] = range(len(literals))
    if len(literals) > 6:
        order = _most_telling(moment, clause_id, literals, values, right - left)
    placed = []
    x, line = left, 0
    for index in order:
        label, chip_width = chips.chip_label(name(literals[index]))
        if x + chip_width > right and x > left:
            x, line = left, line + 1
        placed.append((literals[index], values[index], label, x, line, chip_width))
        x += chip_width + chips.GAP
    if len(placed) < len(literals) and x + _MORE_WIDTH > width - 12:
        # The count of the others takes a false literal's place rather than a line of its own.
        if placed[-1][1] < 0 and placed[-1][0] not in state.watches(clause_id):
            x = placed.pop()[3]
        else:
            x, line = left, line + 1
    return Row(clause_id, placed, values, line + 1, x)


def _most_telling(
    moment: Moment, clause_id: int, literals: list[int], values: list[int], room: float
) -> list[int]:
    """The places of the literals to show. If not all fit: true, watched and free ones first."""
    name = chips.namer(moment.problem)
    widest = max(chips.chip_label(name(literal))[1] for literal in literals[:12])
    most = _MOST_LINES * max(1, int((room + chips.GAP) // (widest + chips.GAP)))
    if len(literals) <= most:
        return list(range(len(literals)))
    ranks = [-value for value in values]
    for watched in moment.state.watches(clause_id):
        if watched in literals:
            ranks[literals.index(watched)] -= 1
    return sorted(sorted(range(len(literals)), key=ranks.__getitem__)[: most - 1])


def draw_row(
    moment: Moment, picture: Picture, row: Row, y: float, tag: Tag | None, watches: bool
) -> None:
    clause_id, height, width = row.clause_id, row.lines * LINE, picture.width
    if tag:
        picture.box(6, y + 1, width - 16, height - 2, tag.ink, 7, tag.ink, 1, 0.14)
    if clause_id in moment.selection.clauses:
        picture.box(6, y + 1, width - 16, height - 2, Ink.TEXT, 7, Ink.TEXT, 1.5, 0.06)
    picture.spot(0, y, width, height, ("clause", clause_id))
    _draw_number(moment, picture, clause_id, y + LINE / 2, tag.ink if tag else Ink.MUTED)
    watched = moment.state.watches(clause_id) if watches and len(row.values) > 1 else ()
    lit_up, stops = moment.selection.variables, moment.stops
    if clause_id in stops.clauses:
        chips.draw_stop(picture, 8, y + LINE / 2)
    for literal, value, label, x, line, chip_width in row.chips:
        top = y + 5 + line * LINE
        chips.draw_by_value(picture, x, top, chip_width, label, value)
        picture.spot(x, top, chip_width, chips.HEIGHT, ("literal", literal))
        if abs(literal) in lit_up:
            chips.draw_lit_up(picture, x, top, chip_width)
        if abs(literal) in stops.variables:
            chips.draw_stop(picture, x + 2, top + 2)
        if literal in watched:
            chips.draw_watch(picture, x, top, chip_width)
    end_x, last_line = row.end_x, y + height - LINE / 2
    if hidden := len(row.values) - len(row.chips):
        picture.text(end_x, last_line, f"+{hidden:,}", Ink.MUTED, 12)
        end_x += _MORE_WIDTH
    elif not row.values:
        picture.text(end_x, last_line, "empty", Ink.CONFLICT, 13)
    tag = tag or _standing(moment, row)
    if tag is None:
        if 1 in row.values:
            chips.draw_tick(picture, width - 21, last_line, 9, Ink.FALSE)
    elif end_x + text_width(tag.word, 12) < width - 18:
        picture.text(width - 18, last_line, tag.word, tag.ink, 12, RIGHT)
    else:
        room = text_width(tag.word, 10) + 8
        picture.box(width - 14 - room, y - 4, room, 13, tag.ink, 6)
        picture.text(width - 18, y + 2, tag.word, Ink.ON_FILL, 10, RIGHT)


def _draw_number(moment: Moment, picture: Picture, clause_id: int, y: float, ink: Ink) -> None:
    glue = moment.state.glue(clause_id) if clause_id >= moment.problem.cnf.num_clauses else 0
    picture.text(16, y - 6 if glue else y, f"c{clause_id + 1}", ink, 13)
    if glue:
        picture.text(16, y + 8, f"LBD {glue}", Ink.LEARNT, 10)


def _standing(moment: Moment, row: Row) -> Tag | None:
    if row.clause_id in moment.blamed:
        return Tag("to blame", Ink.CONFLICT)
    if not moment.state.is_live(row.clause_id):
        return Tag("deleted", Ink.MUTED)
    if 1 in row.values:
        return None
    free = row.values.count(0)
    return Tag("false", Ink.CONFLICT) if free == 0 else Tag("unit", Ink.TRUE) if free == 1 else None
