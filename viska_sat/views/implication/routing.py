"""The course of each edge: straight where the way is clear, else bowed round the nodes on it."""

from typing import NamedTuple

import numpy as np

from viska_sat.drawing.bulk import Floats, Integers, Points

# How far an edge's middle may swing out, in nodes' half heights. Earlier ones are preferred, and
# positive is downwards for an edge that points right, away from those that come from above.
_BOWS = np.array([0, 1, -1, 2, -2, 3, -3, 4.5, -4.5])
_PIECES = np.linspace(0, 1, 11)
_GAP = 7


class Outlines(NamedTuple):
    """The nodes, as shapes to avoid."""

    centres: Points
    half_widths: Floats
    half_height: float
    #: Of each superellipse: 2 is round, and more is squarer.
    exponents: Floats
    #: An edge should not swing above the lane that it starts in, nor below the last.
    lane_tops: Floats
    bottom: float
    #: Nor among the lanes' names.
    left: float


class Routes(NamedTuple):
    """Each edge as straight pieces up to the neck of its arrowhead, then the tip."""

    necks: Points
    tips: Points
    piece_starts: Points
    piece_ends: Points
    piece_edges: Integers
    #: For a label to follow: the start and control point of each, if they are quadratic curves.
    curves: tuple[Points, Points] | None = None


def route(nodes: Outlines, tails: Integers, heads: Integers, head_length: float) -> Routes:
    start, end = nodes.centres[tails], nodes.centres[heads]
    length = np.abs(end - start)
    direction = (end - start) / length
    bows = _bows(nodes, start, direction, length, nodes.lane_tops[tails])
    controls = (start + end) / 2 + 2j * bows * direction

    # Both ends of all edges at once: where the curve's tangent leaves each node.
    ends = np.concatenate((tails, heads))
    centres = nodes.centres[ends]
    outwards = np.concatenate((controls, controls)) - centres
    outwards /= np.abs(outwards)
    power = nodes.exponents[ends]
    reach = (
        (np.abs(outwards.real) / nodes.half_widths[ends]) ** power
        + (np.abs(outwards.imag) / nodes.half_height) ** power
    ) ** (-1 / power)
    rims = centres + outwards * (reach + min(8, nodes.half_height / 3.2))
    count = len(tails)
    starts, tips = rims[:count], rims[count:]
    necks = tips + outwards[count:] * head_length

    straight, bowed = np.flatnonzero(bows == 0), np.flatnonzero(bows)
    controls[straight] = (starts[straight] + necks[straight]) / 2
    points = (
        starts[bowed, None] * (1 - _PIECES) ** 2
        + controls[bowed, None] * (2 * _PIECES * (1 - _PIECES))
        + necks[bowed, None] * _PIECES**2
    )
    return Routes(
        necks,
        tips,
        np.concatenate((starts[straight], points[:, :-1].ravel())),
        np.concatenate((necks[straight], points[:, 1:].ravel())),
        np.concatenate((straight, bowed.repeat(len(_PIECES) - 1))),
        (starts, controls),
    )


def _bows(
    nodes: Outlines, start: Points, direction: Points, length: Floats, tops: Floats
) -> Floats:
    """For each edge, the least bow that keeps it clear of the nodes between its ends."""
    # Every node as seen along every edge: how far along it, and how far to the side.
    seen = (nodes.centres - start[:, None]) * direction.conj()[:, None]
    widest = nodes.half_height * _BOWS.max() + nodes.half_widths.max()
    edge, node = np.nonzero(
        (seen.real > 1) & (seen.real < length[:, None] - 1) & (np.abs(seen.imag) < widest)
    )
    if not len(edge):
        return np.zeros(len(start))
    seen = seen[edge, node]
    share = seen.real / length[edge]
    stretch = (nodes.half_widths[node] - nodes.half_height) * np.abs(direction.imag[edge])
    needed = nodes.half_height * np.where(nodes.exponents[node] > 4, 1.3, 1) + stretch + _GAP
    swing = (4 * nodes.half_height * share * (1 - share))[:, None] * _BOWS
    overlap = np.maximum(0, needed[:, None] - np.abs(seen.imag[:, None] - swing))
    slots = (edge[:, None] * len(_BOWS) + np.arange(len(_BOWS))).ravel()
    cost = np.bincount(slots, overlap.ravel(), len(start) * len(_BOWS)).reshape(-1, len(_BOWS))
    middles = (start + direction * length / 2).imag
    heights = middles[:, None] + (direction.real * nodes.half_height)[:, None] * _BOWS
    cost += 12 * (heights < tops[:, None]) + 100 * (heights > nodes.bottom)
    sides = (start + direction * length / 2).real[:, None]
    cost += 100 * (sides - (direction.imag * nodes.half_height)[:, None] * _BOWS < nodes.left)
    chosen: Floats = _BOWS[(cost + 0.5 * np.abs(_BOWS)).argmin(axis=1)] * nodes.half_height
    return chosen
