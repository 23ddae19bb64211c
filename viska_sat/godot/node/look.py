"""What the theme is made from. The editor runs none of our nodes, and asks for it as a command."""

import json

import fontpkg

from viska_sat.drawing.palette import colours


def font_paths() -> dict[str, str]:
    return {"sans": str(fontpkg.path("Open Sans")), "mono": str(fontpkg.path("JetBrains Mono"))}


if __name__ == "__main__":
    print(json.dumps({"fonts": font_paths(), "palette": colours(False)}))
