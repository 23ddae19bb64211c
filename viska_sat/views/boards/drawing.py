"""The signs that all boards share, and the base of their painters."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from itertools import pairwise
from math import hypot
from typing import NamedTuple

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form, Picture, Text
from viska_sat.views.boards.marks import DECIDED, DECIDED_OUT, Marks
from viska_sat.views.chips import draw_bottom

_MOST_STAMPS = 4096


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float


class Place(NamedTuple):
    """A square, by its centre."""

    x: float
    y: float
    side: float


class Painter(ABC):
    """Draws one puzzle in one area."""

    #: The part of the area that the board takes.
    extent: Area

    def __init__(self) -> None:
        self._stamps: dict[Hashable, tuple[bytes, list[Text]]] = {}

    @abstractmethod
    def draw(self, picture: Picture, marks: Marks) -> None: ...

    @abstractmethod
    def place(self, variable: int) -> Place:
        """Where the cell, square or node of a variable is."""

    @abstractmethod
    def variable_at(self, x: float, y: float, marks: Marks) -> int:
        """0 if there is none."""

    @abstractmethod
    def culprits(self, blamed: frozenset[int]) -> str:
        """What the clauses to blame stand for, such as `2 givens`."""

    def stamp(self, picture: Picture, paint: Callable[..., None], *arguments: Hashable) -> None:
        """Call `paint(picture, *arguments)`, or repeat what it drew: a step changes little."""
        key = (paint.__name__, arguments)
        drawn = self._stamps.get(key)
        if drawn is None:
            if len(self._stamps) >= _MOST_STAMPS:
                self._stamps.clear()
            sheet = Picture(0, 0)
            paint(sheet, *arguments)
            drawn = self._stamps[key] = (b"".join(sheet.records), sheet.texts)
        picture.records.append(drawn[0])
        picture.texts += drawn[1]

    def draw_marks(self, picture: Picture, marks: Marks) -> None:
        for place in dict.fromkeys(map(self.place, marks.undone)):
            draw_undone(picture, place)
        for place in dict.fromkeys(map(self.place, marks.analysed)):
            draw_analysed(picture, place)
        failed = list(dict.fromkeys(map(self.place, marks.failed)))
        for place in failed:
            draw_failed(picture, place)
        if len(failed) == 2:
            draw_link(picture, failed[0], failed[1], Ink.CONFLICT, arrow=False)
        if marks.latest:
            decided = marks.values[marks.latest] in (DECIDED, DECIDED_OUT)
            draw_frame(picture, self.place(marks.latest), Ink.DECISION if decided else Ink.TRUE)
        if marks.cause:
            draw_link(picture, self.place(marks.cause), self.place(marks.latest), Ink.TRUE)
        for place in dict.fromkeys(map(self.place, marks.selected)):
            draw_frame(picture, place, Ink.TEXT, 0.1)


def draw_token(picture: Picture, place: Place, value: int, ink: Ink | None = None) -> None:
    """The ground of a placed thing: square if it was decided, round if it was implied."""
    x, y, side = place
    if value == DECIDED:
        inset = side * 0.47
        picture.box(x - inset, y - inset, 2 * inset, 2 * inset, ink or Ink.DECISION, side / 8)
    else:
        picture.disc(x, y, side / 2, ink or Ink.TRUE)


def draw_ruled_out(picture: Picture, place: Place, value: int) -> None:
    """A cross, in a square if it was decided."""
    x, y, side = place
    arm, ink = side / 2, Ink.FALSE
    if value == DECIDED_OUT:
        ink = Ink.DECISION
        picture.box(x - side, y - side, 2 * side, 2 * side, Ink.NONE, side / 4, ink, 1.5)
    width = max(1, side / 7)
    picture.line(x - arm, y - arm, x + arm, y + arm, ink, width)
    picture.line(x - arm, y + arm, x + arm, y - arm, ink, width)


def draw_frame(picture: Picture, place: Place, ink: Ink, tint: float = 0) -> None:
    x, y, side = place
    width = min(3, max(1, side / 14))
    picture.box(x - side / 2, y - side / 2, side, side, ink, side / 9, ink, width, tint)


def draw_failed(picture: Picture, place: Place) -> None:
    draw_frame(picture, place, Ink.CONFLICT, 0.16)
    if place.side >= 20:
        radius = min(10, max(6, place.side / 6))
        x, y = place.x + place.side / 2 - radius / 2, place.y - place.side / 2 + radius / 2
        picture.disc(x, y, radius, Ink.CONFLICT)
        draw_bottom(picture, x, y - radius / 10, radius * 0.9, Ink.ON_FILL)


def draw_analysed(picture: Picture, place: Place) -> None:
    picture.disc(
        place.x, place.y, place.side * 0.48, Ink.NONE, Ink.LEARNT, max(1.5, place.side / 16)
    )


def draw_blamed(picture: Picture, place: Place) -> None:
    draw_frame(picture, place, Ink.CONFLICT, 0.3)


def draw_undone(picture: Picture, place: Place) -> None:
    x, y, half = place.x, place.y, place.side * 0.46
    corners = [(-half, -half), (half, -half), (half, half), (-half, half), (-half, -half)]
    for (x1, y1), (x2, y2) in pairwise(corners):
        picture.line(x + x1, y + y1, x + x2, y + y2, Ink.LEARNT, 2, Form.DASHES)


def draw_link(picture: Picture, start: Place, end: Place, ink: Ink, arrow: bool = True) -> None:
    dx, dy = end.x - start.x, end.y - start.y
    if length := hypot(dx, dy):
        near, far = start.side * 0.38 / length, 1 - end.side * 0.38 / length
        ends = (start.x + dx * near, start.y + dy * near, start.x + dx * far, start.y + dy * far)
        if arrow:
            picture.arrow(*ends, ink, 2, min(11, end.side / 2))
        else:
            picture.line(*ends, ink, 3)


def draw_crown(picture: Picture, place: Place, ink: Ink) -> None:
    x, y, side = place
    unit = side / 20
    for lean, rise in ((-1, 3.4), (0, 5), (1, 3.4)):
        tip = (x + lean * 5.4 * unit, y - rise * unit)
        picture.line(x + lean * 2.1 * unit, y + 2.4 * unit, *tip, ink, 4 * unit, Form.TRIANGLE)
        picture.disc(*tip, unit, ink)
    picture.box(x - 4 * unit, y + 1.2 * unit, 8 * unit, 2 * unit, ink)
    picture.box(x - 4.5 * unit, y + 3.9 * unit, 9 * unit, 1.5 * unit, ink, unit / 2)


def draw_bird(picture: Picture, place: Place, ink: Ink, ground: Ink) -> None:
    x, y, side = place
    unit = side / 20
    picture.line(x - unit, y + 1.8 * unit, x - 8 * unit, y - unit, ink, 5 * unit, Form.TRIANGLE)
    picture.box(x - 4 * unit, y - 1.6 * unit, 9 * unit, 6 * unit, ink, 3 * unit)
    picture.box(x + 0.6 * unit, y - 5.6 * unit, 4.4 * unit, 8 * unit, ink, 2.2 * unit)
    beak = y - 3.3 * unit
    picture.line(x + 4.6 * unit, beak, x + 7 * unit, beak, ink, 1.6 * unit, Form.TRIANGLE)
    picture.disc(x + 3.3 * unit, y - 3.7 * unit, 0.55 * unit, ground)
    for leg in (-0.4, 1.6):
        picture.line(x + leg * unit, y + 4 * unit, x + leg * unit, y + 6.4 * unit, ink, 0.7 * unit)
