"""The dashed cut between the conflict and its causes, and the shade on its conflict side."""

from itertools import groupby, pairwise

import numpy as np

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Form, Picture
from viska_sat.state.search_state import DECISION, PURE
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.implication.clearing import Clearing, Line
from viska_sat.views.implication.cone_scene import ConeScene
from viska_sat.views.implication.emphasis import Emphasis
from viska_sat.views.implication.excerpt import BOTTOM
from viska_sat.views.implication.grid_scene import GridScene
from viska_sat.views.implication.layers import PASSING
from viska_sat.views.implication.naming import SMALLEST_TEXT

_INSET = 7
_CORNER = 9
_SHADE = 0.09
_GUESSES = (DECISION, PURE)
_SKIPPING = "\nA dashed arrow leads to the conflict through resolved nodes that are not shown."
_CONFLICT_SIDE = f"The conflict side of the cut. {GLOSSARY['cut']}"

Interval = tuple[float, float]


def draw_grid_cut(picture: Picture, scene: GridScene, position: int) -> list[Line]:
    """`position` is where the conflict side begins on the trail. Gives the cut's course."""
    first_row, columns = _columns(scene, position)
    top = scene.frame.top + first_row * scene.row_height
    bottom = top + len(columns) * scene.row_height - min(_INSET, scene.row_height / 16)
    right = scene.frame.left + scene.frame.width - _INSET / 2
    inset = max(min(_INSET, scene.row_height / 16), scene.row_height / 2 - scene.half_height - 48)
    corners = [(right, top + inset)]
    bands = [(column, len(list(rows))) for column, rows in groupby(columns)]
    # Halfway between two columns is where the edges' labels are.
    aside = max(0, scene.column_width / 2 - max(scene.half_widths) - 2 * scene.head_length - 4)
    for column, rows in bands:
        x = min(right, scene.left + column * scene.column_width + aside)
        upper = corners[-1][1]
        top += rows * scene.row_height
        lower = min(top, bottom)
        radius = _CORNER if len(bands) == 1 else 0
        picture.box(x, upper, right - x, lower - upper, Ink.CONFLICT, radius, alpha=_SHADE)
        corners += [(x, upper), (x, lower)]
    corners.append((right, bottom))
    _draw_dashes(picture, corners)
    return list(pairwise(complex(*corner) for corner in corners))


def draw_cut_name(
    picture: Picture, scene: GridScene, course: list[Line], clearing: Clearing
) -> None:
    """The longest name that fits in the lower corner."""
    start, corner = course[-1]
    names = ("conflict side of the cut", "conflict side", "cut")
    halves = np.array([text_width(name, 12) / 2 + 1 for name in names])
    places = (corner - 6 - 12j - halves)[:, None]
    clear = clearing.clear(places, halves)[:, 0] & (2 * halves + 10 < (corner - start).real)
    for name, half, place in zip(np.array(names)[clear], halves[clear], places[clear], strict=True):
        if scene.text_size >= SMALLEST_TEXT and clearing.take(place.tolist(), [True], half):
            x, y = float(place[0].real), float(place[0].imag)
            picture.text(x, y, str(name), Ink.LEARNT, 12, CENTRE)
            picture.explain(x - half, y - 8, 2 * half, 16, GLOSSARY["cut"])
            return


def _columns(scene: GridScene, position: int) -> tuple[int, list[int]]:
    """The first row that the cut reaches, and for each from there its first conflict-side column.

    It leaves the conflict's level only where the clause is to hold nothing but decisions.
    """
    places = [
        (*scene.grid.cells[node.literal], node.position >= position and node.reason not in _GUESSES)
        for node in scene.nodes
    ]
    highest = min((row for _, row, beyond in places if beyond), default=scene.grid.rows - 1)
    lanes = [lane for lane in scene.grid.lanes if lane.first_row + lane.rows > highest]
    columns = []
    for lane in lanes:
        rows = range(lane.first_row, lane.first_row + lane.rows)
        own = [place for place in places if place[1] in rows]
        last = max((column for column, _, _ in own), default=0)
        split = min((column for column, _, beyond in own if beyond), default=last + 1)
        known = {row: split + (not beyond) for column, row, beyond in own if column == split}
        columns += [
            known[min(known, key=lambda other: abs(other - row))] if known else split
            for row in rows
        ]
    return lanes[0].first_row, columns


def _draw_dashes(picture: Picture, corners: list[tuple[float, float]]) -> None:
    """A dashed path of level and upright strokes, with one slanted dash across each corner."""
    last = None
    for (x1, y1), (x2, y2) in pairwise(corners):
        length = abs(x2 - x1) + abs(y2 - y1)
        if length <= 2 * _CORNER:
            continue
        dx, dy = (x2 - x1) / length * _CORNER, (y2 - y1) / length * _CORNER
        start = (x1 + dx, y1 + dy)
        if last:
            gap_x, gap_y = (start[0] - last[0]) / 4, (start[1] - last[1]) / 4
            ends = (last[0] + gap_x, last[1] + gap_y, start[0] - gap_x, start[1] - gap_y)
            picture.line(*ends, Ink.LEARNT, 2)
        last = (x2 - dx, y2 - dy)
        picture.line(*start, *last, Ink.LEARNT, 2, Form.DASHES)


