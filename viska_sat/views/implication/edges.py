"""Painting the edges, each as strongly as it matters now."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form, Picture
from viska_sat.views.implication.emphasis import Emphasis
from viska_sat.views.implication.excerpt import BOTTOM, Part
from viska_sat.views.implication.scene import Scene
from viska_sat.views.view import Selection

# Up to so many edges, all are drawn in full strength.
_FEW_EDGES = 26
#: Edges of this rank or more have labels however crowded the graph is.
ALWAYS_LABELLED = 3


class Pen(NamedTuple):
    #: Higher ones are painted later, and labelled first.
    rank: int
    ink: int
    width: float
    alpha: float


_FAINT = Pen(0, Ink.FALSE, 1, 0.55)
_PLAIN = Pen(1, Ink.FALSE, 1.5, 1)
_CROSSES_CUT = Pen(1, Ink.LEARNT, 1.1, 0.5)
_LEARNT = Pen(2, Ink.LEARNT, 1.6, 1)
_CONFLICT = Pen(3, Ink.CONFLICT, 1.9, 1)
_LIT = Pen(5, Ink.TEXT, 2, 1)


def draw_edges(
    picture: Picture, scene: Scene, emphasis: Emphasis, selection: Selection, faded: set[int]
) -> list[Pen]:
    _draw_stubs(picture, scene)
    routes = scene.routes
    if routes is None:
        return []
    pens = _pens(scene, emphasis, selection, faded)
    rank, ink, width, alpha = np.array([number for pen in pens for number in pen]).reshape(-1, 4).T
    width = width * min(1.5, max(0.7, scene.frame.scale))
    edge = np.concatenate((routes.piece_edges, np.arange(len(pens))))
    is_head = np.arange(len(edge)) >= len(routes.piece_edges)
    order = np.argsort(rank[edge], kind="stable")
    edge, is_head = edge[order], is_head[order]
    dashed = len(pens) if scene.first_shortcut is None else scene.first_shortcut
    picture.records.append(
        bulk.lines(
            np.concatenate((routes.piece_starts, routes.necks))[order],
            np.concatenate((routes.piece_ends, routes.tips))[order],
            ink[edge],
            np.where(is_head, scene.head_length * 0.9, width[edge]),
            alpha[edge],
            np.where(is_head, Form.TRIANGLE, np.where(edge < dashed, Form.BOX, Form.DASHES)),
        )
    )
    return pens


def _pens(scene: Scene, emphasis: Emphasis, selection: Selection, faded: set[int]) -> list[Pen]:
    nodes = scene.nodes
    crowded = len(scene.tails) > _FEW_EDGES
    stress = Pen(4, emphasis.ink, 2.2, 1)
    lit = selection.variables if len(selection.variables) == 1 else ()
    xs, far = scene.xs, 2.5 * scene.column_width
    crossing = _CROSSES_CUT if crowded else _LEARNT
    if scene.part == Part.CONE:
        # Few of its edges cross, so that they recede only where they run in thick bundles.
        crossing, crowded = (crossing if len(scene.tails) > 1.8 * _FEW_EDGES else _LEARNT), False
    pens = []
    for tail_number, head_number in zip(scene.tails, scene.heads, strict=True):
        tail, head = nodes[tail_number], nodes[head_number]
        if head.reason in selection.clauses or abs(head.literal) in lit or abs(tail.literal) in lit:
            pens.append(_LIT)
        elif head.position >= emphasis.undone_from:
            pens.append(_FAINT)
        elif head.literal == emphasis.stressed and not emphasis.is_bump:
            pens.append(stress)
        elif head.literal == BOTTOM:
            pens.append(_CONFLICT)
        elif head.literal in emphasis.resolved and tail.literal in emphasis.ringed:
            pens.append(crossing)
        elif head.literal in faded or (
            crowded and (tail.level != head.level or xs[head_number] - xs[tail_number] > far)
        ):
            pens.append(_FAINT)
        else:
            pens.append(_PLAIN)
    return pens


def _draw_stubs(picture: Picture, scene: Scene) -> None:
    """Dots lead into each node that has more causes than it shows."""
    if scene.cut_short:
        half, numbers = min(scene.half_height, 16), list(scene.cut_short)
        rims = scene.centres[numbers] - np.array(scene.half_widths)[numbers]
        dots = rims[:, None] + (np.array([0.2, 0.5, 0.8]) * (-0.6 - 0.6j) - 0.8j) * half
        picture.records.append(bulk.boxes(dots.ravel(), 2, 2, Ink.MUTED, 1))
        for dot, count in zip(dots[:, 1].tolist(), scene.cut_short.values(), strict=True):
            picture.explain(dot.real - 7, dot.imag - 7, 14, 14, _left_out(count))


@lru_cache(maxsize=256)
def _left_out(count: int) -> str:
    return f"Left out here: {count_of(count, 'arrow')} from other causes. Its clause lists all."
