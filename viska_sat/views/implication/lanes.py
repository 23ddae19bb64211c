"""Painting the lanes of the levels, their names, and the way back over those that were undone."""

import numpy as np

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.state.search_state import SearchState
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.implication.clearing import Clearing, Line
from viska_sat.views.implication.grid import Lane
from viska_sat.views.implication.grid_scene import GridScene


def _band(scene: GridScene, lane: Lane) -> tuple[float, float]:
    """A lane's top and height."""
    gap = 4 if scene.row_height > 90 else 2
    top = scene.frame.top + lane.first_row * scene.row_height
    return top + gap, lane.rows * scene.row_height - 2 * gap


def draw_lanes(picture: Picture, scene: GridScene, level: int) -> list[Line]:
    """Those above `level` were undone: they have no ground. Gives the arrow back over them."""
    left, _, width, _, _ = scene.frame
    gone = []
    for lane in scene.grid.lanes:
        top, height = _band(scene, lane)
        if lane.first_level > level or lane.undone:
            gone += [top, top + height]
        else:
            picture.box(left, top, width, height, Ink.WELL, 7)
    if not gone:
        return []
    top, bottom, right = gone[0], gone[-1], left + width
    picture.box(left, top, width, bottom - top, Ink.NONE, 7, Ink.BORDER)
    x, start, tip = right - 7, bottom - 8, max(3, top - 16)
    picture.arrow(x, start, x, tip, Ink.LEARNT, 3.5, 13)
    return [(complex(x, start), complex(x, tip))]


def draw_lane_names(
    picture: Picture, scene: GridScene, state: SearchState, clearing: Clearing
) -> None:
    x, is_narrow = max(scene.frame.left, 0) + 6, scene.gutter < 50
    for lane in scene.grid.lanes:
        top, height = _band(scene, lane)
        if scene.frame.scale < 0.75 and height < 36:
            continue
        if lane.undone:
            lane = lane._replace(last_level=state.previous_level)
        lines = _lane_name(lane, is_narrow)
        is_gone = lane.first_level > state.level or lane.undone
        if is_gone and not is_narrow:
            lines += ("undone",)
        for line, words in enumerate(lines[: max(1, int((height - 4) // 14))]):
            size, y = 11 if is_narrow else 12, top + 11 + 14 * line
            half = text_width(words, size) / 2
            # Panning slides the nodes under the names.
            if scene.frame.left < 0 and not clearing.clear(
                np.array([[complex(x + half, y)]]), half
            ):
                continue
            picture.box(x - 1, y - 7, 2 * half + 2, 14, Ink.PANEL if is_gone else Ink.WELL, 3)
            picture.text(x, y, words, Ink.MUTED, size)
            clearing.hold(x + half, y, half)
        picture.explain(x - 6, top, scene.gutter, height, GLOSSARY["level"])
        if lane.first_level == lane.last_level <= state.level:
            picture.spot(x - 6, top, scene.gutter, height, ("level", lane.last_level))


def _lane_name(lane: Lane, is_narrow: bool) -> tuple[str, ...]:
    first, last = lane.first_level, lane.last_level
    if lane.earlier:
        return ("from",) if is_narrow else ("Causes",)
    if is_narrow:
        return (f"L{first}",) if first == last else (f"L{first}", f"–{last}")
    if first != last:
        return ("Levels", f"{first}–{last}") if last < 1000 else (f"L{first}", f"–{last}")
    return (f"Level {last}",) if last < 100 else ("Level", str(last))
