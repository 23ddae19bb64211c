"""The panels on screen: their sizes, their latest pictures, and the pointer over them."""

import math
from dataclasses import dataclass
from time import perf_counter

from viska_sat.drawing.lettering import draw_notice
from viska_sat.drawing.picture import Picture, Target
from viska_sat.views.comparison import draw_comparison
from viska_sat.views.view import View
from viska_sat.workspace.actions import pointing, practice
from viska_sat.workspace.interface.keys import draw_help
from viska_sat.workspace.interface.tooltips import tooltip
from viska_sat.workspace.run import Run
from viska_sat.workspace.workspace import Workspace

_SMALLEST = 40


@dataclass
class _Panel:
    width: float
    height: float
    picture: Picture | None = None
    version: int = -1
    #: The picture on screen, while a newer one waits for the other panels.
    shown: Picture | None = None
    waiting: bool = False
    #: What its last drawing took.
    seconds: float = 0


class Panels:
    """A panel is named after its view, or is `stage`, `side`, `tree-N`, `comparison` or `help`."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._panels: dict[str, _Panel] = {}

    def resize(self, name: str, width: float, height: float) -> None:
        """A hidden panel has no size, and is not drawn."""
        if min(width, height) < _SMALLEST:
            self._panels.pop(name, None)
        else:
            self._panels[name] = _Panel(width, height)

    def _source(self, name: str) -> tuple[Run, View] | None:
        workspace, runs = self._workspace, self._workspace.playback.runs
        if not runs or name not in self._panels or name in ("help", "comparison"):
            return None
        run = runs[0]
        if name == "practice" and run.practice is None:
            return None
        if name.startswith("tree-"):
            index = int(name.removeprefix("tree-"))
            return (runs[index], runs[index].view("search-tree")) if index < len(runs) else None
        if name == "strip":
            run = max(runs, key=lambda other: other.player.history.steps)
        elif name == "stage":
            name = workspace.tab if workspace.tab in workspace.tabs() else workspace.tabs()[0]
        elif name == "side":
            name = workspace.side_view()
        return run, run.view(name)

    @property
    def unsettled(self) -> bool:
        return any(source[1].unsettled for source in map(self._source, self._panels) if source)

    def draw_ahead(self, start: float, seconds: float) -> bool:
        """Draw the panels that should be done so soon after `start`. True if none is left."""
        done = True
        for name, panel in self._panels.items():
            source = self._source(name)
            restless = source and source[1].unsettled and not panel.waiting
            if panel.version == self._workspace.version and not restless:
                continue
            now = perf_counter()
            # A slow panel needs a frame to itself, so it may start while that is still young.
            if now - start + min(panel.seconds, 0.8 * seconds) > seconds:
                done = False
                continue
            picture = Picture(panel.width, panel.height)
            self._draw(name, source, picture)
            panel.picture, panel.version, panel.waiting = picture, self._workspace.version, True
            panel.seconds = perf_counter() - now
        return done

    def waiting(self) -> dict[str, Picture]:
        """The pictures that are drawn but not yet shown."""
        return {name: p.picture for name, p in self._panels.items() if p.waiting and p.picture}

    def redraw(self) -> dict[str, tuple[Picture | None, Picture]]:
        """For each panel that now looks different: its picture before, and now."""
        self.draw_ahead(0, math.inf)
        changed = {}
        for name, panel in self._panels.items():
            old, new = panel.shown, panel.picture
            if new is not None and new is not old and not (old and old.looks_like(new)):
                changed[name] = (old, new)
            panel.shown, panel.waiting = new, False
        return changed

    def _draw(self, name: str, source: tuple[Run, View] | None, picture: Picture) -> None:
        workspace = self._workspace
        if source is not None:
            run, view = source
            if hasattr(view, "show_levels"):
                view.show_levels = workspace.chosen.shows_levels
            view.draw(workspace.moment(run), picture)
        elif name == "help":
            draw_help(picture)
        elif name == "comparison" and workspace.comparing:
            runs = workspace.playback.runs
            draw_comparison([(run.title, workspace.moment(run)) for run in runs], picture)
        elif name in ("stage", "clauses", "trail", "side"):
            draw_notice(picture, "No formula is open yet.")

    def _under(self, name: str, x: float, y: float) -> tuple[Run, Target | None] | None:
        source = self._source(name)
        if source is None:
            return None
        (run, view), panel = source, self._panels[name]
        # A picture from before the latest change may name things of another formula.
        if panel.picture is None or panel.version != self._workspace.version:
            fresh = Picture(panel.width, panel.height)
            self._draw(name, source, fresh)
            return run, view.target_at(fresh, x, y)
        return run, view.target_at(panel.picture, x, y)

    def point(self, name: str, x: float, y: float) -> bool:
        """Light up what is under the pointer, and tell whether there is anything."""
        _, target = self._under(name, x, y) or (None, None)
        selection = pointing.selection_of(target)
        if selection != self._workspace.highlight.pointed:
            self._workspace.highlight.pointed = selection
            self._workspace.version += 1
        return target is not None

    def tooltip(self, name: str, x: float, y: float) -> str:
        run, target = self._under(name, x, y) or (None, None)
        panel = self._panels.get(name)
        told = pointing.tooltip(run, target) if run and target else ""
        meaning = panel.picture.explanation_at(x, y) if panel and panel.picture else ""
        return tooltip((told, meaning))

    def click(self, name: str, x: float, y: float) -> None:
        if under := self._under(name, x, y):
            row = self._under(name, 1, y) if name == "clauses" else None
            if not practice.click(self._workspace, under[1], row[1] if row else None):
                pointing.click(self._workspace, *under)

    def right_click(self, name: str, x: float, y: float) -> None:
        if under := self._under(name, x, y):
            pointing.right_click(self._workspace, *under)

    def drag(self, name: str, x: float, y: float, dx: float, dy: float, start_x: float) -> None:
        if name == "strip":
            self.click(name, x, y)
        elif source := self._source(name):
            # A scroll bar keeps the drag that began on it, wherever the pointer strays.
            source[1].drag(start_x, y, dx, dy)

    def wheel(self, name: str, x: float, y: float, notches: float) -> None:
        if source := self._source(name):
            source[1].wheel(x, y, notches)
