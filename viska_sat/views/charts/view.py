"""The charts' panel."""

from __future__ import annotations

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.bulk import Floats
from viska_sat.drawing.lettering import draw_notice, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, RIGHT, Picture, Target
from viska_sat.events import kinds as events
from viska_sat.state.chart import Chart
from viska_sat.views.charts.axes import tick_label, ticks_within
from viska_sat.views.charts.plot import TITLE_HEIGHT, Series, Span, draw_plot
from viska_sat.views.footer import first_fitting, undo_wordings
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Moment, View

_LEFT, _RIGHT = 62, 18
_AXIS_HEIGHT = 42
_MARKS_HEIGHT = 15
_PIXELS_PER_MARK = 5
_NARROWEST_SPAN = 8
_LOWEST_PLOT = 60

_AT_CURSOR = "The value at the upright line. “About” marks a mean over several conflicts."
_CLAUSES = "How many clauses the solver holds: the formula's and its own, less those deleted."
_MARKS = {
    "restarts": f"{GLOSSARY['restart']} A taller tick stands for more.",
    "reductions": f"{GLOSSARY['reduction']} A taller tick stands for more.",
}


class ChartsView(View):
    def __init__(self) -> None:
        #: The conflicts that the user has zoomed to.
        self._zoomed: tuple[float, float] | None = None
        self._span: Span | None = None
        self._last = 0
        #: For a proof, whose points are no conflicts: each point's number and step.
        self._steps: tuple[Floats, Floats] | None = None

    def draw(self, moment: Moment, picture: Picture) -> None:
        self._span = None
        chart = moment.history.chart()
        conflicts = np.array(chart.conflict, float)
        is_proof = moment.spec.solver == "proof"
        if not len(conflicts):
            draw_notice(picture, _notice(moment))
            return
        if picture.width < 240 or picture.height < 130:
            draw_notice(picture, "No room for the charts.")
            return
        steps = np.array(chart.step, float)
        self._steps = (conflicts, steps) if is_proof else None
        self._last = max(int(conflicts[-1]), moment.history.conflicts)
        low, high = self._zoomed or (0, max(4, self._last) * 1.01)
        span = self._span = Span(low, high, _LEFT, picture.width - _LEFT - _RIGHT)
        seen = slice(np.searchsorted(conflicts, low), np.searchsorted(conflicts, high, "right"))
        xs = span.xs(conflicts[seen])
        state = moment.state
        now = state.counters.conflicts
        if is_proof and state.step >= steps[0]:
            now = int(np.interp(state.step, steps, conflicts))

        marks = [
            (name, ink, counts)
            for name, ink, column in (
                ("restarts", Ink.DECISION, chart.restarts),
                ("reductions", Ink.CONFLICT, chart.reductions),
            )
            if (counts := np.array(column, float)).any()
        ]
        axis = picture.height - _AXIS_HEIGHT
        bottom = axis - _MARKS_HEIGHT * len(marks)
        every_plot = _series(moment, chart)
        plots = every_plot[: max(1, int(bottom / _LOWEST_PLOT))]
        if len(plots) < len(every_plot):
            picture.note = f"{len(plots)} of {len(every_plot)} charts fit"
        height = bottom / len(plots)
        nearest = min(int(np.searchsorted(conflicts, now)), len(conflicts) - 1)
        for row, series in enumerate(plots):
            top = row * height
            shown = series._replace(values=series.values[seen])
            draw_plot(picture, shown, xs, span, top, height - 3, span.x(now))
            if now and (series.values[nearest] or not series.has_gaps):
                value = _amount(series.values[nearest], self._last > len(conflicts))
                right = span.left + span.width
                picture.text(right, top + TITLE_HEIGHT / 2, value, Ink.TEXT, 13, RIGHT)
                picture.explain(right - 80, top, 80, TITLE_HEIGHT, _AT_CURSOR)
            if low <= now <= high:
                line = (span.x(now) - 0.75, top + TITLE_HEIGHT, 1.5, height - 3 - TITLE_HEIGHT)
                picture.box(*line, Ink.TEXT, alpha=0.85)
        for row, (name, ink, counts) in enumerate(marks):
            y = bottom + (row + 0.5) * _MARKS_HEIGHT
            _draw_marks(picture, name, ink, xs, counts[seen], y)
            picture.explain(0, y - _MARKS_HEIGHT / 2, _LEFT, _MARKS_HEIGHT, _MARKS[name])
            if name == _just_marked(moment) and low <= now <= high:
                picture.disc(span.x(now), y, 7, Ink.NONE, ink, 2)
        _draw_axis(picture, span, axis)
        noun = "derived clause" if is_proof else "conflict"
        place = f"At {noun} {now:,} of {self._last:,}" if now else f"Before the first {noun}"
        remarks = undo_wordings(moment)
        if not remarks and ((np.diff(chart.trail) == 0) & (chart.trail[1:] % 1 != 0)).sum() > 8:
            remarks = ["Flat stretches are means, seen at top speed"]
        wordings = [*(f"{place} · {remark}" for remark in remarks), place]
        picture.text(span.left, axis + 30, first_fitting(wordings, 12, span.width), Ink.TEXT, 12)
        meaning = f"{wordings[0]}. The axis counts {noun}s; click a point to go there."
        picture.explain(span.left, axis, span.width, _AXIS_HEIGHT, meaning)

    def target_at(self, picture: Picture, x: float, y: float) -> Target | None:
        span = self._span
        if span is None or not span.left <= x <= span.left + span.width:
            return None
        conflict = min(self._last, max(1, round(span.conflict(x))))
        if self._steps:
            return ("step", int(np.interp(conflict, *self._steps)))
        return ("conflict", conflict)

    def wheel(self, x: float, y: float, notches: float) -> None:
        if span := self._span:
            low, high = self._zoomed or span[:2]
            share = min(1, max(0, (x - span.left) / span.width))
            narrowest = max(_NARROWEST_SPAN, self._last / 64)
            length = max(narrowest, (high - low) / 1.25**notches)
            self._show(low + share * (high - low - length), length)

    def drag(self, x: float, y: float, dx: float, dy: float) -> None:
        if self._span and self._zoomed:
            low, high = self._zoomed
            self._show(low - dx * (high - low) / self._span.width, high - low)

    def fit(self) -> None:
        self._zoomed = None

    def _show(self, low: float, length: float) -> None:
        low = max(0, min(low, self._last - length))
        self._zoomed = (low, low + length) if length < self._last else None


