"""The clauses' names on the edges, wherever they touch nothing else."""

import numpy as np

from viska_sat.drawing.bulk import Points
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.views.implication.edges import ALWAYS_LABELLED, Pen
from viska_sat.views.implication.excerpt import Part
from viska_sat.views.implication.naming import SMALLEST_TEXT
from viska_sat.views.implication.routing import Routes
from viska_sat.views.implication.scene import Obstacle, Scene

# Up to so many edges all are labelled: in a whole graph, and in an excerpt.
_FEW_IN_ALL, _FEW_IN_EXCERPT = 26, 12
_MOST_LABELS = 40
# Where along an edge its label may go, best first.
_PLACES = np.array([0.5, 0.38, 0.62, 0.27, 0.73, 0.17, 0.83])
_WEIGHTS = np.array([(1 - _PLACES) ** 2, 2 * _PLACES * (1 - _PLACES), _PLACES**2])
_SIZE = 12


def draw_labels(picture: Picture, scene: Scene, pens: list[Pen], obstacles: list[Obstacle]) -> None:
    if scene.routes is None or scene.text_size < SMALLEST_TEXT:
        return
    few = _FEW_IN_ALL if scene.part == Part.WHOLE else _FEW_IN_EXCERPT
    everything = len(pens) <= few * scene.frame.scale**4
    edges = [edge for edge, pen in enumerate(pens) if everything or pen.rank >= ALWAYS_LABELLED]
    if not edges:
        return
    edges.sort(key=lambda edge: -pens[edge].rank)
    clauses = [scene.nodes[scene.heads[edge]].reason for edge in edges]
    half_width = _half_width(max(clauses))
    places = _places(scene.routes, edges, half_width)
    apart = places[:, :, None] - scene.centres
    clear = (
        (np.abs(apart.real) > np.array(scene.half_widths) + half_width - 2)
        | (np.abs(apart.imag) > scene.half_height + 10)
    ).all(axis=2)

    taken = list(obstacles)
    written: list[int] = []
    for edge, clause, points, usable in zip(
        edges, clauses, places.tolist(), clear.tolist(), strict=True
    ):
        if len(written) >= _MOST_LABELS or written.count(clause) >= (3 if everything else 2):
            continue
        for point, is_clear in zip(points, usable, strict=True):
            x, y = point.real, point.imag
            if not (is_clear and 0 < x < picture.width and 0 < y < picture.height):
                continue
            for other_x, other_y, reach in taken:
                if -18 < y - other_y < 18 and abs(x - other_x) < reach + half_width + 1:
                    break
            else:
                taken.append(Obstacle(x, y, half_width))
                written.append(clause)
                _draw_label(picture, x, y, clause, Ink(pens[edge].ink))
                break


def _places(routes: Routes, edges: list[int], half_width: float) -> Points:
    curves = np.array((routes.starts, routes.controls, routes.necks)).T[edges]
    # A label would hide a short edge, so it goes beside it.
    along = curves[:, 2] - curves[:, 0]
    wide, high = np.abs(along.real), np.abs(along.imag)
    short = (wide < 2 * half_width + 10) & (high < 26)
    aside = np.where(wide > high, -13j, half_width + 4) * short
    places: Points = (curves[:, :, None] * _WEIGHTS).sum(axis=1) + aside[:, None]
    return places


def _half_width(clause: int) -> float:
    return text_width(f"c{clause + 1}", _SIZE) / 2 + 3


def _draw_label(picture: Picture, x: float, y: float, clause: int, ink: Ink) -> None:
    half = _half_width(clause)
    picture.box(x - half, y - 8.5, 2 * half, 17, Ink.PANEL, 4)
    picture.text(x, y, f"c{clause + 1}", Ink.MUTED if ink == Ink.FALSE else ink, _SIZE, CENTRE)
    picture.spot(x - half, y - 9, 2 * half, 18, ("clause", clause))
