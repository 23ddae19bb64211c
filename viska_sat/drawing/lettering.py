"""Fitting text to a width without a font at hand. Widths are estimates, a little generous."""

import unicodedata
from functools import lru_cache

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture

_EMS = {
    **dict.fromkeys(".,:;!|'iljI·", 0.29),
    " ": 0.34,
    **dict.fromkeys('()[]{}-ftr/\\"', 0.39),
    **dict.fromkeys("₀₁₂₃₄₅₆₇₈₉", 0.41),
    **dict.fromkeys("ABCDGHKNOQRUV&", 0.71),
    **dict.fromkeys("mwMW%@…—", 0.92),
}


@lru_cache(maxsize=8192)
def _ems(text: str) -> float:
    return sum(
        _EMS.get(letter) or (1 if unicodedata.east_asian_width(letter) in "WF" else 0.59)
        for letter in text
    )


def text_width(text: str, size: float) -> float:
    return _ems(text) * size


@lru_cache(maxsize=4096)
def shortened(text: str, size: float, width: float) -> str:
    """`text`, ending in an ellipsis if it is wider than `width`."""
    if text_width(text[:400], size) <= width:
        return text
    room = width - text_width("…", size)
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
    tail = shortened(name[:-41:-1], size, width * 0.62)[:-1][::-1]
    return shortened(name[:400], size, width - text_width(tail, size)) + tail


def wrapped(text: str, size: float, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def draw_notice(picture: Picture, text: str) -> None:
    """Fill an otherwise empty panel with a few words on what will appear there."""
    lines = wrapped(text, 14, min(picture.width - 32, 440))
    top = picture.height / 2 - 11 * (len(lines) - 1)
    for row, line in enumerate(lines):
        picture.text(picture.width / 2, top + 22 * row, line, Ink.MUTED, 14, CENTRE)


def count_of(number: int, noun: str) -> str:
    """Such as `1 clause` and `1,024 clauses`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
