"""Fitting text to a width without a font at hand. Widths are estimates, a little generous."""

import unicodedata
from collections.abc import Callable
from functools import lru_cache

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture, legible

_EMS = {
    **dict.fromkeys(".,:;!|'iljI·", 0.29),
    " ": 0.34,
    **dict.fromkeys('()[]{}-ftr/\\"', 0.39),
    **dict.fromkeys("₀₁₂₃₄₅₆₇₈₉", 0.41),
    **dict.fromkeys("ABCDGHKNOQRUV&", 0.71),
    **dict.fromkeys("mwMW%@…—", 0.92),
}


class _Widths(dict[str, float]):
    def __missing__(self, letter: str) -> float:
        self[letter] = 1 if unicodedata.east_asian_width(letter) in "WF" else 0.59
        return self[letter]


_letter_ems = _Widths(_EMS).__getitem__


@lru_cache(maxsize=8192)
def _ems(text: str) -> float:
    return sum(map(_letter_ems, text if text.isascii() else legible(text)))


def text_width(text: str, size: float) -> float:
    return _ems(text) * size


@lru_cache(maxsize=4096)
def shortened(text: str, size: float, width: float) -> str:
    """`text`, ending in an ellipsis if it is wider than `width`."""
    if text_width(text[:400], size) <= width:
        return text
    text, room = legible(text[:400]), width - text_width("…", size)
    for count, letter in enumerate(text):
        room -= text_width(letter, size)
        if room < 0:
            return text[:count] + "…"
    return text


@lru_cache(maxsize=4096)
def abridged(name: str, size: float, width: float) -> str:
    """`name`, less its middle if it is too wide: names such as `cpu.alu.out[31]` differ last."""
    if text_width(name[:400], size) <= width:
        return name
    name = legible(name)
    tail = shortened(name[:-41:-1], size, width * 0.62)[:-1][::-1]
    return shortened(name[:400], size, width - text_width(tail, size)) + tail


def wrapped(text: str, size: float, width: float, most: int | None = None) -> list[str]:
    """The lines of `text`. If it takes more than `most`, the last one ends in an ellipsis."""
    return list(_wrapped(text, size, width, most))


@lru_cache(maxsize=1024)
def _wrapped(text: str, size: float, width: float, most: int | None) -> tuple[str, ...]:
    lines: list[str] = []
    room, space = 0.0, text_width(" ", size)
    for word in text.split():
        length = text_width(word, size)
        room -= space + length
        if lines and (room >= 0 or len(lines) == most):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
            room = width - length
    return tuple(shortened(line, size, width) for line in lines[:most])


def draw_notice(picture: Picture, text: str, write: Callable[..., None] = Picture.text) -> None:
    """Fill an otherwise empty panel with a few words on what will appear there."""
    width = min(picture.width - 32, 440)
    size, pitch = 14, 22
    if len(wrapped(text, size, width)) * pitch > picture.height:
        size, pitch, width = 12, 16, picture.width - 16
    lines = wrapped(text, size, width, max(1, int(picture.height // pitch)))
    picture.explain(0, 0, picture.width, picture.height, text if "…" in "".join(lines) else "")
    top = (picture.height - pitch * (len(lines) - 1)) / 2
    for row, line in enumerate(lines):
        write(picture, picture.width / 2, top + pitch * row, line, Ink.MUTED, size, CENTRE)


def count_of(number: int, noun: str) -> str:
    """Such as `1 clause` and `1,024 clauses`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
