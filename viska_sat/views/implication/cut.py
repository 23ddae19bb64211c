"""The dashed cut through the conflict's level, and the shade on its conflict side."""

from itertools import groupby, pairwise

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Form, Picture
from viska_sat.views.implication.naming import SMALLEST_TEXT
from viska_sat.views.implication.scene import Obstacle, Scene

_INSET = 7
_CORNER = 9


def draw_cut(picture: Picture, scene: Scene, position: int, hidden: int) -> Obstacle:
    """`position` is where the conflict side begins on the trail; it has `hidden` unseen nodes.

    Gives the cut's upper edge, which labels should avoid.
    """
    lane = scene.grid.lanes[-1]
    top = scene.frame.top + lane.first_row * scene.row_height
    bottom = top + lane.rows * scene.row_height - _INSET
    right = scene.frame.left + scene.frame.width - _INSET / 2
    corners = [(right, top + max(_INSET, scene.row_height / 2 - scene.half_height - 48))]
    bands = [(column, len(list(rows))) for column, rows in groupby(_columns(scene, position))]
    # Halfway between two columns is where the edges' labels are.
    aside = max(0, scene.column_width / 2 - max(scene.half_widths) - 2 * scene.head_length - 4)
    for column, rows in bands:
        x = scene.left + column * scene.column_width + aside
        upper = corners[-1][1]
        top += rows * scene.row_height
        lower = min(top, bottom)
        radius = _CORNER if len(bands) == 1 else 0
        picture.box(x, upper, right - x, lower - upper, Ink.CONFLICT, radius, alpha=0.09)
        corners += [(x, upper), (x, lower)]
    corners.append((right, bottom))
    _draw_dashes(picture, corners)

    _draw_name(picture, scene, corners[-2][0], right, bottom, hidden)
    left, top = corners[1]
    return Obstacle((left + right) / 2, top, (right - left) / 2)


def _draw_name(
    picture: Picture, scene: Scene, left: float, right: float, bottom: float, hidden: int
) -> None:
    """The longest name that fits in the lower corner, clear of the nodes."""
    for x, y, half_width in zip(scene.xs, scene.ys, scene.half_widths, strict=True):
        if y + scene.half_height > bottom - 19:
            left = max(left, x + half_width)
    names = ["conflict side of the cut", "conflict side", "cut"]
    if hidden:
        names = [*(f"{name}, with {hidden:,} more" for name in names[:2]), f"{hidden:,} more"]
    fitting = [name for name in names if text_width(name, 12) <= right - left - 12]
    if fitting and scene.text_size >= SMALLEST_TEXT:
        picture.text(right - 7, bottom - 11, fitting[0], Ink.LEARNT, 12, RIGHT)


def _columns(scene: Scene, position: int) -> list[int]:
    """For each row of the last lane, the first column on the conflict side."""
    lane, cells = scene.grid.lanes[-1], scene.grid.cells
    places = [
        (*cells[node.literal], node.position >= position)
        for node in scene.nodes
        if cells[node.literal][1] >= lane.first_row
    ]
    split = min((column for column, _, beyond in places if beyond), default=scene.grid.columns - 1)
    known = {row: split + (not beyond) for column, row, beyond in places if column == split}
    return [
        known[min(known, key=lambda other: abs(other - row))] if known else split
        for row in range(lane.first_row, lane.first_row + lane.rows)
    ]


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
