"""Conflict analysis: the chain of resolutions, then minimisation, then the jump."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from viska_sat.drawing.lettering import count_of, draw_notice, wrapped
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views import chips
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.state.analysis import Analysis

_LINE = chips.HEIGHT + 6
_PROSE_LINE = 19
_WITHOUT_ANALYSIS = {
    "brute-force": "Brute force never asks why an assignment failed. It tries the next one.",
    "dpll": "DPLL learns nothing from a conflict: it undoes a decision and tries the other value.",
    "proof": "A proof gives the clauses that its solver learnt, but not how it found them.",
}


class _Line(NamedTuple):
    label: str
    ink: Ink
    literals: Sequence[int]
    size: int
    clause_id: int = -1
    #: The variable that is resolved away, drawn brighter and first if not all fit.
    pivot: int = 0
    ruled: bool = False


class AnalysisView(ListView):
    """Row 0 is the conflict, each resolution adds two rows, and the outcome comes last."""

    ROWS_PER_NOTCH = 2

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        analysis = None if state.overview else state.analysis
        aside = _WITHOUT_ANALYSIS.get(moment.spec.solver)
        if not (aside or moment.analyses):
            aside = "If this solver reports resolutions or learnt clauses, they will show here."
        if analysis is None:
            waiting = "At the next conflict, the clause to learn is worked out here."
            draw_notice(picture, "Pause to see a conflict." if state.overview else aside or waiting)
            return
        picture.note = "" if aside else count_of(analysis.count, "resolution")
        outcome = _outcome(analysis)
        prose = wrapped(aside or _jump(moment, analysis), 13, picture.width - 32)
        room = max(1, int((picture.height - 8 - len(prose) * _PROSE_LINE) // _LINE))
        chain = 1 + 2 * analysis.count
        self.size, self.total = (picture.width, picture.height), chain + len(outcome)
        last_top = max(0, self.total - room)
        self.first = last_top if self.follows(state.step) else min(self.first, last_top)
        shown = range(self.first, min(self.total, self.first + room))
        lines = [
            _link(moment, analysis, row) if row < chain else outcome[row - chain] for row in shown
        ]
        left = 100 if max(line.clause_id for line in lines) < 999 else 120
        y = 4.0
        for line in lines:
            _draw_line(moment, picture, line, left, y)
            y += _LINE
        for text in prose:
            picture.text(16, y + 7, text, Ink.MUTED if aside else Ink.TEXT, 13)
            y += _PROSE_LINE
        chips.draw_scroll_bar(picture, self.first, len(shown), self.total)


def _link(moment: Moment, analysis: Analysis, row: int) -> _Line:
    if row == 0:
        literals = analysis.conflict_literals
        label = f"conflict c{analysis.conflict + 1}"
        return _Line(label, Ink.CONFLICT, literals, len(literals), analysis.conflict)
    index = (row - 1) // 2
    ((pivot, reason, size, resolvent),) = analysis.steps(index, index + 1)
    if row % 2:
        known = reason < moment.problem.cnf.num_clauses or moment.state.is_live(reason)
        literals = moment.state.clause(reason) if known else [pivot]
        return _Line(f"with c{reason + 1}", Ink.MUTED, literals, len(literals), reason, pivot)
    ink = Ink.LEARNT if index == analysis.count - 1 else Ink.TEXT
    return _Line("gives", ink, resolvent, size, ruled=True)


def _outcome(analysis: Analysis) -> list[_Line]:
    lines = []
    if dropped := analysis.minimised:
        lines.append(_Line("minus", Ink.MUTED, dropped[::-1], len(dropped)))
    if dropped or analysis.learnt >= 0:
        label = f"learnt c{analysis.learnt + 1}" if analysis.learnt >= 0 else "leaves"
        clause = analysis.clause
        lines.append(_Line(label, Ink.LEARNT, clause, len(clause), analysis.learnt, ruled=True))
    return lines


def _jump(moment: Moment, analysis: Analysis) -> str:
    if analysis.level == 0:
        return "No decision led here, so nothing can be undone."
    levels = analysis.levels
    if analysis.learnt < 0:
        current = levels.count(analysis.level)
        if current == 1:
            return f"Only one literal is from level {analysis.level}: the first UIP."
        return f"{current:,} literals are from level {analysis.level}. Resolve until one is."
    lower = [pair for pair in zip(levels, analysis.clause, strict=True) if pair[0] < analysis.level]
    if not lower:
        return "Jump to level 0: a clause of one literal holds whatever is decided."
    level, literal = max(lower)
    name = chips.chip_label(moment.problem.literal_name(literal))[0]
    return f"Jump to level {level}, the second highest here ({name})."


def _draw_line(moment: Moment, picture: Picture, line: _Line, x: float, y: float) -> None:
    if line.ruled:
        picture.line(16, y - 3, picture.width - 16, y - 3, Ink.BORDER)
    lit_up = line.clause_id in moment.selection.clauses
    label_ink = Ink.TEXT if lit_up else Ink.MUTED if line.ink is Ink.TEXT else line.ink
    picture.text(16, y + chips.HEIGHT / 2, line.label, label_ink, 13, bold=lit_up)
    if line.clause_id >= 0:
        picture.spot(0, y, picture.width, chips.HEIGHT, ("clause", line.clause_id))
    literals = line.literals
    if line.pivot and line.size > 3:
        literals = [line.pivot, *(other for other in literals[:12] if other != line.pivot)]
    elif line.ink is Ink.LEARNT and line.size > 4 and moment.state.conflict >= 0:
        # The deepest come first, since it is those that are resolved next.
        literals = sorted(line.literals, key=moment.state.position_of, reverse=True)
    drawn, name = 0, chips.namer(moment.problem)
    for literal in literals:
        label, width = chips.chip_label(name(literal))
        if drawn and x + width > picture.width - (10 if drawn + 1 == line.size else 42):
            break
        ink = Ink.TEXT if literal == line.pivot else line.ink
        chips.draw_outlined(picture, x, y, width, label, ink, 0.14)
        picture.spot(x, y, width, chips.HEIGHT, ("literal", literal))
        if abs(literal) in moment.selection.variables:
            chips.draw_lit_up(picture, x, y, width)
        x, drawn = x + width + chips.GAP, drawn + 1
    if drawn < line.size:
        picture.text(x, y + chips.HEIGHT / 2, f"+{line.size - drawn:,}", Ink.MUTED, 12)
    elif not line.size:
        picture.text(x, y + chips.HEIGHT / 2, "the empty clause", line.ink, 13)
