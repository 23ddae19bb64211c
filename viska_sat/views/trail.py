"""The trail: assignments in order, by level, each above its reason."""

from typing import NamedTuple

from viska_sat.drawing.lettering import abridged, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.events import kinds as events
from viska_sat.state.search_state import DECISION, PURE, SearchState
from viska_sat.views import chips
from viska_sat.views.card import draw_card, fit_card
from viska_sat.views.glossary import GLOSSARY, draw_explained, draw_hint
from viska_sat.views.scrolling import HIDDEN_LINE, ListView, draw_hidden
from viska_sat.views.trail_changes import trail_card
from viska_sat.views.view import Moment

#: A row of chips, and the line of reasons under it.
_ROW, _REASONS = chips.HEIGHT + 6, 14
_TOP = 4
_MEANINGS = {
    "decided": GLOSSARY["decision"],
    "flipped": GLOSSARY["flipped"],
    "pure": GLOSSARY["pure literal"],
    "fixed": GLOSSARY["fixed"],
    "assumed": GLOSSARY["assumption"],
}


class _Row(NamedTuple):
    level: int
    start: int
    end: int


class TrailView(ListView):
    """`first` is a place in the trail, since levels make rows of any length.

    Before it scrolls, it makes room: the free variables go, then the reasons of the oldest rows.
    """

    ROWS_PER_NOTCH = 1

    def __init__(self) -> None:
        super().__init__()
        self._usual_widths: dict[bool, int] = {}
        self._chip_width = 0
        self._rows: list[_Row] = []

    def wheel(self, x: float, y: float, notches: float) -> None:
        if self._rows:
            self.scroll_to(self._rows[0].start - 1 if notches > 0 else self._rows[0].end)

    def draw(self, moment: Moment, picture: Picture) -> None:
        state, variables = moment.state, moment.problem.cnf.num_vars
        if state.overview:
            draw_hint(picture, "Pause to see the trail.")
            return
        if moment.spec.solver == "proof":
            draw_hint(picture, "A proof assigns nothing.")
            return
        self.size, self.total = (picture.width, picture.height), state.trail_length
        picture.note = f"{state.trail_length:,} of {variables:,} assigned"
        left = 22 + max(30, round(text_width("L" + "0" * len(str(state.level)), 13)))
        wide = picture.width >= chips.WIDE_PANEL
        if wide not in self._usual_widths:
            self._usual_widths[wide] = chips.usual_width(moment.problem, 50 if wide else 42)
        self._chip_width = min(self._usual_widths[wide], int(picture.width - left - 12))
        across = max(1, int((picture.width - left - 6) // (self._chip_width + chips.GAP)))

        room = picture.height - _TOP
        card = None if moment.hurried else trail_card(moment)
        fitted = None
        if card:
            most = min(room - _ROW - HIDDEN_LINE, max(room / 2, 70))
            most = most if state.trail_length else room - _ROW
            fitted = fit_card(moment, card, picture.width, most - 2)
            room -= fitted.height + 2
        picking = moment.choosing and state.trail_length < variables
        y = self._draw_rows(moment, picture, left, across, room - _ROW * picking)
        if fitted:
            draw_card(moment, picture, fitted, y)
            y += fitted.height + 6
        if state.trail_length < variables and y + chips.HEIGHT <= picture.height:
            self._draw_free(moment, picture, left, y, across)

    def _draw_rows(
        self, moment: Moment, picture: Picture, left: float, across: int, room: float
    ) -> float:
        """Give the height reached."""
        state, y = moment.state, float(_TOP)
        if not state.trail_length:
            self._rows = []
            draw_explained(picture, 16, y + 12, "Nothing is assigned.", Ink.MUTED, 14)
            return y + _ROW
        focus = min(self.first, self.total - 1)
        if self.follows(state.step):
            focus = state.position_of(_in_play(state)) % self.total
        rows = _rows_around(state, focus, across, max(1, int((room - _REASONS) // _ROW)))
        if rows[0].start or rows[-1].end < self.total:
            room -= HIDDEN_LINE
            rows = _rows_around(state, focus, across, max(1, int(room // (_ROW + _REASONS))))
            if room >= chips.HEIGHT:
                draw_hidden(picture, y - 2, rows[0].start, self.total - rows[-1].end, "literal")
                y += HIDDEN_LINE
        bare = len(rows) - int((room - len(rows) * _ROW) // _REASONS)
        for index, row in enumerate(rows):
            if index == 0 or row.level != rows[index - 1].level:
                draw_explained(picture, 16, y + chips.HEIGHT / 2, f"L{row.level}", Ink.MUTED, 13)
                picture.spot(0, y, left, _ROW, ("level", row.level))
            self._draw_row(moment, picture, row, left, y, index >= bare)
            y += _ROW + _REASONS * (index >= bare)
        self._rows, self.first = rows, rows[0].start
        chips.draw_scroll_bar(picture, self.first, rows[-1].end - self.first, self.total)
        return y

    def _draw_row(
        self, moment: Moment, picture: Picture, row: _Row, x: float, y: float, reasons: bool
    ) -> None:
        state, width, name = moment.state, self._chip_width, chips.namer(moment.problem)
        in_play = _in_play(state)
        for literal in state.trail(row.start, row.end):
            reason = state.reason_of(literal)
            if reason == DECISION:
                ink, radius = Ink.DECISION, 3.0
                cause = "flipped" if state.is_second_branch(literal) else "decided"
            elif reason in moment.problem.assumed:
                ink, radius, cause = Ink.DECISION, chips.HEIGHT / 2, "assumed"
            else:
                ink, radius = Ink.TRUE, chips.HEIGHT / 2
                cause = f"c{reason + 1}" if reason >= 0 else "pure" if reason == PURE else "fixed"
            chips.draw_filled(picture, x, y, width, chips.fitted(name(literal), width), ink, radius)
            picture.spot(x, y, width, chips.HEIGHT, ("literal", literal))
            if abs(literal) in moment.selection.variables:
                chips.draw_lit_up(picture, x, y, width, radius)
            elif literal == in_play:
                is_new = not isinstance(state.last_event, _ANALYSING)
                chips.draw_lit_up(picture, x, y, width, radius, ink if is_new else Ink.LEARNT)
            if reasons:
                bright = literal == in_play or reason in moment.selection.clauses
                picture.text(
                    x + width / 2, y + chips.HEIGHT + 10, abridged(cause, 11, width + 5),
                    Ink.TEXT if bright else Ink.MUTED, 11, CENTRE,
                )  # fmt: skip
                meaning = _MEANINGS.get(cause) or GLOSSARY["reason"]
                picture.explain(x, y + chips.HEIGHT, width, 18, meaning)
                if reason >= 0:
                    picture.spot(x, y + chips.HEIGHT, width, 18, ("clause", reason))
            x += width + chips.GAP

    def _draw_free(
        self, moment: Moment, picture: Picture, left: float, y: float, across: int
    ) -> None:
        state, width = moment.state, self._chip_width
        places = across * max(1, min(3, int((picture.height - y) // _ROW)))
        signs, name = (1, -1) if moment.choosing else (1,), chips.namer(moment.problem)
        free = [sign * number for number in state.free_variables(places + 1) for sign in signs]
        if not free:
            return
        shown = free if len(free) <= places else free[: places - 1]
        word, ink = ("Pick", Ink.DECISION) if moment.choosing else ("Free", Ink.MUTED)
        draw_explained(picture, 16, y + chips.HEIGHT / 2, word, ink, 13)
        for place, literal in enumerate(free[:places]):
            x, top = left + place % across * (width + chips.GAP), y + place // across * _ROW
            if place == len(shown):
                rest = _free_count(state) - place // len(signs)
                chips.draw_more(picture, x, top, rest, "unassigned variable")
                break
            label = chips.fitted(name(literal), width)
            if moment.choosing:
                chips.draw_outlined(picture, x, top, width, label, Ink.DECISION, 0.12)
            else:
                chips.draw_by_value(picture, x, top, width, label, 0)
            chips.offer_literal(picture, moment.selection, literal, x, top, width)


_ANALYSING = (events.Resolve, events.LiteralMinimised)


def _free_count(state: SearchState) -> int:
    """Leaving out the eliminated variables takes a pass, so a large formula counts them too."""
    unassigned = state.cnf.num_vars - state.trail_length
    has_lost_clauses = state.live_count - state.added_count < state.cnf.num_clauses
    if has_lost_clauses and state.cnf.num_vars <= 5_000:
        return len(state.free_variables(unassigned))
    return unassigned


def _in_play(state: SearchState) -> int:
    """The literal that the last step put on the trail, or traced back. Else 0."""
    match state.last_event:
        case events.Decide() | events.Propagate() | events.PureLiteral():
            return state.trail(state.trail_length - 1)[0]
        case events.Resolve(lit):
            return lit.to_dimacs()
        case events.LiteralMinimised(lit):
            return -lit.to_dimacs()
    return 0


def _rows_around(state: SearchState, focus: int, across: int, most: int) -> list[_Row]:
    """The row that holds a place in the trail, then those after it, then those before."""

    def row_at(position: int) -> _Row:
        level = state.level_of(state.trail(position, position + 1)[0])
        start = state.level_start(level)
        start += (position - start) // across * across
        return _Row(level, start, min(state.level_start(level + 1), start + across))

    rows = [row_at(focus)]
    while len(rows) < most and rows[-1].end < state.trail_length:
        rows.append(row_at(rows[-1].end))
    while len(rows) < most and rows[0].start > 0:
        rows.insert(0, row_at(rows[0].start - 1))
    return rows
