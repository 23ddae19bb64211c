"""Conflict analysis: the chain of resolutions, then minimisation, then the jump."""

from __future__ import annotations

from typing import TYPE_CHECKING

from viska_sat.drawing.lettering import count_of, wrapped
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.events import kinds as events
from viska_sat.views import chips
from viska_sat.views.analysis_captions import aside, caption, is_past
from viska_sat.views.chip_rows import LINE, ChipRow, chips_left, draw_chip_row
from viska_sat.views.glossary import GLOSSARY, draw_explained, draw_hint
from viska_sat.views.scrolling import HIDDEN_LINE, ListView, draw_hidden
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.state.analysis import Analysis

_PROSE_LINE = 17
_WITH = f"The reason of the brighter literal, which is resolved away.\n{GLOSSARY['resolution']}"
_GIVES = f"The two clauses above, less the variable resolved on.\n{GLOSSARY['resolution']}"


class AnalysisView(ListView):
    """Row 0 is the conflict, each resolution adds two rows, and the outcome comes last."""

    ROWS_PER_NOTCH = 2

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        analysis = None if state.overview else state.analysis
        if analysis is None:
            waiting = "At the next conflict, the clause to learn is worked out here."
            hint = "Pause to see a conflict." if state.overview else aside(moment) or waiting
            draw_hint(picture, hint)
            return
        past, outcome = is_past(moment), _outcome(moment, analysis)
        if past or not aside(moment):
            picture.note = "past" if past else count_of(analysis.count, "resolution")
        chain = 1 + 2 * analysis.count
        self.size, self.total = (picture.width, picture.height), chain + len(outcome)

        # The latest two rows come before the caption, and the caption before the other rows.
        words, height = caption(moment, analysis), picture.height - 4
        least = min(2, self.total) * LINE + HIDDEN_LINE * (self.total > 2)
        most = int((height - least) // _PROSE_LINE)
        size = 13 if picture.width >= 260 else 12
        prose = wrapped(words, size, picture.width - 28, most) if most > 0 else []
        height -= len(prose) * _PROSE_LINE
        scrolls = self.total * LINE > height
        room = max(1, int((height - HIDDEN_LINE * scrolls) // LINE))
        last_top = max(0, self.total - room)
        self.first = last_top if self.follows(state.step) else min(self.first, last_top)
        shown = range(self.first, min(self.total, self.first + room))
        rows = [_link(moment, analysis, at) if at < chain else outcome[at - chain] for at in shown]

        y, left = 4.0, chips_left(rows, picture.width)
        if scrolls and height >= LINE + HIDDEN_LINE:
            draw_hidden(picture, 1, shown.start, self.total - shown.stop, "row")
            y += HIDDEN_LINE
        for row in rows:
            if row.label.startswith(("gives", "lea")):
                picture.line(16, y - 2.5, picture.width - 16, y - 2.5, Ink.BORDER)
            if past:
                row = row._replace(ink=Ink.MUTED, marked=())
            draw_chip_row(moment, picture, row, left, y)
            y += LINE
        if " ".join(prose) != words:
            picture.explain(0, y - 4, picture.width, picture.height - y + 4, words)
        for line in prose:
            ink = Ink.MUTED if past or aside(moment) else Ink.TEXT
            draw_explained(picture, 16, y + 7, line, ink, size)
            y += _PROSE_LINE
        chips.draw_scroll_bar(picture, self.first, len(shown), self.total)


def _link(moment: Moment, analysis: Analysis, at: int) -> ChipRow:
    state = moment.state
    if at == 0:
        literals, label = analysis.conflict_literals, f"conflict c{analysis.conflict + 1}"
        ink = Ink.CONFLICT if state.conflict >= 0 else Ink.MUTED
        return ChipRow(label, ink, literals, len(literals), GLOSSARY["conflict"], analysis.conflict)
    index = (at - 1) // 2
    ((pivot, reason, size, resolvent),) = analysis.steps(index, index + 1)
    if at % 2:
        literals = state.clause(reason) or [pivot]
        label = f"with c{reason + 1}"
        return ChipRow(label, Ink.MUTED, literals, len(literals), _WITH, reason, (pivot,))
    if index < analysis.count - 1 or analysis.minimised:
        return ChipRow("gives", Ink.TEXT, resolvent, size, _GIVES)
    if size > len(resolvent) and analysis.learnt < 0:
        resolvent = analysis.clause
    return ChipRow("gives", Ink.LEARNT, _latest_first(moment, resolvent, size), size, _GIVES)


def _latest_first(moment: Moment, literals: list[int], size: int) -> list[int]:
    """Of a long clause, it is the latest literals that are resolved next."""
    if size <= 4 or moment.state.conflict < 0 or moment.concealed or moment.hurried:
        return literals
    return sorted(literals, key=moment.state.position_of, reverse=True)


def _outcome(moment: Moment, analysis: Analysis) -> list[ChipRow]:
    rows = []
    if dropped := analysis.minimised[::-1]:
        latest = dropped[:1] if isinstance(moment.state.last_event, events.LiteralMinimised) else ()
        meaning = GLOSSARY["minimisation"]
        rows.append(ChipRow("minus", Ink.MUTED, dropped, len(dropped), meaning, marked=latest))
    if dropped or analysis.learnt >= 0:
        label, meaning = "leaves", "The clause without its redundant literals."
        if analysis.learnt >= 0:
            label, meaning = f"learnt c{analysis.learnt + 1}", GLOSSARY["learnt clause"]
        size = len(clause := analysis.clause)
        literals = _latest_first(moment, clause, size)
        rows.append(ChipRow(label, Ink.LEARNT, literals, size, meaning, analysis.learnt))
    return rows