def _draw_axis(picture: Picture, span: Span, top: float) -> None:
    ticks = ticks_within(span.low, span.high, int(span.width / 70))
    for tick in ticks:
        x, label = span.x(tick), tick_label(tick, ticks)
        picture.box(x - 0.5, top, 1, 4, Ink.MUTED)
        x = min(x, picture.width - text_width(label, 11) / 2)
        picture.text(x, top + 12, label, Ink.MUTED, 11, CENTRE)


def _just_marked(moment: Moment) -> str:
    """The row of marks that this step adds to."""
    match None if moment.state.overview else moment.state.last_event:
        case events.Restart():
            return "restarts"
        case events.ClausesDeleted(events.Cause.REDUCTION):
            return "reductions"
    return ""


def _series(moment: Moment, chart: Chart) -> list[Series]:
    """The quantities that mean something for this solver."""
    level = Series("Decision level", Ink.DECISION, chart.level, GLOSSARY["level"])
    trail = Series("Trail length", Ink.TRUE, chart.trail, GLOSSARY["trail"])
    glue = Series(
        "LBD of the learnt clause", Ink.LEARNT, chart.glue, GLOSSARY["LBD"], has_gaps=True
    )
    clauses = Series("Clauses", Ink.GOOD, chart.clauses, _CLAUSES, from_zero=False)
    if moment.spec.solver == "proof":
        size = Series(
            "Size of the derived clause", Ink.LEARNT, chart.glue, "Its number of literals."
        )
        return [size, clauses]
    if moment.spec.solver == "brute-force":
        steps = Series("Steps taken", Ink.GOOD, np.array(chart.step, float), GLOSSARY["step"])
        return [level._replace(title="Decision level: brute force assigns every variable"), steps]
    if moment.spec.solver == "dpll":
        return [level, trail]
    return [level, trail, glue, clauses]


def _draw_marks(
    picture: Picture, name: str, ink: Ink, xs: Floats, counts: Floats, y: float
) -> None:
    """A tick for each few pixels that hold any; taller where there are more."""
    picture.text(_LEFT - 5, y, name, ink, 10, RIGHT)
    slots = (xs // _PIXELS_PER_MARK).astype(np.intp)
    totals = np.bincount(slots, counts)
    if len(marked := np.flatnonzero(totals)):
        middles = np.bincount(slots, counts * xs)[marked] / totals[marked]
        heights = 4 + 7 * totals[marked] / totals.max()
        picture.records.append(bulk.boxes(middles.astype(complex) + 1j * y, 1.5, heights, ink))


def _amount(value: float, is_mean: bool) -> str:
    text = f"{value:,.0f}" if value >= 100 or value == round(value) else f"{value:.1f}"
    return f"about {text}" if is_mean else text


def _notice(moment: Moment) -> str:
    if moment.spec.solver == "proof":
        return "Each clause that the proof derives will add a point here."
    if moment.history.complete:
        return "This run has no conflict, so there is nothing to chart."
    return (
        "No conflict yet. Each will add a point here: how deep the search was, and what it "
        "learnt. Click a point to go to that conflict."
    )
