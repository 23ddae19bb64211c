"""The cactus plot: for each solver, how long its n-th quickest formula took."""

import math
from itertools import pairwise

from viska_sat.bench.scores import Comparison
from viska_sat.drawing.lettering import shortened
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, RIGHT, Form, Picture

_LEFT, _TOP, _RIGHT, _BOTTOM = 80, 60, 680, 480
_LEGEND_WIDTH = 270
_INKS = (Ink.TRUE, Ink.CONFLICT, Ink.GOOD, Ink.DECISION, Ink.LEARNT, Ink.TEXT)


def cactus_plot(comparison: Comparison) -> Picture:
    times = {
        solver: sorted(
            max(outcome.wall_seconds, 0.001)
            for outcome in comparison.of_solver(solver)
            if outcome.is_solved
        )
        for solver in comparison.solvers
    }
    limit, count = comparison.outcomes[0].run.time_limit, len(comparison.formulas)
    quickest = min((series[0] for series in times.values() if series), default=limit)
    low = math.floor(math.log10(min(quickest, limit / 10)))
    high = math.log10(limit)

    def place(solved: float, seconds: float) -> tuple[float, float]:
        share = (math.log10(seconds) - low) / (high - low)
        return _LEFT + (_RIGHT - _LEFT) * solved / count, _BOTTOM - (_BOTTOM - _TOP) * share

    picture = Picture(_RIGHT + _LEGEND_WIDTH + 40, max(_BOTTOM + 64, _TOP + 26 * len(times) + 20))
    picture.text(_LEFT, 28, "Wall time per formula, quickest first", size=16, bold=True)
    decades = [10.0**power for power in range(low, math.floor(high - 0.2) + 1)]
    for seconds in (*decades, limit):
        y = place(0, seconds)[1]
        picture.line(_LEFT, y, _RIGHT, y, Ink.BORDER)
        picture.text(_LEFT - 10, y, f"{seconds:g} s", Ink.MUTED, 13, RIGHT)
    stride = next(m * 10**p for p in range(9) for m in (1, 2, 5) if count <= 12 * m * 10**p)
    for solved in range(0, count + 1, stride):
        x = place(solved, limit)[0]
        picture.line(x, _BOTTOM, x, _BOTTOM + 5, Ink.MUTED)
        picture.text(x, _BOTTOM + 18, str(solved), Ink.MUTED, 13, CENTRE)
    picture.text(
        (_LEFT + _RIGHT) / 2, _BOTTOM + 44, f"Formulas solved, of {count}", Ink.MUTED, 14, CENTRE
    )

    for index, (solver, series) in enumerate(times.items()):
        _draw_series(picture, index, [place(n, seconds) for n, seconds in enumerate(series, 1)])
        x, y = _RIGHT + 30, _TOP + 26 * index
        _draw_series(picture, index, [(x, y), (x + 28, y)])
        name = shortened(solver, 14, _LEGEND_WIDTH - 100)
        picture.text(x + 42, y, f"{name} ({len(series)})")
    return picture


def _draw_series(picture: Picture, index: int, points: list[tuple[float, float]]) -> None:
    """Marks and dashes differ too, so that colour is never the only sign."""
    ink = _INKS[index % len(_INKS)]
    form = Form.DASHES if index // len(_INKS) % 2 else Form.BOX
    for (x1, y1), (x2, y2) in pairwise(points):
        picture.line(x1, y1, x2, y2, ink, 2, form)
    fill = Ink.PANEL if index // 2 % 2 else ink
    for x, y in points[:: len(points) // 60 + 1]:
        picture.box(x - 4, y - 4, 8, 8, fill, 0 if index % 2 else 4, ink, 1.5)