def draw_cone_cut(picture: Picture, scene: ConeScene, emphasis: Emphasis) -> None:
    """The conflict side is shaded in upright strips: a column, the gap after it, and so on."""
    borders = np.column_stack((scene.lefts, scene.rights)).ravel().tolist()
    before: list[Interval] = []
    for (left, right), strip in zip(pairwise(borders), _strips(scene, emphasis), strict=True):
        _draw_border(picture, left, before, strip)
        for top, bottom in strip:
            picture.box(left, top, right - left, bottom - top, Ink.CONFLICT, alpha=_SHADE)
            picture.line(left, top, right, top, Ink.LEARNT, 2, Form.DASHES)
            picture.line(left, bottom, right, bottom, Ink.LEARNT, 2, Form.DASHES)
            picture.explain(left, top, right - left, bottom - top, _CONFLICT_SIDE)
        before = strip
    _draw_border(picture, borders[-1], before, [])


def draw_cone_cut_name(picture: Picture, scene: ConeScene, hidden: int) -> None:
    """Beside ⊥, whose column is otherwise empty. Dashed edges skip `hidden` resolved nodes."""
    _, top, _, height, _ = scene.frame
    if height < 300 * scene.unit or scene.text_size < SMALLEST_TEXT:
        return
    lines = ["conflict", "side", *((f"({hidden:,} of it", "not drawn)") if hidden else ())]
    x, y, pitch = scene.xs[scene.index[BOTTOM]], scene.ys[scene.index[BOTTOM]], 14 * scene.unit
    y += 43 * scene.unit if y < top + height - 110 * scene.unit else -(len(lines) + 1.2) * pitch
    picture.explain(
        x - 30, y - 7, 60, pitch * len(lines), _CONFLICT_SIDE + _SKIPPING * bool(hidden)
    )
    for row, line in enumerate(lines):
        ink = Ink.LEARNT if row < 2 else Ink.MUTED
        picture.text(x, y + row * pitch, line, ink, round(10 * scene.unit), CENTRE)


def _draw_border(picture: Picture, x: float, left: list[Interval], right: list[Interval]) -> None:
    ends = sorted(y for interval in left + right for y in interval)
    for top, bottom in zip(ends[::2], ends[1::2], strict=True):
        picture.line(x, top, x, bottom, Ink.LEARNT, 2, Form.DASHES)


def _strips(scene: ConeScene, emphasis: Emphasis) -> list[list[Interval]]:
    nodes, starts, paths = scene.layers
    # What the solver leaves out as true at level 0 is on neither side, like a crossing edge.
    inside = [
        emphasis.is_conflict_side(node.literal)
        or (None if not node.level and node.literal not in emphasis.ringed else False)
        for node in scene.nodes
    ]
    sides: list[bool | None] = [None if node == PASSING else inside[node] for node in nodes]
    inner: list[tuple[int, int]] = []
    for path, tail, head in zip(paths, scene.tails, scene.heads, strict=True):
        if inside[tail] == inside[head]:
            for item in path[1:-1]:
                sides[item] = inside[tail]
            inner += pairwise(path) if inside[tail] else ()
    ys, columns = scene.item_ys.tolist(), scene.item_columns.tolist()
    spans: dict[int, Interval] = {}
    strips: list[list[Interval]] = []
    for first, end in pairwise(starts):
        strips += [[], []]
        sided = (item for item in range(first, end) if sides[item] is not None)
        for is_inside, group in groupby(sided, sides.__getitem__):
            if is_inside:
                items = list(group)
                upper, lower = items[0], items[-1]
                span = (
                    ys[upper] - scene.reaches[upper][0],
                    ys[lower] + scene.reaches[lower][1] + 1,
                )
                strips[-2].append(span)
                spans |= dict.fromkeys(items, span)
    for tail, head in inner:
        if columns[tail] != columns[head]:
            (top, bottom), (other_top, other_bottom) = spans[tail], spans[head]
            strips[2 * columns[tail] + 1].append((min(top, other_top), max(bottom, other_bottom)))
    return [_merged(strip) for strip in strips[:-1]]


def _merged(intervals: list[Interval]) -> list[Interval]:
    merged: list[Interval] = []
    for top, bottom in sorted(intervals):
        if merged and top <= merged[-1][1] + 2:
            merged[-1] = (merged[-1][0], max(bottom, merged[-1][1]))
        else:
            merged.append((top, bottom))
    return merged
