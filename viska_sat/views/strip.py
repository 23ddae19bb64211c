"""The timeline: the whole run so far, its height by level and its colour by event."""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture, Target
from viska_sat.events.table import Kind
from viska_sat.views.view import Moment, View

_INKS: dict[int, Ink] = {
    Kind.DECIDE: Ink.DECISION,
    Kind.PROPAGATE: Ink.TRUE,
    Kind.PURE_LITERAL: Ink.TRUE,
    Kind.CONFLICT: Ink.CONFLICT,
    Kind.ROOT_CONFLICT: Ink.CONFLICT,
    Kind.EVAL: Ink.CONFLICT,
    Kind.RESOLVE: Ink.LEARNT,
    Kind.LEARNT_CLAUSE: Ink.LEARNT,
    Kind.LITERAL_MINIMISED: Ink.LEARNT,
    Kind.CLAUSE_DERIVED: Ink.LEARNT,
    Kind.RESTART: Ink.TEXT,
    Kind.FINISH: Ink.GOOD,
}
_INK_OF_KIND = np.array([_INKS.get(code, Ink.FALSE) for code in range(max(Kind) + 1)])
_LEGEND = (
    "The run from left to right; a bar's height is the level. Yellow: decision. Blue: "
    "propagation. Red: conflict. Violet: learning. Grey: anything else. Dim bars are yet to come."
)
_LONG_LEGEND = (
    "The run from left to right; a bar's height is the mean level. Blue: recorded step by step. "
    "Grey: only summarised. A cap marks a restart, or if red a conflict."
)
_EDGE = 4
_WIDEST_BAR = 44
_NARROWEST_BAR = 4
_MOST_BARS = 160
#: Past this many steps a bar holds events of every kind, and one colour would mislead.
_LONG_RUN = 20 * _MOST_BARS


class _Bars(NamedTuple):
    steps: int
    size: tuple[float, float]
    #: Each bar's first step. The shapes are dim from the first bar after the cursor.
    firsts: list[int]
    passed: int
    shapes: bytes


class StripView(View):
    def __init__(self) -> None:
        self._bars = _Bars(1, (0, 0), [], 0, b"")
        self._step_width = 1.0

    def draw(self, moment: Moment, picture: Picture) -> None:
        step, bars = moment.state.step, self._bars
        # How the run goes on, and even for how long, would give the next move away.
        steps = max(1, step, 0 if moment.concealed else moment.history.steps)
        # At speed, the bars stay until the run has grown by about two of them.
        fresh = moment.hurried and step <= bars.steps and steps * 80 <= bars.steps * 81
        fresh = fresh and bars.passed == bisect_right(bars.firsts, step)
        if not fresh or bars.size != (picture.width, picture.height):
            self._step_width = min(_WIDEST_BAR, (picture.width - 2 * _EDGE) / steps)
            self._bars = bars = self._make_bars(moment, steps, picture.width, picture.height)
        floor = picture.height - 7
        picture.line(_EDGE, floor, picture.width - _EDGE, floor, Ink.BORDER)
        picture.records.append(bars.shapes)
        legend = _LONG_LEGEND if steps > _LONG_RUN else _LEGEND
        picture.explain(0, 0, picture.width, picture.height, legend)
        cursor = round(step * self._step_width)
        picture.box(_EDGE + cursor - 2, 2, 2.5, picture.height - 4, Ink.TEXT, 1)

    def _make_bars(self, moment: Moment, steps: int, width: float, height: float) -> _Bars:
        history, step_width = moment.history, self._step_width
        bars = history.strip(max(1, min(_MOST_BARS, int((width - 2 * _EDGE) // _NARROWEST_BAR))))
        if moment.concealed:
            bars = [bar for bar in bars if bar[1] <= steps and moment.state.step]
        floor, long = height - 9, steps > _LONG_RUN
        deepest = max((bar[3] for bar in bars), default=0)
        lowest, rise = 8 if deepest else floor / 2, (floor - 17) / max(1, deepest)
        marked = (Kind.RESTART, Kind.CONFLICT) if history.conflicts < 50 else (Kind.RESTART,)
        firsts = [bar[0] for bar in bars]
        if not bars:
            return _Bars(steps, (width, height), firsts, 0, b"")
        first, last, kind, level = np.array(bars, np.float64).T
        kinds, ink = kind.astype(np.intp), _INK_OF_KIND[kind.astype(np.intp)]
        # The evaluation just before the end of a satisfiable run is no failure.
        ink[(kinds == Kind.EVAL) & (last == steps - 1) & history.complete] = Ink.GOOD
        across = (last - first + 1) * step_width
        across -= np.where(across > 10, 2, 0.8 * (across > 2))
        middle, tall = _EDGE + (first - 1) * step_width + across / 2, lowest + level * rise
        alpha = np.where(first <= moment.state.step, 0.9, 0.25)
        plain = (kinds != Kind.SUMMARY) & (kinds != Kind.FINISH) & long
        body, radius = np.where(plain, Ink.TRUE, ink), 2 * (across > 10)
        shapes = bulk.boxes(
            middle + 1j * (floor - tall / 2), across, tall, body, radius, alpha=alpha
        )
        if long:
            at = (kinds == marked[0]) | (kinds == marked[-1])
            caps = (middle + 1j * (floor - tall - 4))[at]
            shapes += bulk.boxes(caps, across[at], 4, ink[at], alpha=alpha[at])
        return _Bars(
            steps, (width, height), firsts, bisect_right(firsts, moment.state.step), shapes
        )

    def target_at(self, picture: Picture, x: float, y: float) -> Target | None:
        step = int((x - _EDGE) / self._step_width + 1) if x > _EDGE else 0
        return ("step", min(step, self._bars.steps))
