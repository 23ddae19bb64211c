"""A picture as an SVG document."""

import re
from html import escape

from viska_sat.drawing.palette import Ink, colours
from viska_sat.drawing.picture import CENTRE, LEFT, RIGHT, Form, Picture, Shape, Text
from viska_sat.views.export.outlines import shape_axes
from viska_sat.views.export.text import printable

_FONTS = "'Open Sans', 'JetBrains Mono', 'DejaVu Sans', sans-serif"
_NOT_IN_OPEN_SANS = re.compile("[∨∧→←↔↑↓⊥⊤⊕□✓⊢⊨]+")
_ANCHORS = {LEFT: "start", CENTRE: "middle", RIGHT: "end"}
# From the middle of a line of Open Sans down to its baseline, in ems. Viewers disagree on
# `dominant-baseline`, so it is not used.
_BASELINE = 0.38


def svg_text(picture: Picture, light: bool = False, name_fonts: bool = False) -> str:
    """`name_fonts` is for resvg, where one symbol's font would be that of its whole text."""
    inks = colours(light)
    width, height = _number(picture.width), _number(picture.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{_FONTS}" xml:space="preserve">',
        f'<rect width="{width}" height="{height}" fill="{inks[Ink.PANEL]}"/>',
        *(shape_element(shape, inks) for shape in picture.shapes()),
        *(text_element(text, inks, name_fonts=name_fonts) for text in picture.texts),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _number(value: float, digits: int = 2) -> str:
    return f"{value:.{digits}f}".rstrip("0").rstrip(".")


def _attributes(digits: int, **numbers: float) -> str:
    return " ".join(f'{name}="{_number(value, digits)}"' for name, value in numbers.items())


def _paint(name: str, ink: Ink, alpha: float, inks: list[str]) -> str:
    if ink == Ink.NONE:
        return f'{name}="none"'
    return f'{name}="{inks[ink]}"' + (f' {name}-opacity="{alpha:.3g}"' if alpha < 1 else "")


def shape_element(shape: Shape, inks: list[str], digits: int = 2) -> str:
    centre, along, across = shape_axes(shape)
    x, y = centre.real, centre.imag
    if shape.form == Form.TRIANGLE:
        corners = (centre + along, centre - along + across, centre - along - across)
        points = " ".join(
            f"{_number(at.real, digits)},{_number(at.imag, digits)}" for at in corners
        )
        return f'<polygon points="{points}" {_paint("fill", shape.fill, shape.fill_alpha, inks)}/>'
    if shape.form == Form.DASHES or shape.angle:
        ends = _attributes(
            digits, x1=x - along.real, y1=y - along.imag, x2=x + along.real, y2=y + along.imag
        )
        paint = _paint("stroke", shape.fill, shape.fill_alpha, inks)
        dashes = ' stroke-dasharray="7 5"' if shape.form == Form.DASHES else ""
        return f'<line {ends} {paint} stroke-width="{_number(shape.height)}"{dashes}/>'
    paint = _paint("fill", shape.fill, shape.fill_alpha, inks)
    inset = 0.0
    if shape.stroke != Ink.NONE:
        # A picture's stroke lies inside its box; SVG's straddles the outline.
        inset = min(shape.stroke_width, shape.width, shape.height)
        paint += f' stroke="{inks[shape.stroke]}" stroke-width="{_number(inset)}"'
    width, height = shape.width - inset, shape.height - inset
    place = _attributes(digits, x=x - width / 2, y=y - height / 2, width=width, height=height)
    if shape.radius > inset / 2:
        place += " " + _attributes(digits, rx=shape.radius - inset / 2)
    return f"<rect {place} {paint}/>"


def text_element(text: Text, inks: list[str], digits: int = 2, name_fonts: bool = False) -> str:
    x, y, words, ink, size, align, bold = text
    weight = ' font-weight="600"' if bold else ""
    content = escape(printable(words), quote=False)
    if name_fonts:
        content = _NOT_IN_OPEN_SANS.sub(
            r'<tspan font-family="JetBrains Mono">\g<0></tspan>', content
        )
    place = _attributes(digits, x=x, y=y + _BASELINE * size)
    return (
        f'<text {place} font-size="{size}" fill="{inks[ink]}" '
        f'text-anchor="{_ANCHORS[align]}"{weight}>{content}</text>'
    )
