"""Saving one view of a moment as a file."""

import os

from viska_sat.views.export import catalogue
from viska_sat.views.view import Moment, View


def export(
    moment: Moment, view: str, path: str | os.PathLike[str], *, shown: View | None = None
) -> None:
    catalogue.export(view, catalogue.Subject(moment, shown=shown), path)
