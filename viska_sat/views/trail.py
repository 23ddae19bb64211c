"""The trail: assignments in order, by level, each above its reason."""

from typing import NamedTuple

from viska_sat.drawing.lettering import draw_notice, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.events import kinds as events
from viska_sat.state.search_state import DECISION, PURE, SearchState
from viska_sat.views import chips
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

_ROW = chips.HEIGHT + 24
_FREE_ROW = chips.HEIGHT + 8


class _Row(NamedTuple):
    level: int
    start: int
    end: int


class TrailView(ListView):
    """`first` is a place in the trail, since levels make rows of any length."""

    ROWS_PER_NOTCH = 1

    def __init__(self) -> None:
        super().__init__()
        self._chip_width = 0
        self._rows: list[_Row] = []

    def wheel(self, x: float, y: float, notches: float) -> None:
        if self._rows:
            self.scroll_to(self._rows[0].start - 1 if notches > 0 else self._rows[0].end)

    def draw(self, moment: Moment, picture: Picture) -> None:
        state, variables = moment.state, moment.problem.cnf.num_vars
        if state.overview:
            draw_notice(picture, "Pause to see the trail.")
            return
        if moment.spec.solver == "proof":
            draw_notice(picture, "A proof assigns nothing.")
            return
        self.size, self.total = (picture.width, picture.height), state.trail_length
        self._chip_width = self._chip_width or chips.usual_width(moment.problem)
        picture.note = f"{state.trail_length:,} of {variables:,} assigned"
        left = 26 + max(30, round(text_width("L" + "0" * len(str(state.level)), 13)))
        across = max(1, int((picture.width - left - 6) // (self._chip_width + chips.GAP)))
        free = state.trail_length < variables
        room = picture.height - 6 - (_FREE_ROW if free else 0)
        self._rows = self._rows_in_sight(state, across, max(1, int(room // _ROW)))
        y = 4.0
        for index, row in enumerate(self._rows):
            if index == 0 or row.level != self._rows[index - 1].level:
                picture.text(16, y + chips.HEIGHT / 2, f"L{row.level}", Ink.MUTED, 13)
                picture.spot(0, y, left, _ROW, ("level", row.level))
            if index == 0 and row.start:
                picture.text(16, y + chips.HEIGHT + 8, f"+{row.start:,}", Ink.FALSE, 10)
            self._draw_row(moment, picture, row, left, y)
            y += _ROW
        if not self._rows:
            picture.text(16, y + 13, "Nothing is assigned.", Ink.MUTED, 14)
            y += _FREE_ROW
        if free:
            self._draw_free(moment, picture, left, y + 2, across)
        if self._rows:
            self.first = self._rows[0].start
            chips.draw_scroll_bar(picture, self.first, self._rows[-1].end - self.first, self.total)

    def _rows_in_sight(self, state: SearchState, across: int, most: int) -> list[_Row]:
        def row_at(position: int) -> _Row:
            level = state.level_of(state.trail(position, position + 1)[0])
            start = state.level_start(level)
            end = state.level_start(level + 1) if level < state.level else state.trail_length
            start += (position - start) // across * across
            return _Row(level, start, min(end, start + across))

        if not state.trail_length:
            return []
        last = state.trail_length - 1
        rows = [row_at(last if self.follows(state.step) else min(self.first, last))]
        while len(rows) < most and rows[-1].end <= last:
            rows.append(row_at(rows[-1].end))
        while len(rows) < most and rows[0].start > 0:
            rows.insert(0, row_at(rows[0].start - 1))
        return rows

    def _draw_row(self, moment: Moment, picture: Picture, row: _Row, x: float, y: float) -> None:
        state, width = moment.state, self._chip_width
        event, name = state.last_event, chips.namer(moment.problem)
        pivot = event.lit.to_dimacs() if isinstance(event, events.Resolve) else 0
        for literal in state.trail(row.start, row.end):
            reason = state.reason_of(literal)
            if reason == DECISION:
                ink, radius = Ink.DECISION, 3.0
                cause = "flipped" if state.is_second_branch(literal) else "decided"
            else:
                ink, radius = Ink.TRUE, chips.HEIGHT / 2
                cause = f"c{reason + 1}" if reason >= 0 else "pure" if reason == PURE else "fixed"
            label = chips.fitted(name(literal), width)
            chips.draw_filled(picture, x, y, width, label, ink, radius)
            picture.spot(x, y, width, chips.HEIGHT, ("literal", literal))
            if abs(literal) in moment.selection.variables:
                chips.draw_lit_up(picture, x, y, width, radius)
            elif literal == pivot:
                chips.draw_lit_up(picture, x, y, width, radius, Ink.LEARNT)
            cause_ink = Ink.TEXT if reason in moment.selection.clauses else Ink.MUTED
            picture.text(x + width / 2, y + chips.HEIGHT + 10, cause, cause_ink, 11, CENTRE)
            if reason >= 0:
                picture.spot(x, y + chips.HEIGHT, width, 18, ("clause", reason))
            x += width + chips.GAP

    def _draw_free(
        self, moment: Moment, picture: Picture, left: float, y: float, across: int
    ) -> None:
        state, width = moment.state, self._chip_width
        places = across * max(1, min(3, int((picture.height - y) // _FREE_ROW)))
        signs, name = (1, -1) if moment.choosing else (1,), chips.namer(moment.problem)
        free = [sign * number for number in state.free_variables(places + 1) for sign in signs]
        shown = free if len(free) <= places else free[: places - 1]
        word, ink = ("Pick", Ink.DECISION) if moment.choosing else ("Free", Ink.MUTED)
        picture.text(16, y + chips.HEIGHT / 2, word, ink, 13)
        for place, literal in enumerate(free[:places]):
            x, top = left + place % across * (width + chips.GAP), y + place // across * _FREE_ROW
            if place == len(shown):
                rest = moment.problem.cnf.num_vars - state.trail_length - place // len(signs)
                picture.text(x, top + chips.HEIGHT / 2, f"+{rest:,}", Ink.MUTED, 12)
                break
            label = chips.fitted(name(literal), width)
            if moment.choosing:
                chips.draw_outlined(picture, x, top, width, label, Ink.DECISION, 0.12)
            else:
                chips.draw_by_value(picture, x, top, width, label, 0)
            picture.spot(x, top, width, chips.HEIGHT, ("literal", literal))
            if abs(literal) in moment.selection.variables:
                chips.draw_lit_up(picture, x, top, width)
