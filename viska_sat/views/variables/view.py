"""The interaction graph's panel."""

from __future__ import annotations

import math

import numpy as np

from viska_sat.drawing.bulk import Integers, Points
from viska_sat.drawing.lettering import count_of, draw_notice
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture, Target
from viska_sat.profiling.interaction import MOST_LITERALS
from viska_sat.profiling.study import Study
from viska_sat.views import footer
from viska_sat.views.variables.activity import LIST_WIDTH, activity_of, draw_ranking
from viska_sat.views.variables.colourings import colourings_for
from viska_sat.views.variables.in_play import InPlay, in_play
from viska_sat.views.variables.layout import Layout, LayoutThread
from viska_sat.views.variables.marks import Marks, draw_legend
from viska_sat.views.variables.overlay import Overlay, light_up
from viska_sat.views.variables.sight import Lens, Sight
from viska_sat.views.view import Camera, GraphView, Moment

_FOOTER = 44
_MOST_ACTIVE = 256
_REACH = 12


class VariablesView(GraphView):
    """The layout starts with the first drawing, on a thread that ends by itself."""

    def __init__(self) -> None:
        super().__init__()
        #: Where values are not known, as in overview, the colours show activity all the same.
        self.colour_by = "value"
        #: Until a colouring is chosen, the clauses to blame take the place of values.
        self._is_chosen = False
        self._study: Study | None = None
        self._thread: LayoutThread | None = None
        self._sight: Sight | None = None
        self._drawn: list[tuple[Integers, Points]] = []
        self._has_ranking = False

    def is_busy(self) -> bool:
        is_studying = self._study is not None and (self._study.is_behind or self._study.is_grouping)
        return is_studying or (self._thread is not None and not self._thread.done)

    def choose(self, colouring: str) -> None:
        self.colour_by, self._is_chosen = colouring, True

    def colouring(self, moment: Moment) -> str:
        """The one on screen, of `COLOURINGS`."""
        offered = colourings_for(moment)
        if "blame" in offered and self.colour_by == "value" and not self._is_chosen:
            return "blame"
        return self.colour_by if self.colour_by in offered else offered[0]

    def close(self) -> None:
        """Give up a layout that is still being made."""
        if self._thread:
            self._thread.stop()

    def draw(self, moment: Moment, picture: Picture) -> None:
        thread = self._thread = self._thread or LayoutThread(moment.problem.cnf)
        self.unsettled = not thread.done
        layout = thread.layout
        if layout is None:
            variables = count_of(moment.problem.cnf.num_vars, "variable")
            empty = thread.failure or "No clause holds a variable, so there is no graph."
            draw_notice(picture, f"Laying out {variables}…" if self.unsettled else empty)
            return
        colouring = self.colouring(moment)
        self._study = None if colouring in ("value", "activity") else moment.study
        if self._study is not None:
            self._draw_by_study(moment, picture, layout, Overlay(moment, self._study, colouring))
            return
        by_value = colouring == "value" and not moment.state.overview
        activity = activity_of(moment, 24 if by_value else _MOST_ACTIVE)
        # Once there, the list keeps its place, or the graph would jump whenever it is empty.
        self._has_ranking |= bool(activity.ranking)
        listed = self._has_ranking and picture.width > 3 * LIST_WIDTH
        width, height = picture.width - LIST_WIDTH * listed, picture.height - _FOOTER
        if width < 120 or height < 80:
            draw_notice(picture, "No room for the graph.")
            return
        sight = self._look(layout, width, height)

        marks = Marks(picture, moment, sight, in_play(moment))
        picture.records.append(sight.edges)
        marks.spokes()
        if by_value:
            marks.by_value()
        else:
            marks.by_activity(activity)
        light_up(marks)
        self._drawn = marks.drawn
        footer.crop(picture, 0, height, width)

        if listed:
            draw_ranking(picture, moment, activity, height)
        draw_legend(picture, height + 12, marks, by_value)
        if undone := footer.undo_wordings(moment):
            footer.draw_footer(picture, undone, Ink.LEARNT, footer.undo_meaning(moment))
        else:
            footer.draw_footer(picture, self._caption(moment, sight, marks.play))

    def _draw_by_study(
        self, moment: Moment, picture: Picture, layout: Layout, overlay: Overlay
    ) -> None:
        self.unsettled |= overlay.is_pending
        side = overlay.list_width if picture.width > 2.8 * overlay.list_width else 0
        width, height = picture.width - side, picture.height - _FOOTER
        if width < 120 or height < 80:
            draw_notice(picture, "No room for the graph.")
            return
        marks = Marks(picture, moment, self._look(layout, width, height), InPlay([]))
        picture.records.append(marks.sight.edges)
        marks.spokes()
        overlay.paint(marks)
        light_up(marks)
        self._drawn = marks.drawn
        footer.crop(picture, 0, height, width)
        if side:
            overlay.draw_list(picture, height)
        footer.draw_footer(picture, overlay.legend(), Ink.TEXT, line=1)
        footer.draw_footer(picture, self._caption(moment, marks.sight, marks.play))

    def target_at(self, picture: Picture, x: float, y: float) -> Target | None:
        if target := picture.target_at(x, y):
            return target
        if not self._sight or not self._sight.lens.holds(np.array(complex(x, y))):
            return None
        nearest, reach = None, float(_REACH)
        for variables, places in self._drawn:
            distances = np.abs(places - complex(x, y))
            if len(places) and distances.min() <= reach:
                nearest, reach = ("literal", int(variables[distances.argmin()])), distances.min()
        return nearest

    def _look(self, layout: Layout, width: float, height: float) -> Sight:
        count = len(layout.variables)
        camera = self.camera
        camera.MOST_ZOOM = max(Camera.MOST_ZOOM, math.sqrt(count) / 2)
        camera.frame(Picture(width, height), width, height)
        margin_x, margin_y = (
            (max(width / 8, min(70, width / 4)), height / 9) if count < 40 else (28, 30)
        )
        lens = Lens(
            camera.x + margin_x * camera.scale,
            camera.y + margin_y * camera.scale,
            (width - 2 * margin_x) * camera.scale,
            (height - 2 * margin_y) * camera.scale,
            width,
            height,
        )
        if self._sight is None or self._sight.layout is not layout or self._sight.lens != lens:
            self._sight = Sight(layout, lens)
        return self._sight

    def _caption(self, moment: Moment, sight: Sight, play: InPlay) -> list[str]:
        if self._thread and not self._thread.done:
            return ["Settling…"]
        if lit := moment.study and moment.study.lit:
            counted = f"Lit: {count_of(len(lit.variables), 'variable')}"
            return [f"{counted} of “{lit.name}”. Esc clears it.", f"{counted} of “{lit.name}”"]
        cnf = moment.problem.cnf
        # Such as those that a proof brings in.
        if new := len(play.variables) - len(sight.layout.nodes_of(play.variables)):
            counted = count_of(new, "variable")
            return [f"Not drawn: {counted} in no clause of this graph.", f"Not drawn: {counted}"]
        if sight.is_sample:
            counted = f"{len(sight.nodes):,} of {len(sight.layout.variables):,} variables"
            wordings = [f"{counted}, and links between their clusters. Zoom in for more.", counted]
        else:
            wordings = ["Lines join variables that share a clause."]
            if not sight.all_edges:
                longer = f"{wordings[0]} Only the shortest are drawn; point at a variable for more."
                wordings = [longer, "Short lines only, for shared clauses."]
        if len(cnf.literals) > MOST_LITERALS:
            return [f"From the first {MOST_LITERALS:,} literals: {text}" for text in wordings]
        return wordings
