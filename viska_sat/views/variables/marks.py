"""Painting variables: dots by value or by activity, names, rings, and the legend for them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.bulk import Floats, Integers, Points
from viska_sat.drawing.lettering import shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.views import chips
from viska_sat.views.glossary import draw_explained
from viska_sat.views.variables.activity import Activity
from viska_sat.views.variables.in_play import InPlay
from viska_sat.views.variables.sight import Sight
from viska_sat.views.view import Moment

_MOST_CHIPS = 40
_MOST_NAMES = 100
_MOST_RINGS = 300
_MOST_DECISIONS = 150
_MOST_SPOKES = 40
# Dots at least this wide can show an outline.
_OUTLINED = 7
FALSE, FREE, TRUE = -1, 0, 1


class Marks:
    """Paints the variables in sight, and remembers where for the pointer."""

    def __init__(self, picture: Picture, moment: Moment, sight: Sight, play: InPlay) -> None:
        self.picture, self.moment, self.sight, self.play = picture, moment, sight, play
        self.size = float(np.clip(sight.spacing * 0.3, 4.5, 20))
        self.as_chips = len(sight.layout.variables) < _MOST_CHIPS and self._chips_fit()
        self.drawn: list[tuple[Integers, Points]] = [(sight.variables, sight.places)]

    def _chips_fit(self) -> bool:
        places = self.sight.places
        halves = np.array([self._chip(each)[1] / 2 + 3 for each in self.sight.variables.tolist()])
        apart = places[:, None] - places
        touching = (abs(apart.real) < halves[:, None] + halves) & (
            abs(apart.imag) < chips.HEIGHT + 6
        )
        return bool(touching.sum() == len(places))

    def by_value(self) -> None:
        state, sight = self.moment.state, self.sight
        values = np.frombuffer(state.values(), np.int8)[sight.variables]
        levels = range(max(1, state.level - _MOST_DECISIONS), state.level + 1)
        decided = [
            abs(literal)
            for start in map(state.level_start, levels)
            for literal in state.trail(start, start + 1)
        ]
        if self.as_chips:
            self._chips(values.tolist(), set(decided))
            return
        for value in (FREE, FALSE, TRUE):
            self.picture.records.append(dots(sight.places[values == value], value, self.size))
        variables, places = self._locate(decided)
        self.drawn.append((variables, places))
        side = self.size + 2
        self.picture.records.append(bulk.boxes(places, side, side, Ink.DECISION, side / 6))
        self._names()

    def by_activity(self, activity: Activity) -> None:
        self.as_chips = False
        self.picture.records.append(dots(self.sight.places, FREE, self.size))
        # Scores may be nearly level, or fall off very fast, so their rank counts too.
        count = len(activity.ranking)
        heat = {
            abs(literal): share**0.3 * (1 - rank / count) ** 2
            for rank, (literal, share) in reversed(list(enumerate(activity.ranking)))
        }
        variables, places = self._locate(list(heat))
        self.drawn.append((variables, places))
        warmth = np.array([heat[variable] for variable in variables.tolist()])
        side = self.size + warmth * 6
        self.picture.records.append(
            bulk.boxes(places, side, side, Ink.LEARNT, side / 2, alpha=0.1 + 0.9 * warmth)
        )
        self._names()

    def in_colours(self, inks: Integers, alphas: Floats) -> None:
        """An ink for each variable in sight. `Ink.NONE` leaves it plain."""
        picture, sight = self.picture, self.sight
        if not self.as_chips:
            inked, side = inks != Ink.NONE, self.size
            picture.records.append(dots(sight.places[~inked], FREE, side))
            picture.records.append(
                bulk.boxes(
                    sight.places[inked], side, side, inks[inked], side / 2, alpha=alphas[inked]
                )
            )
            self._names()
            return
        for variable, place, ink, alpha in zip(
            sight.variables.tolist(), sight.places.tolist(), inks, alphas.tolist(), strict=True
        ):
            label, width = self._chip(variable)
            x, y = place.real - width / 2, place.imag - chips.HEIGHT / 2
            picture.box(x, y, width, chips.HEIGHT, Ink.PANEL, chips.CORNER)
            rim, tint = (Ink(ink), 0.35 * alpha) if ink else (Ink.MUTED, 0)
            picture.box(x, y, width, chips.HEIGHT, rim, chips.CORNER, rim, 1, tint)
            picture.text(place.real, place.imag, label, Ink.TEXT, chips.SIZE, CENTRE)
            picture.spot(x, y, width, chips.HEIGHT, ("literal", variable))

    def stand_out(self, variables: Integers, inks: Integers | Ink, sizes: Floats | float) -> None:
        """Dots for ascending or ranked variables, also those that the sample leaves out."""
        layout, lens = self.sight.layout, self.sight.lens
        nodes = np.minimum(np.searchsorted(layout.variables, variables), len(layout.variables) - 1)
        places = lens.project(layout.points[nodes])
        seen = (layout.variables[nodes] == variables) & lens.holds(places)
        side = np.broadcast_to(sizes, seen.shape)[seen]
        inks = np.broadcast_to(inks, seen.shape)[seen]
        self.drawn.append((variables[seen], places[seen]))
        self.picture.records.append(bulk.boxes(places[seen], side, side, inks, side / 2, Ink.PANEL))

    def spokes(self) -> None:
        """Lines round the clause in play, and to a selected variable's neighbours."""
        layout, selection = self.sight.layout, self.moment.selection
        play = self.play
        nodes = layout.nodes_of(play.variables[:_MOST_SPOKES])
        places = self.sight.lens.project(layout.points[nodes])
        if len(places) > 1 and play.joined:
            places = places[np.argsort(np.angle(places - places.mean()))]
            self.picture.records.append(bulk.lines(places, np.roll(places, 1), play.ink, 1.8, 0.8))
        elif len(places) == 2 and play.left and (length := abs(places[1] - places[0])):
            short = min(length / 3, 32 if self.as_chips else 12)
            start, tip = places[0], places[1] - (places[1] - places[0]) * short / length
            self.picture.arrow(start.real, start.imag, tip.real, tip.imag, play.ink, 2.2)
        for place in self._locate([play.subject])[1].tolist():
            reach = self._chip(play.subject)[1] / 2 + 12 if self.as_chips else self.size / 2 + 13
            self.picture.disc(place.real, place.imag, reach, play.ink, alpha=0.3)
        if len(selection.variables) == 1 and len(layout.neighbours):
            for node in layout.nodes_of(list(selection.variables)):
                others = layout.neighbours[layout.offsets[node] : layout.offsets[node + 1]]
                ends = self.sight.lens.project(layout.points[others[:_MOST_SPOKES]])
                starts = self.sight.lens.project(layout.points[np.full(len(ends), node)])
                self.picture.records.append(bulk.lines(starts, ends, Ink.TEXT, 1.2, 0.6))

    def rings(self, also: Sequence[int] = ()) -> None:
        state, selection = self.moment.state, self.moment.selection
        lit = [*islice(selection.variables, _MOST_RINGS), *also]
        if len(selection.clauses) == 1 and not state.overview:
            for clause in filter(state.is_live, selection.clauses):
                lit += map(abs, state.clause(clause)[:_MOST_RINGS])
        for (chosen, ink), gap in ((self.play[:2], 8), ((lit, Ink.TEXT), 12)):
            variables, places = self._locate(chosen)
            self.drawn.append((variables, places))
            height = radius = max(10, self.size)
            if len(chosen) > _MOST_RINGS // 2 and self.size < _OUTLINED:
                # So many large rings would blot out the graph.
                height, gap = self.size, 3
            width: np.typing.ArrayLike = height
            radius += gap
            if self.as_chips:
                width = [self._chip(variable)[1] for variable in variables.tolist()]
                height, radius = chips.HEIGHT, chips.CORNER + gap / 2
            radius = min(radius, (height + gap) / 2)
            self.picture.records.append(
                bulk.boxes(places, np.add(width, gap), height + gap, Ink.NONE, radius, ink, 2)
            )

    def _locate(self, variables: list[int]) -> tuple[Integers, Points]:
        """Those of the variables that are in sight, in the sample or not, and their places."""
        layout, lens = self.sight.layout, self.sight.lens
        nodes = layout.nodes_of(variables)
        places = lens.project(layout.points[nodes])
        seen = lens.holds(places)
        return layout.variables[nodes[seen]], places[seen]

    def _chip(self, variable: int) -> tuple[str, int]:
        return chips.chip_label(self.moment.problem.variable_name(variable))

    def _chips(self, values: list[int], decided: set[int]) -> None:
        picture, sight = self.picture, self.sight
        for variable, place, value in zip(
            sight.variables.tolist(), sight.places.tolist(), values, strict=True
        ):
            label, width = self._chip(variable)
            x, y = place.real - width / 2, place.imag - chips.HEIGHT / 2
            if variable in decided:
                label = chips.chip_label(self.moment.problem.literal_name(variable * value))[0]
                chips.draw_filled(picture, x, y, width, label, Ink.DECISION, 2)
            else:
                picture.box(x, y, width, chips.HEIGHT, Ink.PANEL, chips.CORNER)
                chips.draw_by_value(picture, x, y, width, label, value)
            picture.spot(x, y, width, chips.HEIGHT, ("literal", variable * (value or 1)))

    def _names(self) -> None:
        """Name the dots if they are few, leaving out a name that would touch another."""
        sight = self.sight
        if len(sight.nodes) > _MOST_NAMES or sight.spacing < 30:
            return
        size = 12 if self.moment.problem.names else 14
        taken: set[tuple[int, int]] = set()
        for variable, place in zip(sight.variables.tolist(), sight.places.tolist(), strict=True):
            name = shortened(self.moment.problem.variable_name(variable), size, 84)
            x, y, half = place.real, place.imag + self.size / 2 + 10, text_width(name, size) / 2
            columns = range(int(x - half) // 10, int(x + half) // 10 + 1)
            cells = [(column, int(y) // 6 + row) for column in columns for row in (0, 1, 2)]
            if taken.isdisjoint(cells):
                taken.update(cells)
                self.picture.text(x, y, name, Ink.MUTED, size, CENTRE)


def dots(places: Points, value: int, size: float) -> bytes:
    if value != FREE:
        return bulk.boxes(places, size, size, Ink.TRUE if value == TRUE else Ink.FALSE, size / 2)
    if size >= _OUTLINED:
        return bulk.boxes(places, size, size, Ink.PANEL, size / 2, Ink.MUTED, 1.2)
    return bulk.boxes(places, 2.2, 2.2, Ink.TEXT, 1.1, alpha=0.6)


def draw_legend(picture: Picture, y: float, marks: Marks, by_value: bool) -> None:
    """Where it is too long, it keeps what tells the step."""
    x, play = 18.0, marks.play
    entries = ["true", "false", "unassigned", "decided"] if by_value else ["more active", "less"]
    entries += [play.word] * bool(play.variables)
    while len(entries) > 1 and sum(text_width(each, 12) + 30 for each in entries) > picture.width:
        del entries[-2]
    for entry in entries:
        if entry == "decided":
            picture.box(x - 5, y - 5, 10, 10, Ink.DECISION, 2)
        elif entry == "more active":
            picture.disc(x, y, 6, Ink.LEARNT)
        elif entry == "less":
            picture.disc(x, y, 4, Ink.LEARNT, alpha=0.3)
        elif entry == play.word:
            picture.disc(x, y, 6, Ink.NONE, play.ink, 2)
        else:
            value = {"true": TRUE, "false": FALSE, "unassigned": FREE}[entry]
            if marks.as_chips and value == FALSE:
                picture.box(x - 7, y - 5, 14, 10, Ink.RAISED, 2)
                picture.line(x - 6, y + 4, x + 6, y - 4, Ink.MUTED)
            else:
                side = min(10, marks.size) if value == FREE else 10
                picture.records.append(dots(np.array([complex(x, y)]), value, side))
        draw_explained(picture, x + 11, y, entry, Ink.TEXT if entry == play.word else Ink.MUTED, 12)
        x += text_width(entry, 12) + 30
