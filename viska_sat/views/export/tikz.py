"""A picture as a TikZ file, which compiles by itself and can also be `\\input` in a document."""

from viska_sat.drawing.palette import Ink, colours
from viska_sat.drawing.picture import CENTRE, LEFT, RIGHT, Form, Picture, Shape, Text
from viska_sat.views.export.latex import latex_file, latex_text
from viska_sat.views.export.outlines import shape_axes

#: At this size a picture of the usual width fits a page's text.
_POINTS_PER_PIXEL = 0.5
_ANCHORS = {LEFT: "base west", CENTRE: "base", RIGHT: "base east"}


def tikz_text(picture: Picture, light: bool = True) -> str:
    width, height = picture.width, picture.height
    paper = f"{_length(width + 0.2)},{_length(height + 0.2)}"
    preamble = (
        rf"\usepackage[papersize={{{paper}}},margin=0pt]{{geometry}}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
    )
    return latex_file("tikz", preamble, r"\noindent", tikz_picture(picture, light))


def tikz_picture(picture: Picture, light: bool = True) -> str:
    width, height = picture.width, picture.height
    lines = [
        rf"\begin{{tikzpicture}}[x={_length(1)}, y=-{_length(1)}, every node/.style="
        + r"{inner sep=0pt, font=\fontsize{10}{12}\sffamily}]",
        *(
            rf"\definecolor{{{_colour(ink)}}}{{HTML}}{{{colour[1:].upper()}}}"
            for ink, colour in zip(Ink, colours(light), strict=True)
            if ink != Ink.NONE
        ),
        rf"\clip (0,0) rectangle {_point(complex(width, height))};",
        rf"\fill[{_colour(Ink.PANEL)}] (0,0) rectangle {_point(complex(width, height))};",
        *map(_shape, picture.shapes()),
        *map(_text, picture.texts),
        "\\end{tikzpicture}%",
    ]
    return "\n".join(lines)


def _colour(ink: Ink) -> str:
    return "viska" + ink.name.title().replace("_", "")


def _length(pixels: float) -> str:
    return f"{round(pixels * _POINTS_PER_PIXEL, 2):g}pt"


def _point(point: complex) -> str:
    return f"({round(point.real, 1):g},{round(point.imag, 1):g})"


def _shape(shape: Shape) -> str:
    centre, along, across = shape_axes(shape)
    paint = _colour(shape.fill)
    thinned = f"opacity={shape.fill_alpha:.2f}" if shape.fill_alpha < 1 else ""
    if shape.form == Form.TRIANGLE:
        corners = (centre + along, centre - along + across, centre - along - across)
        return _path([f"fill={paint}", thinned], " -- ".join(map(_point, corners)) + " -- cycle")
    if shape.form == Form.DASHES or shape.angle:
        dashes = f"dash pattern=on {_length(7)} off {_length(5)}" * (shape.form == Form.DASHES)
        options = [f"draw={paint}", f"line width={_length(shape.height)}", thinned, dashes]
        return _path(options, f"{_point(centre - along)} -- {_point(centre + along)}")
    options = [f"fill={paint}", thinned and f"fill {thinned}"] if shape.fill != Ink.NONE else []
    inset = 0.0
    if shape.stroke != Ink.NONE:
        inset = shape.stroke_width / 2
        options += [f"draw={_colour(shape.stroke)}", f"line width={_length(2 * inset)}"]
    if 2 * shape.radius >= max(shape.width, shape.height) - 0.01:
        return _path(options, f"{_point(centre)} circle[radius={_length(shape.radius - inset)}]")
    if shape.radius > inset:
        options.append(f"rounded corners={_length(shape.radius - inset)}")
    corner = along + across - complex(inset, inset)
    return _path(options, f"{_point(centre - corner)} rectangle {_point(centre + corner)}")


def _path(options: list[str], outline: str) -> str:
    return rf"\path[{', '.join(filter(None, options))}] {outline};"


def _text(text: Text) -> str:
    x, y, words, ink, size, align, bold = text
    options = f"{_colour(ink)}, anchor={_ANCHORS[align]}, scale={size * _POINTS_PER_PIXEL / 10:g}"
    weight = r"\bfseries " if bold else ""
    place = _point(complex(x, y + 0.35 * size))
    return rf"\node[{options}] at {place} {{{weight}{latex_text(words)}}};"
