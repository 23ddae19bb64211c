"""Counting crossings in a picture, and in Graphviz's drawing of the same graph, by one rule."""

import cmath
import re
import subprocess

import numpy as np

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form


def strokes(picture):
    """The straight pieces of the edges, as (start, end): all thin lines but the cut and ⊥."""
    pieces = []
    for shape in picture.shapes():
        is_cut = shape.fill == Ink.LEARNT and abs(shape.height - 2) < 1e-3
        is_line = shape.form != Form.TRIANGLE and shape.height < 3.4 and not shape.radius
        if is_line and not is_cut and shape.fill != Ink.ON_FILL:
            centre = complex(shape.centre_x, shape.centre_y)
            half = cmath.rect(shape.width / 2, shape.angle)
            pieces.append((centre - half, centre + half))
    return pieces


def crossings(pieces):
    """The pairs of pieces that meet anywhere but at an end that they share."""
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
    return int(meet.sum())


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
                pieces += zip(curve[:-1], curve[1:], strict=True)
    return crossings(pieces), int(re.search(r"mincross \S*: (\d+) crossings", done.stderr)[1])
