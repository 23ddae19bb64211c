"""One quantity over a stretch of the run."""

from typing import NamedTuple

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.bulk import Floats
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.views.charts.axes import tick_label, ticks_around
from viska_sat.views.footer import first_fitting

TITLE_HEIGHT = 22
_PIXELS_PER_POINT = 3
_MOST_DOTS = 70
#: Kept free for the value at the cursor.
_VALUE_WIDTH = 84


class Span(NamedTuple):
    """The conflicts from `low` to `high`, laid over `width` pixels from `left`."""

    low: float
    high: float
    left: float
    width: float

    def x(self, conflict: float) -> float:
        return self.left + (conflict - self.low) * self.width / (self.high - self.low)

    def xs(self, conflicts: Floats) -> Floats:
        return self.left + (conflicts - self.low) * (self.width / (self.high - self.low))

    def conflict(self, x: float) -> float:
        return self.low + (x - self.left) * (self.high - self.low) / self.width


class Series(NamedTuple):
    title: str
    ink: Ink
    values: Floats
    meaning: str
    from_zero: bool = True
    #: Whether 0 stands for no value.
    has_gaps: bool = False


def draw_plot(
    picture: Picture, series: Series, xs: Floats, span: Span, top: float, height: float, now: float
) -> None:
    """`xs` are the values' pixels. Right of `now` lies the future, which is fainter."""
    title = first_fitting([series.title, series.title.split(":")[0]], 14, span.width - _VALUE_WIDTH)
    picture.text(span.left, top + TITLE_HEIGHT / 2, title, series.ink, 13, bold=True)
    picture.explain(0, top, span.left + span.width - _VALUE_WIDTH, TITLE_HEIGHT, series.meaning)
    top, height = top + TITLE_HEIGHT, height - TITLE_HEIGHT
    picture.box(span.left, top, span.width, height, Ink.WELL, 4)
    values = series.values
    if series.has_gaps:
        xs, values = xs[values > 0], values[values > 0]
    if not len(values):
        return
    group = 1 + int(len(xs) * _PIXELS_PER_POINT // span.width)
    if group > 1:
        starts = np.arange(0, len(xs), group)
        sizes = np.minimum(group, len(xs) - starts)
        xs, values = np.add.reduceat(xs, starts) / sizes, np.add.reduceat(values, starts) / sizes

    low = 0 if series.from_zero else values.min()
    ticks = ticks_around(low, values.max(), max(2, min(5, int(height / 24))))
    floor, stretch = top + height - 6, (height - 12) / (ticks[-1] - ticks[0])
    crowded = ticks.step * stretch < 13
    for tick in (ticks[0], ticks[-1]) if crowded else ticks:
        y = floor - (tick - ticks[0]) * stretch
        picture.box(span.left, round(y) - 1, span.width, 1, Ink.BORDER, alpha=0.6)
        picture.text(span.left - 7, y, tick_label(tick, ticks), Ink.MUTED, 11, RIGHT)

    points = xs + 1j * (floor - (values - ticks[0]) * stretch)
    alpha = np.where(xs <= now + 0.5, 1, 0.38)
    picture.records.append(bulk.lines(points[:-1], points[1:], series.ink, 1.6, alpha[1:]))
    if len(points) <= _MOST_DOTS:
        picture.records.append(bulk.boxes(points, 6, 6, series.ink, 3, alpha=alpha))
