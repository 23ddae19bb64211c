"""The clauses' names on the edges, wherever they touch nothing else."""

import numpy as np

from viska_sat.drawing.bulk import Points
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.views.implication.clearing import Clearing
from viska_sat.views.implication.edges import ALWAYS_LABELLED, Pen
from viska_sat.views.implication.excerpt import Part
from viska_sat.views.implication.naming import SMALLEST_TEXT
from viska_sat.views.implication.scene import Scene

# Up to so many edges all are labelled: in a whole graph, and in an excerpt.
_FEW_IN_ALL, _FEW_IN_EXCERPT = 26, 12
_MOST_LABELS = 40
# Where along an edge its label may go, best first.
_PLACES = np.array([0.5, 0.38, 0.62, 0.27, 0.73, 0.17, 0.83])
_WEIGHTS = np.array([(1 - _PLACES) ** 2, 2 * _PLACES * (1 - _PLACES), _PLACES**2])
_SIZE = 12


def draw_labels(picture: Picture, scene: Scene, pens: list[Pen], clearing: Clearing) -> set[int]:
    """Gives the nodes whose clause should have been named, but found no room on any edge."""
    routes = scene.routes
    if routes is None or routes.curves is None or scene.text_size < SMALLEST_TEXT:
        return set()
    few = _FEW_IN_ALL if scene.part == Part.WHOLE else _FEW_IN_EXCERPT
    everything = len(pens) <= few * scene.frame.scale**4
    edges = [edge for edge, pen in enumerate(pens) if everything or pen.rank >= ALWAYS_LABELLED]
    if not edges:
        return set()
    edges = sorted(edges, key=lambda edge: -pens[edge].rank)[:_MOST_LABELS]
    heads = [scene.heads[edge] for edge in edges]
    half_width = _half_width(max(scene.nodes[head].reason for head in heads))
    places = _places(np.array((*routes.curves, routes.necks)).T[edges], half_width)
    clear = clearing.clear(places, half_width, edges)

    written: list[int] = []
    for edge, head, points, usable in zip(
        edges, heads, places.tolist(), clear.tolist(), strict=True
    ):
        if written.count(head) < (3 if everything else 2):
            place = clearing.take(points, usable, half_width)
            if place is not None:
                written.append(head)
                _draw_label(picture, place, scene.nodes[head].reason, Ink(pens[edge].ink))
    return set(heads).difference(written)


def _places(curves: Points, half_width: float) -> Points:
    # A label would hide a short edge, so it goes beside it.
    along = curves[:, 2] - curves[:, 0]
    wide, high = np.abs(along.real), np.abs(along.imag)
    short = (wide < 2 * half_width + 10) & (high < 26)
    aside = np.where(wide > high, -13j, half_width + 4) * short
    places: Points = (curves[:, :, None] * _WEIGHTS).sum(axis=1) + aside[:, None]
    return places


def _half_width(clause: int) -> float:
    return text_width(f"c{clause + 1}", _SIZE) / 2 + 3


def _draw_label(picture: Picture, place: complex, clause: int, ink: Ink) -> None:
    half, x, y = _half_width(clause), place.real, place.imag
    picture.box(x - half, y - 8, 2 * half, 16, Ink.PANEL, 4)
    picture.text(x, y, f"c{clause + 1}", Ink.MUTED if ink == Ink.FALSE else ink, _SIZE, CENTRE)
    picture.spot(x - half, y - 9, 2 * half, 18, ("clause", clause))
