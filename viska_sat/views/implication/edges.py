"""Painting the edges, each as strongly as it matters now."""

from typing import NamedTuple

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form, Picture
from viska_sat.views.implication.emphasis import Emphasis
from viska_sat.views.implication.excerpt import BOTTOM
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
    picture.records.append(
        bulk.lines(
            np.concatenate((routes.piece_starts, routes.necks))[order],
            np.concatenate((routes.piece_ends, routes.tips))[order],
            ink[edge],
            np.where(is_head, scene.head_length * 0.9, width[edge]),
            alpha[edge],
            is_head * int(Form.TRIANGLE),
        )
    )
    return pens


def _pens(scene: Scene, emphasis: Emphasis, selection: Selection, faded: set[int]) -> list[Pen]:
    nodes = scene.nodes
    crowded = len(scene.tails) > _FEW_EDGES
    stress = Pen(4, emphasis.ink, 2.2, 1)
    lit = selection.variables if len(selection.variables) == 1 else ()
    xs, far = scene.xs, 2.5 * scene.column_width
    pens = []
    for tail_number, head_number in zip(scene.tails, scene.heads, strict=True):
        tail, head = nodes[tail_number], nodes[head_number]
        if head.reason in selection.clauses or abs(head.literal) in lit or abs(tail.literal) in lit:
            pens.append(_LIT)
        elif head.literal == emphasis.stressed:
            pens.append(stress)
        elif head.literal == BOTTOM:
            pens.append(_CONFLICT)
        elif head.literal in emphasis.resolved and tail.literal in emphasis.ringed:
            pens.append(_CROSSES_CUT if crowded else _LEARNT)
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
        half = scene.half_height
        rims = scene.centres[scene.cut_short] - np.array(scene.half_widths)[scene.cut_short]
        dots = rims[:, None] + (np.array([0.25, 0.5, 0.75]) * (-0.8 - 0.6j) - 0.5j) * min(half, 16)
        picture.records.append(bulk.boxes(dots.ravel(), 2, 2, Ink.MUTED, 1))
