"""Saving one view of a moment as a file."""

import os
import time
from dataclasses import replace
from importlib import import_module
from typing import Any, NamedTuple

from viska_sat.drawing.picture import Picture
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.views.export.latex import can_typeset
from viska_sat.views.view import Moment, View


class Exportable(NamedTuple):
    """Where a view's class is and, for a graph, its DOT writer: `module:name` under `views`."""

    view: str
    dot: str = ""

    @property
    def formats(self) -> tuple[str, ...]:
        return ("svg", "png", "dot", "tikz") if self.dot else ("svg", "png", "tikz")


VIEWS = {
    "implication-graph": Exportable(
        "implication.view:ImplicationView", "export.graphs:implication_dot"
    ),
    "search-tree": Exportable("search_tree.view:SearchTreeView", "search_tree.dot:search_tree_dot"),
    "variables": Exportable("variables.view:VariablesView", "export.graphs:interaction_dot"),
    "charts": Exportable("charts.view:ChartsView"),
    "board": Exportable("boards.board:BoardView"),
}
SUFFIXES = {
    ".svg": "svg",
    ".png": "png",
    ".dot": "dot",
    ".gv": "dot",
    ".tex": "tikz",
    ".tikz": "tikz",
    ".md": "markdown",
}
SIZE = (850, 600)
SMALLEST_SIDE, LARGEST_SIDE = 200, 4000
_MOST_SECONDS_TO_SETTLE = 300
_WRITERS = {"svg": "svg:svg_text", "png": "png:png_bytes", "tikz": "tikz:tikz_text"}


def format_of(path: str | os.PathLike[str]) -> str:
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in SUFFIXES:
        raise ViskaError(
            f"cannot tell the format of {os.fspath(path)}: end its name in {', '.join(SUFFIXES)}"
        )
    return SUFFIXES[suffix]


def check_request(view: str, format: str, size: tuple[int, int] = SIZE) -> None:
    if view not in VIEWS:
        raise ViskaError(f"there is no view {view!r}; choose from {', '.join(VIEWS)}")
    if format not in VIEWS[view].formats:
        formats = ", ".join(VIEWS[view].formats)
        raise ViskaError(f"{view} cannot be written as {format}; choose from {formats}")
    if not all(SMALLEST_SIDE <= side <= LARGEST_SIDE for side in size):
        raise ViskaError(f"a picture's sides must be {SMALLEST_SIDE} to {LARGEST_SIDE} pixels")


def export(
    moment: Moment,
    view: str,
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    light: bool = True,
    size: tuple[int, int] = SIZE,
    shown: View | None = None,
) -> None:
    """`shown` is that view as the user has it on screen, if its zoom and layout are to be kept."""
    format = format or format_of(path)
    check_request(view, format, size)
    if format == "dot":
        content = _named(VIEWS[view].dot)(moment, light)
    else:
        if format == "tikz" and not all(map(can_typeset, moment.problem.names.values())):
            # A variable's number says more than a row of question marks.
            names = {key: name for key, name in moment.problem.names.items() if can_typeset(name)}
            moment, shown = replace(moment, problem=moment.problem._replace(names=names)), None
        picture = _draw(moment, shown or _named(VIEWS[view].view)(), size)
        content = _named(f"export.{_WRITERS[format]}")(picture, light)
    with whole_file(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def _named(place: str) -> Any:
    """Import late: each export needs only one view and one writer."""
    module, name = place.split(":")
    return getattr(import_module(f"viska_sat.views.{module}"), name)


def _draw(moment: Moment, view: View, size: tuple[int, int]) -> Picture:
    deadline = time.monotonic() + _MOST_SECONDS_TO_SETTLE
    while True:
        picture = Picture(*size)
        view.draw(moment, picture)
        if not view.unsettled:
            return picture
        if time.monotonic() > deadline:
            raise ViskaError("the view's layout has not settled yet; try again")
        time.sleep(0.02)
