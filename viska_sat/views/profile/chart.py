"""The groups' shares of each stretch of a run, stacked."""

from typing import NamedTuple

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, RIGHT, Picture
from viska_sat.profiling.percent import percent
from viska_sat.profiling.stretches import Course
from viska_sat.views.profile.rows import INKS, GroupRows, draw_badge, ink_of

#: The room under the plot, for its scale.
AXIS = 18
_ROOM_FOR_BADGE = 19


class Plot(NamedTuple):
    left: float
    top: float
    width: float
    height: float
    #: The conflicts that its width stands for.
    conflicts: int

    def x(self, conflicts: float) -> float:
        return self.left + self.width * conflicts / self.conflicts


def middle_of(course: Course, stretch: int) -> int:
    before = int(course.ends[stretch - 1]) if stretch else 0
    return (before + 1 + int(course.ends[stretch])) // 2


def draw_chart(
    picture: Picture, above: Picture, plot: Plot, course: Course, rows: GroupRows
) -> None:
    """What must lie over the cursor goes into `above`."""
    picture.box(plot.left, plot.top, plot.width, plot.height, Ink.WELL)
    _draw_scales(picture, plot, rows.count > len(INKS))
    followed = course.shares.shape[1] - 1
    ranks = [rank for rank in range(followed) if rank < len(INKS) or rows.is_lit(rank)]
    shares = course.shares[:, ranks]
    shares = np.column_stack((shares, course.shares.sum(axis=1) - shares.sum(axis=1)))
    names = [*map(rows.name, ranks), "all other groups"]
    lit = [*map(rows.is_lit, ranks), False]
    ends = np.minimum(np.maximum(course.ends, 1), plot.conflicts)
    edges = np.round(plot.left + plot.width * np.append(0, ends) / plot.conflicts)
    middles, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    heights = shares * plot.height
    tops = plot.top + plot.height - np.cumsum(heights, axis=1)
    badges: list[tuple[complex, int]] = []
    for band, rank in enumerate([*ranks, followed + len(INKS)]):
        seen = np.flatnonzero((heights[:, band] > 0.05) & (widths > 0))
        centres = middles[seen] + 1j * (tops[seen, band] + heights[seen, band] / 2)
        ink = Ink.TEXT if lit[band] and rank >= len(INKS) else ink_of(rank)
        alpha = 1 if lit[band] else 0.25 if any(lit) else 0.8 if band < len(ranks) else 0.45
        gap = widths[seen] > 12
        picture.records.append(
            bulk.boxes(centres, widths[seen] - gap, heights[seen, band], ink, alpha=alpha)
        )
        if band < len(ranks):
            _place_badge(badges, centres, heights[seen, band], plot, rank)
    for place, rank in badges:
        draw_badge(above, place.real, place.imag, rank)
    for stretch, end in enumerate(ends.tolist()):
        first = int(ends[stretch - 1]) + 1 if stretch else 1
        told = f"Conflict {end:,}" if first >= end else f"Conflicts {first:,} to {end:,}"
        parts = [
            f"{percent(share)} {name[:60]}"
            for share, name in zip(shares[stretch].tolist(), names, strict=True)
            if share >= 0.005
        ]
        area = (edges[stretch], plot.top, widths[stretch], plot.height)
        picture.explain(*area, f"{told}: {'; '.join(parts) or 'only totals were recorded'}.")
        if course.conflicts:
            picture.spot(*area, ("conflict", middle_of(course, stretch)))
    if course.conflicts < plot.conflicts and course.conflicts:
        left = plot.x(course.conflicts)
        picture.explain(left, plot.top, plot.x(plot.conflicts) - left, plot.height, "Not counted.")


def _place_badge(
    badges: list[tuple[complex, int]],
    centres: bulk.Points,
    heights: bulk.Floats,
    plot: Plot,
    rank: int,
) -> None:
    """Where the band is thickest, if it is thick enough and clear of the others."""
    for at in np.argsort(-heights, kind="stable")[:12].tolist():
        x = min(max(centres[at].real, plot.left + 12), plot.left + plot.width - 12)
        place = complex(x, centres[at].imag)
        is_clear = all(abs(place - other) > 1.3 * _ROOM_FOR_BADGE for other, _ in badges)
        if heights[at] >= _ROOM_FOR_BADGE and is_clear:
            badges.append((place, rank))
            return


def _draw_scales(picture: Picture, plot: Plot, has_others: bool) -> None:
    bottom, right = plot.top + plot.height, plot.left + plot.width
    for label, y in (("100%", plot.top + 5), ("0", bottom - 5)):
        picture.text(plot.left - 5, y, label, Ink.MUTED, 11, RIGHT)
    meaning = "Each column shares out the work of its conflicts among the groups."
    picture.explain(0, plot.top, plot.left, plot.height, meaning)
    y, last = bottom + AXIS / 2 + 1, f"{plot.conflicts:,}"
    picture.text(plot.left, y, "0", Ink.MUTED, 11)
    picture.text(right, y, last, Ink.MUTED, 11, RIGHT)
    grey = ". Grey: all other groups" * has_others
    for title in (f"Conflicts: click to go to one{grey}", f"Conflicts{grey}", "Conflicts"):
        if text_width(title, 11) + 2 * text_width(last, 11) + 20 < plot.width:
            picture.text(plot.left + plot.width / 2, y, title, Ink.MUTED, 11, CENTRE)
            break
    picture.explain(plot.left, bottom, plot.width, AXIS, "The run so far, counted in conflicts.")


def draw_cursor(picture: Picture, plot: Plot, conflicts: int) -> None:
    """The moment on screen."""
    x = plot.x(min(max(conflicts - 0.5, 0), plot.conflicts))
    picture.line(x, plot.top, x, plot.top + plot.height, Ink.PANEL, 4)
    picture.line(x, plot.top, x, plot.top + plot.height, Ink.TEXT, 1.5)
    picture.arrow(x, plot.top - 7, x, plot.top, Ink.TEXT, head=7)
    told = f"The step on screen, after {conflicts:,} of the conflicts."
    picture.explain(x - 4, plot.top - 7, 8, plot.height + 7, told)
