"""Counting crossings in a picture, and in Graphviz's drawing of the same graph, by one rule."""

import cmath
import re
import subprocess
from itertools import pairwise

import numpy as np

from tests.views.legibility import box_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form


def _is_line(shape):
    return shape.form != Form.TRIANGLE and shape.height < 3.4 and not shape.radius


def _ends(shape):
    centre, half = complex(shape.centre_x, shape.centre_y), cmath.rect(shape.width / 2, shape.angle)
    return centre - half, centre + half


def strokes(picture):
    """The straight pieces of the edges, as (start, end): all thin lines but the cut and ⊥."""
    return [
        _ends(shape)
        for shape in picture.shapes()
        if _is_line(shape) and shape.fill != Ink.ON_FILL
        and not (shape.fill == Ink.LEARNT and abs(shape.height - 2) < 1e-3)
    ]  # fmt: skip


def crossings(pieces):
    """The pairs of pieces that cross. Lines that only start or end together do not."""
    if not pieces:
        return 0
    starts, ends = np.array(pieces).T
    along = (ends - starts).conj()[:, None]
    # Leaning to one side counts a crossing at a joint once.
    first, second = (((points - starts[:, None]) * along).imag > 1e-9 for points in (starts, ends))
    meet = np.triu((first != second) & (first != second).T, 1)
    for ours in (starts, ends):
        for theirs in (starts, ends):
            meet &= np.abs(ours[:, None] - theirs) > 0.01
    # Two lines may also cross just where each has a joint.
    joints = np.flatnonzero(np.abs(ends[:-1] - starts[1:]) <= 0.01)
    before, after = (
        (each.conj()[:, None] * each).imag for each in (along[joints, 0], along[joints + 1, 0])
    )
    together = np.abs(ends[joints, None] - ends[joints]) <= 0.01
    turning = (before * after > 0) & (np.minimum(abs(before), abs(after)) > 0.05)
    return int(meet.sum() + np.triu(together & turning, 1).sum())


def struck_texts(picture):
    """The texts that a stroke runs through, unless something opaque was painted over it there."""
    shapes, struck = list(picture.shapes()), []
    lines = [(at, *_ends(shape)) for at, shape in enumerate(shapes) if _is_line(shape)]
    if not lines:
        return []
    order, starts, ends = np.array(lines).T
    middles, halves = (starts + ends) / 2, (ends - starts) / 2
    dx, dy = abs(halves.real), abs(halves.imag)
    for text in picture.texts:
        left, top, right, bottom = box_of(text)
        wide, high = (right - left) / 2, (bottom - top) / 2
        apart = complex(left + wide, top + high) - middles
        hits = (abs(apart.real) < wide + dx) & (abs(apart.imag) < high + dy)
        hits &= abs((apart * halves.conj()).imag) < wide * dy + high * dx
        if hits.any() and not any(
            cover.fill != Ink.NONE and cover.fill_alpha == 1
            and abs(cover.centre_x - left - wide) + wide <= cover.width / 2 + 1
            and abs(cover.centre_y - top - high) + high <= cover.height / 2 + 1
            for cover in shapes[int(order[hits].real.max()) + 1 :]
        ):  # fmt: skip
            struck.append(text[2])
    return struck


def dot_crossings(edges):
    """Those in its curves, and the fewer that it reports for its order of the nodes.

    `dot` is free of lanes, labels and any limit on size.
    """
    source = "digraph {rankdir=LR;" + "".join(f"{tail}->{head};" for tail, head in edges) + "}"
    done = subprocess.run(
        ["dot", "-v", "-Tplain"], input=source, capture_output=True, text=True, check=True
    )
    pieces, t = [], np.linspace(0, 1, 7)
    for words in map(str.split, done.stdout.splitlines()):
        if words[0] == "edge":
            numbers = np.array(words[4 : 4 + 2 * int(words[3])], float) * 72
            points = numbers[::2] + 1j * numbers[1::2]
            for at in range(0, len(points) - 1, 3):
                a, b, c, d = points[at : at + 4]
                curve = a * (1 - t) ** 3 + 3 * t * (1 - t) * (b * (1 - t) + c * t) + d * t**3
                pieces += pairwise(curve)
    return crossings(pieces), int(re.search(r"mincross \S*: (\d+) crossings", done.stderr)[1])
