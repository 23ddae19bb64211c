"""Lighting up a group of the formula, and choosing the colours of the variable graph."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, cast

from viska_sat.views.clauses.query import Query
from viska_sat.views.variables.colourings import COLOURINGS, colourings_for
from viska_sat.workspace.prompts import Item
from viska_sat.workspace.run import Run
from viska_sat.workspace.workspace import Workspace

if TYPE_CHECKING:
    from viska_sat.views.variables.view import VariablesView

#: A row of the profile, of the communities, and of the clauses to blame.
TARGETS = ("group", "community", "blamed-group")


def light_up(workspace: Workspace, run: Run, kind: str, group: int) -> None:
    run.study.light_up(kind, group)
    if run.study.lit:
        run.clauses.query = run.clauses.query._replace(filter=Query().filter)
        run.clauses.follows(workspace.playback.step)
        run.clauses.scroll_to(0)


def _graph(workspace: Workspace) -> VariablesView:
    return cast("VariablesView", workspace.run.view("variables"))


def colouring(workspace: Workspace) -> str:
    return _graph(workspace).colouring(workspace.moment(workspace.run))


def colour_by(workspace: Workspace, name: str) -> None:
    _graph(workspace).choose(name)


def colouring_menu(workspace: Workspace) -> list[Item]:
    return [
        Item(COLOURINGS[name], partial(colour_by, workspace, name), name == colouring(workspace))
        for name in colourings_for(workspace.moment(workspace.run))
    ]
