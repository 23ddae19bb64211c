"""A drawing as plain data: what a view makes, and what the window and the exports show.

Shapes are painted in order, and all text above them. Coordinates are pixels from the top left.
"""

import math
import re
import struct
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple, TypeVar

from viska_sat.drawing.palette import Ink

T = TypeVar("T")

# One instance of a Godot MultiMesh, so that the window draws all shapes with one call: a 2×4
# matrix that places a unit square by its centre, four floats of paint and four of form.
RECORD = struct.Struct("16f")
_record = RECORD.pack


class Form(IntEnum):
    BOX = 0
    DASHES = 1
    TRIANGLE = 2


class Shape(NamedTuple):
    """A record read back. A line is a thin turned box; a triangle points along its width."""

    form: Form
    centre_x: float
    centre_y: float
    width: float
    height: float
    angle: float
    radius: float
    fill: Ink
    fill_alpha: float
    stroke: Ink
    stroke_width: float


LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0

#: x, y of the middle of the line, text, ink, size, alignment, bold.
Text = tuple[float, float, str, Ink, int, float, bool]

#: What the pointer can be on: ("literal", signed number), ("clause", id), ("level", n),
#: ("step", n) or ("conflict", n).
Target = tuple[str, int]


_LONG_SUBSCRIPT = re.compile("[₀-₉]{4,}")
PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


@lru_cache(maxsize=8192)
def legible(text: str) -> str:
    """`text` with subscripts of four digits or more at full size: `x₁₂`, but `x1234`."""
    return _LONG_SUBSCRIPT.sub(lambda digits: digits[0].translate(PLAIN_DIGITS), text)


class Picture:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        #: Each item holds one or more records.
        self.records: list[bytes] = []
        self.texts: list[Text] = []
        #: A few words for the panel's title bar.
        self.note = ""
        self._spots: list[tuple[float, float, float, float, Target]] = []
        #: x, y, width, height and text. Later ones lie above earlier ones.
        self.explanations: list[tuple[float, float, float, float, str]] = []

    def box(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        fill: Ink,
        radius: float = 0,
        stroke: Ink = Ink.NONE,
        stroke_width: float = 1,
        alpha: float = 1,
    ) -> None:
        """A rectangle. Its stroke lies inside it, and `alpha` thins the fill only."""
        self.records.append(
            _record(
                width, 0, 0, x + width / 2, 0, height, 0, y + height / 2,
                fill, alpha, stroke, stroke_width, radius, 0, 0, 0,
            )
        )  # fmt: skip

    def disc(
        self,
        x: float,
        y: float,
        radius: float,
        fill: Ink,
        stroke: Ink = Ink.NONE,
        stroke_width: float = 1,
        alpha: float = 1,
    ) -> None:
        side = 2 * radius
        self.box(x - radius, y - radius, side, side, fill, radius, stroke, stroke_width, alpha)

    def line(
        self,
        x1: float,
        y1: float,
        x2: float,
        y2: float,
        ink: Ink,
        width: float = 1,
        form: Form = Form.BOX,
        alpha: float = 1,
    ) -> None:
        dx, dy = x2 - x1, y2 - y1
        length = math.hypot(dx, dy)
        if length:
            across = width / length
            self.records.append(
                _record(
                    dx, -dy * across, 0, x1 + dx / 2, dy, dx * across, 0, y1 + dy / 2,
                    ink, alpha, 0, 0, 0, form, 0, 0,
                )
            )  # fmt: skip

    def arrow(
        self,
        x1: float,
        y1: float,
        x2: float,
        y2: float,
        ink: Ink,
        width: float = 1.5,
        head: float = 10,
        form: Form = Form.BOX,
    ) -> None:
        length = math.hypot(x2 - x1, y2 - y1)
        if length:
            share = min(1, head / length)
            neck_x, neck_y = x2 - (x2 - x1) * share, y2 - (y2 - y1) * share
            self.line(x1, y1, neck_x, neck_y, ink, width, form)
            self.line(neck_x, neck_y, x2, y2, ink, head * 0.9, Form.TRIANGLE)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        ink: Ink = Ink.TEXT,
        size: int = 14,
        align: float = LEFT,
        bold: bool = False,
    ) -> None:
        self.texts.append((x, y, text if text.isascii() else legible(text), ink, size, align, bold))

    def spot(self, x: float, y: float, width: float, height: float, target: Target) -> None:
        """Say what is at a place. Later spots lie above earlier ones."""
        self._spots.append((x, y, width, height, target))

    def explain(self, x: float, y: float, width: float, height: float, text: str) -> None:
        """Say what a number, badge or term means, for whoever points at it."""
        self.explanations.append((x, y, width, height, text))

    def add(self, other: "Picture") -> None:
        """Paint another picture on this one. Views keep pictures that seldom change."""
        self.records += other.records
        self.texts += other.texts
        self._spots += other._spots
        self.explanations += other.explanations

    def target_at(self, x: float, y: float) -> Target | None:
        return _topmost(self._spots, x, y)

    def explanation_at(self, x: float, y: float) -> str:
        return _topmost(self.explanations, x, y) or ""

    def looks_like(self, other: "Picture") -> bool:
        return (self.note, self.texts, self.records) == (other.note, other.texts, other.records)

    def shapes(self) -> Iterator[Shape]:
        return map(_shape, RECORD.iter_unpack(b"".join(self.records)))


def shape_of(record: bytes) -> Shape:
    """One record read back."""
    return _shape(RECORD.unpack(record))


def _shape(numbers: tuple[float, ...]) -> Shape:
    ax, bx, _, x, ay, by, _, y, fill, alpha, stroke, stroke_width, radius, form, _, _ = numbers
    width, height = math.hypot(ax, ay), math.hypot(bx, by)
    return Shape(
        Form(int(form)), x, y, width, height, math.atan2(ay, ax),
        min(radius, width / 2, height / 2),
        Ink(int(fill)), alpha, Ink(int(stroke)), stroke_width,
    )  # fmt: skip


def _topmost(areas: list[tuple[float, float, float, float, T]], x: float, y: float) -> T | None:
    for left, top, width, height, found in reversed(areas):
        if 0 <= x - left < width and 0 <= y - top < height:
            return found
    return None
