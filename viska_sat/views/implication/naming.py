"""Fitting a literal's name into its node."""

from functools import lru_cache
from typing import NamedTuple

from viska_sat.drawing.lettering import abridged, shortened, text_width

SMALLEST_TEXT = 9
#: The space beside a node's text, in half heights.
MARGIN = 0.6


class Name(NamedTuple):
    lines: tuple[str, ...]
    size: int
    #: Of the node that holds it.
    half_width: float


def with_level(name: str, level: int) -> str:
    """Such as `¬x₅@2`, as many textbooks label a node."""
    return f"{name}@{level}"


@lru_cache(maxsize=4096)
def fitted_name(name: str, size: int, half_height: float, widest: float) -> Name:
    """A name that is too long gets smaller letters, then a second line, then an ellipsis."""
    if not name or size < SMALLEST_TEXT:
        return Name((), size, half_height)
    margin = half_height * MARGIN
    room = widest - margin / 2
    lines: tuple[str, ...] = (name[:200],)
    if text_width(lines[0], size) > room:
        size = max(min(size, 11), size * 3 // 4)
    if text_width(lines[0], size) > room and half_height >= 1.5 * size:
        room -= margin / 2
        head = shortened(name, size, room)[:-1]
        if len(head) < 2 * head.rfind(" "):
            head = head[: head.rfind(" ")]
        lines = (head, name[len(head) :].lstrip())
    lines = tuple(abridged(line, size, room) for line in lines)
    width = max(text_width(line, size) for line in lines) + margin
    return Name(lines, size, max(half_height, min(widest, width) / 2))
