"""One panel's pictures over a run, with whatever repeats stored once."""

import re
from collections.abc import Callable, Hashable, Iterable
from html import escape
from itertools import pairwise
from typing import TypeVar

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RECORD, Picture, Text, shape_of
from viska_sat.views.export.svg import shape_element, text_element
from viska_sat.views.export.text import printable

Mark = TypeVar("Mark", bound=Hashable)

# The page's style gives each ink its colour, so one set of pictures serves both themes.
_INKS = [f"var(--i{ink:d})" for ink in Ink]
_MARGIN = 10
_NUMBER = re.compile(r'(?<=[" ,])-?\d+(?:\.\d)?(?=[" ,])')


class Reel:
    """Each SVG element is kept once. A frame is its note, then pairs that each pick a stretch of
    elements: how far it starts from the end of the last stretch, and its length."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._elements: dict[str, int] = {}
        self._numbers: dict[Hashable, int] = {}
        self._frames: dict[tuple[str | int, ...], int] = {}
        self._order: list[int] = []
        self._bottom = 0.0

    def add(self, picture: Picture) -> None:
        records = b"".join(picture.records)
        shapes = (records[at : at + RECORD.size] for at in range(0, len(records), RECORD.size))
        numbers = [
            *(self._number(record, self._shape) for record in shapes),
            *(self._number(text, self._text) for text in picture.texts),
            *(self._number(area, _tooltip) for area in picture.explanations),
        ]
        frame: tuple[str | int, ...] = (printable(picture.note), *_stretches(numbers))
        self._order.append(self._frames.setdefault(frame, len(self._frames)))

    def to_json(self) -> dict[str, object]:
        return {
            "width": self.width,
            "height": min(self.height, round(self._bottom) + _MARGIN),
            **_in_columns(self._elements),
            "frames": list(self._frames),
            "order": self._order,
        }

    def _number(self, mark: Mark, element_of: Callable[[Mark], str]) -> int:
        number = self._numbers.get(mark)
        if number is None:
            number = self._elements.setdefault(element_of(mark), len(self._elements))
            self._numbers[mark] = number
        return number

    def _shape(self, record: bytes) -> str:
        shape = shape_of(record)
        reach = max(shape.width, shape.height) if shape.angle else shape.height
        self._bottom = max(self._bottom, shape.centre_y + reach / 2)
        return shape_element(shape, _INKS, digits=1)

    def _text(self, text: Text) -> str:
        self._bottom = max(self._bottom, text[1] + text[4])
        return text_element(text, _INKS, digits=1)


def _tooltip(area: tuple[float, float, float, float, str]) -> str:
    x, y, width, height, text = area
    words = "\n".join(escape(printable(line), quote=False) for line in text.split("\n"))
    return (
        f'<rect class="tip" x="{x:.0f}" y="{y:.0f}" width="{max(0, width):.0f}" '
        f'height="{max(0, height):.0f}"><title>{words}</title></rect>'
    )


def _in_columns(elements: Iterable[str]) -> dict[str, object]:
    """The same elements, in an order that compresses two or three times as well.

    A form is an opening tag with `#` for each number. It has a column for each `#`: how far, in
    tenths, each of its elements' numbers is from that of the one before.
    """
    forms: dict[str, int] = {}
    rows: dict[int, list[list[int]]] = {}
    kinds, contents = [], []
    for element in elements:
        tag, _, content = element.partition(">")
        kind = forms.setdefault(_NUMBER.sub("#", tag), len(forms))
        rows.setdefault(kind, []).append([round(10 * float(it)) for it in _NUMBER.findall(tag)])
        kinds.append(kind)
        contents.append(content)
    columns = [
        [[b - a for a, b in pairwise((0, *column))] for column in zip(*alike, strict=True)]
        for alike in rows.values()
    ]
    return {"forms": list(forms), "columns": columns, "kinds": kinds, "contents": contents}


def _stretches(numbers: list[int]) -> list[int]:
    pairs: list[int] = []
    end = 0
    for number in numbers:
        if pairs and number == end:
            pairs[-1] += 1
        else:
            pairs += (number - end, 1)
        end = number + 1
    return pairs
