"""A picture as a PNG image, drawn with the fonts that are installed with this package."""

import fontpkg
import resvg_py

from viska_sat.drawing.picture import Picture
from viska_sat.views.export.svg import svg_text

#: Image pixels for each of the picture's, so that slides and print are sharp.
DENSITY = 2


def png_bytes(picture: Picture, light: bool = False) -> bytes:
    # The system's fonts are slow to scan, and of use only for letters past Cyrillic.
    needs_more = any(
        "\u0530" <= letter < "\u2000" or letter >= "\u2300"
        for text in picture.texts
        for letter in text[2]
    )
    return bytes(
        resvg_py.svg_to_bytes(
            svg_string=svg_text(picture, light, name_fonts=True),
            zoom=DENSITY,
            skip_system_fonts=not needs_more,
            font_files=[str(fontpkg.path(name)) for name in ("Open Sans", "JetBrains Mono")],
        )
    )
