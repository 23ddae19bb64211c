"""The small marks that several views share: a literal on its chip, ⊥, a tick, a scroll bar."""

import math
from collections.abc import Callable
from functools import lru_cache

from viska_sat.drawing.lettering import abridged, count_of, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Form, Picture
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Selection

HEIGHT = 26
GAP = 6
SIZE = 15
CORNER = 5
_NARROWEST, _WIDEST = 46, 132
#: A narrower panel has tighter chips and labels.
WIDE_PANEL = 300


_numbered = lru_cache(maxsize=8192)(Problem(Cnf.from_lists([])).literal_name)


def namer(problem: Problem) -> Callable[[int], str]:
    """`problem.literal_name`, quicker where no variable has a name of its own."""
    return problem.literal_name if problem.names else _numbered


def least_width(picture: Picture) -> int:
    return _NARROWEST if picture.width >= WIDE_PANEL else 36


@lru_cache(maxsize=8192)
def chip_label(name: str, least: int = _NARROWEST, most: float = _WIDEST) -> tuple[str, int]:
    """The text that fits on a chip, and that chip's width."""
    padding = 12 if least == _NARROWEST else 8
    label = abridged(name, SIZE, max(30, min(most, _WIDEST)) - padding)
    return label, max(least, math.ceil(text_width(label, SIZE)) + padding)


def fitted(name: str, width: float) -> str:
    """The text that fits on a chip of a given width."""
    return abridged(name, SIZE, width - 8)


def usual_width(problem: Problem, least: int = 50) -> int:
    """One width for all chips, which fits every number, and nine tenths of the given names."""
    variables = problem.cnf.num_vars
    sample = range(variables, 0, -max(1, variables // 40))
    widths = sorted(
        chip_label(problem.literal_name(-it), min(least, _NARROWEST))[1] for it in sample
    )
    usual = len(widths) * 9 // 10 if problem.names else -1
    return max(least, min(96, widths[usual])) if widths else least


def draw_filled(
    picture: Picture, x: float, y: float, width: float, label: str, ink: Ink, radius: float = CORNER
) -> None:
    picture.box(x, y, width, HEIGHT, ink, radius)
    picture.text(x + width / 2, y + HEIGHT / 2, label, Ink.ON_FILL, SIZE, CENTRE)


def draw_outlined(
    picture: Picture, x: float, y: float, width: float, label: str, ink: Ink, tint: float = 0
) -> None:
    picture.box(x, y, width, HEIGHT, ink, CORNER, ink, 1, tint)
    picture.text(x + width / 2, y + HEIGHT / 2, label, ink, SIZE, CENTRE)


def draw_by_value(
    picture: Picture, x: float, y: float, width: float, label: str, value: int
) -> None:
    """Filled if true, struck through if false, an outline if unassigned."""
    if value > 0:
        draw_filled(picture, x, y, width, label, Ink.TRUE)
    elif value < 0:
        picture.box(x, y, width, HEIGHT, Ink.RAISED, CORNER)
        draw_struck(picture, x + width / 2, y + HEIGHT / 2, label)
    else:
        picture.box(x, y, width, HEIGHT, Ink.NONE, CORNER, Ink.MUTED)
        picture.text(x + width / 2, y + HEIGHT / 2, label, Ink.TEXT, SIZE, CENTRE)


def draw_struck(picture: Picture, x: float, y: float, label: str, size: int = SIZE) -> None:
    """A false literal's name, centred. The stroke crosses the variable and leaves its ¬ alone."""
    start, end = _stroke(label, size)
    picture.line(x + start, y + size * 0.66, x + end, y - size * 0.66, Ink.FALSE, 1.1)
    picture.text(x, y, label, Ink.DIM, size, CENTRE)


@lru_cache(maxsize=8192)
def _stroke(label: str, size: int) -> tuple[float, float]:
    half = text_width(label, size) / 2
    return -half + (text_width("¬", size) + 1 if label.startswith("¬") else -2), half + 2


def draw_lit_up(
    picture: Picture, x: float, y: float, width: float, radius: float = CORNER, ink: Ink = Ink.TEXT
) -> None:
    """The ring around a chip whose variable is selected."""
    picture.box(x - 3, y - 3, width + 6, HEIGHT + 6, Ink.NONE, radius + 3, ink, 2)


def offer_literal(
    picture: Picture, selection: Selection, literal: int, x: float, y: float, width: float
) -> None:
    """Let a chip be pointed at, and ring it if its variable is selected."""
    picture.spot(x, y, width, HEIGHT, ("literal", literal))
    if abs(literal) in selection.variables:
        draw_lit_up(picture, x, y, width)


def draw_watch(picture: Picture, x: float, y: float, width: float) -> None:
    """The pointer above a chip whose literal its clause watches."""
    picture.line(x + width / 2, y - 4, x + width / 2, y + 3, Ink.GOOD, 11, Form.TRIANGLE)
    picture.explain(x + width / 2 - 8, y - 5, 16, 10, GLOSSARY["watch"])


def draw_old_watch(picture: Picture, x: float, y: float, width: float) -> None:
    """The cross where a watch has just been."""
    middle = x + width / 2
    for reach in (-4, 4):
        picture.line(middle - reach, y - 4, middle + reach, y + 4, Ink.CONFLICT, 2)
    picture.explain(
        middle - 8, y - 5, 16, 10, "The watch was here until this literal turned false."
    )


def more_width(picture: Picture, count: int) -> float:
    """The room that `draw_more` would like."""
    return text_width(f"+{count:,} more" if picture.width >= WIDE_PANEL else f"+{count:,}", 12)


def draw_more(picture: Picture, x: float, y: float, count: int, noun: str = "literal") -> float:
    """Count what did not fit in a row of chips that lies at `y`, and give the width taken."""
    words = f"+{count:,} more"
    if x + text_width(words, 12) > picture.width - 10:
        words = f"+{count:,}"
    width = text_width(words, 12)
    picture.text(x, y + HEIGHT / 2, words, Ink.MUTED, 12)
    picture.explain(x, y, width, HEIGHT, f"No room for {count_of(count, f'more {noun}')}.")
    return width


def draw_stop(picture: Picture, x: float, y: float) -> None:
    """The dot on whatever has a breakpoint."""
    picture.disc(x, y, 5, Ink.CONFLICT, Ink.PANEL)
    picture.explain(x - 6, y - 6, 12, 12, GLOSSARY["breakpoint"])


def draw_bottom(picture: Picture, x: float, y: float, size: float, ink: Ink) -> None:
    """⊥, centred. The fonts lack it."""
    half, width = size / 2, max(1.2, size / 9)
    picture.line(x, y - half, x, y + half, ink, width)
    picture.line(x - half, y + half, x + half, y + half, ink, width)


def draw_tick(picture: Picture, x: float, y: float, size: float, ink: Ink) -> None:
    """✓, centred. The fonts lack it."""
    half, width = size / 2, max(1.4, size / 7)
    picture.line(x - half, y, x - half / 4, y + half * 0.75, ink, width)
    picture.line(x - half / 3, y + half * 0.75, x + half, y - half * 0.75, ink, width)


def draw_scroll_bar(picture: Picture, first: int, shown: int, total: int) -> None:
    if shown < total:
        track = picture.height - 8
        length = max(24, track * shown / total)
        top = 4 + (track - length) * min(1, first / (total - shown))
        picture.box(picture.width - 7, top, 4, length, Ink.FALSE, 2)
        meaning = f"{shown:,} of {total:,} are in sight. Scroll or drag for the others."
        picture.explain(picture.width - 10, 0, 10, picture.height, meaning)
