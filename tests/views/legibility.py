"""Which texts of a picture overlap or are cut, measured with the fonts that the window uses."""

import unicodedata
from functools import cache
from typing import NamedTuple

import fontpkg
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont

from viska_sat.drawing.palette import colours

#: Soft edges may touch by this many pixels.
SLACK = 0.5


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


@cache
def _font(name, weight):
    font = TTFont(fontpkg.path(name))
    return font.getBestCmap(), font.getGlyphSet(location={"wght": weight}), font["head"].unitsPerEm


@cache
def _glyph(letter, bold):
    """Advance, extra pixels, and the ink's reach below and above the baseline, as in fonts.gd."""
    for name, weight, scale, extra in (
        ("Open Sans", 620 if bold else 430, 1, letter == " "),
        ("JetBrains Mono", 400, 1.3, 3),
    ):
        names, glyphs, em = _font(name, weight)
        if ord(letter) in names:
            glyph, pen = glyphs[names[ord(letter)]], BoundsPen(glyphs)
            glyph.draw(pen)
            _, low, _, high = pen.bounds or (0, 0, 0, 0)
            return glyph.width / em, extra, low * scale / em, high * scale / em
    return (1 if unicodedata.east_asian_width(letter) in "WF" else 0.6), 0, -0.1, 0.8


@cache
def _measures(words, bold):
    advances, extras, lows, highs = zip(*(_glyph(letter, bold) for letter in words), strict=True)
    return sum(advances), sum(extras), min(lows), max(highs)


def box_of(text):
    """The box around the ink of one of `Picture.texts`, placed as text_layer.gd does."""
    x, y, words, _, size, align, bold = text
    ems, extra, low, high = _measures(words, bold)
    width, baseline = ems * size + extra, y + 0.36 * size
    left = x - align * width
    return Box(left, baseline - high * size, left + width, baseline - low * size)


def illegible(picture):
    """A line for each text that the picture's edge cuts, and for each pair that overlaps."""
    boxes = sorted((box_of(text), text[2]) for text in picture.texts if text[2].strip())
    faults = []
    for index, (box, words) in enumerate(boxes):
        beyond = max(-box.left, -box.top, box.right - picture.width, box.bottom - picture.height)
        place = f"{words!r} at {box.left:.0f}, {box.top:.0f}"
        if beyond > SLACK:
            faults.append(f"{place} is cut by the edge of {picture.width}×{picture.height}")
        for other, other_words in boxes[index + 1 :]:
            if other.left >= box.right - SLACK:
                break
            if min(box.bottom, other.bottom) - max(box.top, other.top) > SLACK:
                faults.append(f"{place} overlaps {other_words!r}")
    return faults


def contrast(ink, ground, light):
    """The ratio of WCAG 2 between two inks, from 1 to 21."""

    def luminance(colour):
        parts = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
        red, green, blue = (
            part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    darker, lighter = sorted(luminance(colours(light)[each]) for each in (ink, ground))
    return (lighter + 0.05) / (darker + 0.05)
