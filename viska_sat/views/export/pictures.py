"""One view of a moment as a picture or a graph."""

import time
from importlib import import_module
from typing import Any, NamedTuple

from viska_sat.drawing.picture import Picture
from viska_sat.errors import ViskaError
from viska_sat.views.view import Moment, View


class Drawable(NamedTuple):
    """Where a view's class is and, for a graph, its DOT writer: `module:name` under `views`."""

    title: str
    view: str
    dot: str = ""


PICTURES = {
    "implication-graph": Drawable(
        "Implication graph", "implication.view:ImplicationView", "export.graphs:implication_dot"
    ),
    "search-tree": Drawable(
        "Search tree", "search_tree.view:SearchTreeView", "search_tree.dot:search_tree_dot"
    ),
    "variables": Drawable(
        "Variables", "variables.view:VariablesView", "export.graphs:interaction_dot"
    ),
    "charts": Drawable("Charts", "charts.view:ChartsView"),
    "board": Drawable("Board", "boards.board:BoardView"),
    "profile": Drawable("Profile", "profile.view:ProfileView"),
}
_MOST_SECONDS_TO_SETTLE = 300
_WRITERS = {"svg": "svg:svg_text", "png": "png:png_bytes", "tikz": "tikz:tikz_text"}


def picture_file(
    drawable: Drawable,
    moment: Moment,
    format: str,
    *,
    light: bool,
    size: tuple[int, int],
    levels: bool,
    shown: View | None,
    colour_by: str | None = None,
) -> str | bytes:
    if format == "dot":
        labelled = {"levels": levels} if drawable is PICTURES["implication-graph"] else {}
        return str(_named(drawable.dot)(moment, light, **labelled))
    view = shown or new_view(drawable, levels)
    if colour_by and hasattr(view, "choose"):
        view.choose(colour_by)
    picture = settled_picture(moment, view, size)
    content: str | bytes = _named(f"export.{_WRITERS[format]}")(picture, light)
    return content


def new_view(drawable: Drawable, levels: bool) -> View:
    view: View = _named(drawable.view)()
    if hasattr(view, "show_levels"):
        view.show_levels = levels
    return view


def settled_picture(moment: Moment, view: View, size: tuple[int, int]) -> Picture:
    deadline = time.monotonic() + _MOST_SECONDS_TO_SETTLE
    while True:
        picture = Picture(*size)
        view.draw(moment, picture)
        if not view.unsettled:
            return picture
        if time.monotonic() > deadline:
            raise ViskaError("the view's layout has not settled yet; try again")
        time.sleep(0.02)


def _named(place: str) -> Any:
    """Import late: each export needs only one view and one writer."""
    module, name = place.split(":")
    return getattr(import_module(f"viska_sat.views.{module}"), name)
