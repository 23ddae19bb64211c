"""Fitting a literal's name into its node."""

from collections.abc import Callable
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from viska_sat.drawing.lettering import abridged, shortened, text_width
from viska_sat.formula.problem import Problem
from viska_sat.views.implication.excerpt import BOTTOM, Node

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


class Namer:
    """The labels of one formula's nodes."""

    def __init__(self, problem: Problem, show_levels: bool) -> None:
        self.problem, self.show_levels = problem, show_levels
        self._literal_name: Callable[[int], str] = lru_cache(4096)(problem.literal_name)
        sample = [*islice(problem.names, 12)] or [problem.cnf.num_vars]
        level = "@" + "9" * (1 + (problem.cnf.num_vars > 9)) if show_levels else ""
        #: The width of a long label, for letters of size 1.
        self.ems = max(text_width(problem.literal_name(-each)[:40] + level, 1) for each in sample)

    def name(self, node: Node) -> str:
        if node.literal == BOTTOM:
            return ""
        name = self._literal_name(node.literal)
        return with_level(name, node.level) if self.show_levels else name

    def size(self, half_height: float, widest: float, scale: float) -> int:
        """Names are small to fit; x₁₂ is large, for the sake of its digits."""
        if self.problem.names:
            return round(min(half_height * 1.25, 7.5 * scale + half_height * 0.33))
        # A number is useless when cut short.
        fitting = int((widest - half_height * MARGIN / 2) / self.ems)
        return min(round(min(half_height * 1.25, 11 * scale + half_height * 0.33)), fitting)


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
