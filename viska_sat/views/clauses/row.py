"""One clause in the list: its number, its literals by value, its watches and its state."""

from typing import NamedTuple

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, RIGHT, Picture
from viska_sat.views import chips
from viska_sat.views.clauses.changes import Tag
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Moment

LINE = chips.HEIGHT + 10
MOST_LINES = 3
_MARGIN = 28
_BLAMED = Tag("to blame", Ink.CONFLICT, GLOSSARY["core"])
_ASSUMED = Tag("assumed", Ink.DECISION, GLOSSARY["assumption"])
_DELETED = Tag("deleted", Ink.MUTED, "The solver has removed this clause.")
_BY_FREE_LITERALS = (
    Tag("false", Ink.CONFLICT, GLOSSARY["conflict"]),
    Tag("unit", Ink.TRUE, GLOSSARY["unit"]),
)

#: Literal, value, label, x, line and width.
_Chip = tuple[int, int, str, int, int, int]


class Row(NamedTuple):
    clause_id: int
    chips: list[_Chip]
    values: list[int]
    lines: int
    end_x: int


class Space(NamedTuple):
    """Where a row's chips may go."""

    picture: Picture
    left: int
    lines: int


def lay_out_row(moment: Moment, clause_id: int, space: Space, tag: Tag | None) -> Row:
    """If not all literals fit: the step's own, then true, watched and free ones."""
    literals = moment.state.clause(clause_id)
    values = list(map(moment.state.value, literals))
    least = chips.least_width(space.picture)
    right = space.picture.width - (_MARGIN if space.picture.width >= chips.WIDE_PANEL else 14)
    most = space.lines * max(1, int((right - space.left + chips.GAP) // (least + chips.GAP)))
    if len(literals) <= most:
        placed = _placed(moment, literals, values, space, right)
        if not placed or placed[-1][4] < space.lines:
            return _row(clause_id, placed, values, space.left)

    ranks = [-value for value in values]
    for literal in moment.state.watches(clause_id):
        if literal in literals:
            ranks[literals.index(literal)] -= 1
    for literal, rank in ((tag.literal, -9), (tag.old_watch, -8)) if tag else ():
        if literal in literals:
            ranks[literals.index(literal)] = rank
    telling = sorted(range(len(literals)), key=ranks.__getitem__)[:most]
    edge = space.picture.width - 12 - chips.more_width(space.picture, len(literals)) - chips.GAP
    while True:
        order = sorted(telling)
        shown = [literals[at] for at in order], [values[at] for at in order]
        placed = _placed(moment, *shown, space, right if len(order) > 1 else edge)
        fitting = sum(
            line + 1 < space.lines or (line < space.lines and x + width <= edge)
            for _, _, _, x, line, width in placed
        )
        if fitting == len(placed) or len(placed) == 1:
            break
        del telling[max(1, fitting) :]
    row = _row(clause_id, placed, values, space.left)
    if row.end_x - chips.GAP > edge and row.lines < space.lines:
        return row._replace(lines=row.lines + 1, end_x=space.left)
    return row


def _placed(
    moment: Moment, literals: list[int], values: list[int], space: Space, right: float
) -> list[_Chip]:
    name, placed = chips.namer(moment.problem), []
    left, least = space.left, chips.least_width(space.picture)
    x, line = left, 0
    for literal, value in zip(literals, values, strict=True):
        label, width = chips.chip_label(name(literal), least, right - left)
        if x + width > right and x > left:
            x, line = left, line + 1
        placed.append((literal, value, label, x, line, width))
        x += width + chips.GAP
    return placed


def _row(clause_id: int, placed: list[_Chip], values: list[int], left: int) -> Row:
    if not placed:
        return Row(clause_id, placed, values, 1, left)
    _, _, _, x, line, width = placed[-1]
    return Row(clause_id, placed, values, line + 1, x + width + chips.GAP)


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
    lit_up, stops, live = moment.selection.variables, moment.stops, moment.state.is_live(clause_id)
    if clause_id in stops.clauses:
        chips.draw_stop(picture, 8, y + LINE / 2)
    for literal, value, label, x, line, chip_width in row.chips:
        top = y + 5 + line * LINE
        if live:
            chips.draw_by_value(picture, x, top, chip_width, label, value)
        else:
            picture.text(x + chip_width / 2, top + 13, label, Ink.MUTED, chips.SIZE, CENTRE)
        picture.spot(x, top, chip_width, chips.HEIGHT, ("literal", literal))
        if abs(literal) in lit_up:
            chips.draw_lit_up(picture, x, top, chip_width)
        elif tag and literal == tag.literal:
            chips.draw_lit_up(picture, x, top, chip_width, ink=tag.ink)
        if abs(literal) in stops.variables:
            chips.draw_stop(picture, x + 2, top + 2)
        if literal in watched:
            chips.draw_watch(picture, x, top, chip_width)
        elif tag and literal == tag.old_watch:
            chips.draw_old_watch(picture, x, top, chip_width)
    end_x, last_line = float(row.end_x), y + height - LINE / 2
    if hidden := len(row.values) - len(row.chips):
        end_x += chips.draw_more(picture, end_x, last_line - chips.HEIGHT / 2, hidden) + 4
    elif not row.values:
        picture.text(end_x, last_line, "empty", Ink.CONFLICT, 13)
        picture.explain(end_x, last_line - 9, 40, 18, GLOSSARY["empty clause"])
        end_x += 44
    if tag := tag or _standing(moment, row):
        _draw_tag(picture, tag, end_x, y, last_line)
    elif 1 in row.values and end_x < width - 20:
        chips.draw_tick(picture, width - 21, last_line, 9, Ink.FALSE)
        picture.explain(width - 30, last_line - 9, 18, 18, GLOSSARY["satisfied"])


def _draw_tag(picture: Picture, tag: Tag, end_x: float, top: float, last_line: float) -> None:
    """After the chips, or on the row's upper edge if they leave no room."""
    right, width = picture.width - 18, text_width(tag.word, 12)
    if end_x + width < right:
        picture.text(right, last_line, tag.word, tag.ink, 12, RIGHT)
        picture.explain(right - width, last_line - 9, width, 18, tag.meaning)
    else:
        width, height = text_width(tag.word, 10) + 8, last_line + LINE / 2 - top
        picture.box(6, top + 1, picture.width - 16, height - 2, Ink.NONE, 7, tag.ink)
        picture.box(right + 4 - width, top - 4, width, 13, tag.ink, 6)
        picture.text(right, top + 2, tag.word, Ink.ON_FILL, 10, RIGHT)
        picture.explain(right + 4 - width, top - 4, width, 13, tag.meaning)


def _draw_number(moment: Moment, picture: Picture, clause_id: int, y: float, ink: Ink) -> None:
    glue = moment.state.glue(clause_id) if clause_id >= moment.problem.cnf.num_clauses else 0
    picture.text(16, y - 6 if glue else y, f"c{clause_id + 1}", ink, 13)
    if glue:
        picture.text(16, y + 8, f"LBD {glue}", Ink.LEARNT, 10)
        picture.explain(14, y + 1, 42, 14, GLOSSARY["LBD"])


def _standing(moment: Moment, row: Row) -> Tag | None:
    if row.clause_id in moment.blamed:
        return _BLAMED
    if row.clause_id in moment.problem.assumed:
        return _ASSUMED
    if not moment.state.is_live(row.clause_id):
        return _DELETED
    if 1 in row.values or moment.concealed:
        return None
    free = row.values.count(0)
    return _BY_FREE_LITERALS[free] if free < 2 else None
