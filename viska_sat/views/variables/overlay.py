"""Colouring the variable graph by what holds for the whole run: community, share or blame."""

from __future__ import annotations

import numpy as np

from viska_sat.drawing import bulk
from viska_sat.drawing.bulk import Integers
from viska_sat.drawing.lettering import count_of, shortened
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.profiling.incidence import NO_GROUP
from viska_sat.profiling.report import Report
from viska_sat.profiling.study import Study
from viska_sat.views.profile.rows import INKS, ROW, GroupRows, draw_badge, ink_of
from viska_sat.views.profile.view import WORK, waiting_words
from viska_sat.views.variables.activity import LIST_WIDTH, Activity, draw_ranking, draw_side_list
from viska_sat.views.variables.marks import Marks
from viska_sat.views.view import Moment

_MOST_DOTS = 1500
_MOST_CLAUSES = 1200
_GROUPS_WIDTH = 200
_INKS = np.array(INKS)


class Overlay:
    def __init__(self, moment: Moment, study: Study, colouring: str) -> None:
        self._moment, self._study, self._colouring = moment, study, colouring
        self.list_width = LIST_WIDTH if colouring == "share" else _GROUPS_WIDTH
        self._counted = 0
        if colouring == "share":
            course = study.course(moment.history.conflicts, moment.history.complete)
            report = course.report if course and len(course.report.hottest) else None
            self._counted = course.conflicts if course else 0
            self.is_pending = not study.is_latest(course)
        else:
            report = study.communities() if colouring == "community" else study.blame(moment.blamed)
            self.is_pending = report is None and not study.grouping_failure
        self._report = report

    def paint(self, marks: Marks) -> None:
        report, count = self._report, len(marks.sight.variables)
        if report is None:
            marks.in_colours(np.zeros(count, np.intp), np.ones(count))
        elif self._colouring == "share":
            _paint_shares(marks, report)
        elif self._colouring == "community":
            _paint_communities(marks, report)
        else:
            _paint_blame(marks, report)

    def draw_list(self, picture: Picture, height: float) -> None:
        report, moment = self._report, self._moment
        if self._colouring == "share":
            top = report.hottest[:24] if report else np.zeros(0, np.intp)
            shares = report.variables[top] / report.variables[top[0]] if report else top
            ranking = list(zip((top + 1).tolist(), shares.tolist(), strict=True))
            meaning = f"{WORK} A bar is a variable's part, beside the largest."
            draw_ranking(picture, moment, Activity("Most work", meaning, ranking, False), height)
            return
        is_blame = self._colouring == "blame"
        title = "Clauses to blame" if is_blame else "Communities"
        meaning = f"Each group's part of {report.whole}." if report else ""
        left = draw_side_list(picture, _GROUPS_WIDTH, height, title, meaning)
        if report and len(report.ranking):
            rows = GroupRows(moment, report, "blamed-group" if is_blame else "community")
            shown = rows.draw_list(picture, left + 8, 34, _GROUPS_WIDTH - 22, height - 8)
            hidden = (rows.count if is_blame else len(report.groups.names)) - len(shown)
            if hidden and len(shown) * ROW + 50 < height:
                words = shortened(count_of(hidden, "more group"), 11, _GROUPS_WIDTH - 30)
                picture.text(left + 14, 41 + len(shown) * ROW, words, Ink.MUTED, 11)

    def legend(self) -> list[str]:
        report, conflicts = self._report, self._moment.history.conflicts
        if report is None and self._colouring == "share":
            return [waiting_words(self._study, conflicts, self.is_pending)]
        if report is None:
            failure = self._study.grouping_failure
            return [f"No groups were found: {failure}." if failure else "Finding the groups…"]
        if self._colouring == "share":
            counted = f"{self._counted:,} of " * (self._counted < 0.9 * conflicts)
            counted += count_of(conflicts, "conflict")
            words = f"Stronger purple: more of the work of {counted}."
            return [f"{words} {report.sentences[0]}", words]
        if self._colouring == "community":
            words = "A colour is a community: variables that share many clauses."
            return [f"{words} The pale ones share colours.", words][
                len(report.ranking) <= len(INKS) :
            ]
        some = "some of " * (len(self._moment.blamed) > _MOST_CLAUSES)
        words = f"Red lines: {some}the clauses to blame. Colours: their variables, by group."
        return [words, f"Red lines: {some}the clauses to blame."]


def light_up(marks: Marks) -> None:
    """Ring what is selected, and dim all but the lit group."""
    study, picture, lens = marks.moment.study, marks.picture, marks.sight.lens
    lit = study.lit if study else None
    if lit is None or marks.as_chips:
        marks.rings(lit.variables.tolist() if lit else ())
        return
    picture.box(0, 0, lens.right_edge, lens.bottom_edge, Ink.PANEL, alpha=0.65)
    ink = ink_of(lit.rank) if lit.rank < len(INKS) else Ink.TEXT
    marks.stand_out(_some(lit.variables, _MOST_DOTS), ink, marks.size + 4)
    marks.rings()


def _some(numbers: Integers, most: int) -> Integers:
    return numbers[:: max(1, -(-len(numbers) // most))]


def _paint_shares(marks: Marks, report: Report) -> None:
    largest = report.variables[report.hottest[0]]
    heat = np.sqrt(report.variables[marks.sight.variables - 1] / largest)
    marks.in_colours(np.where(heat > 0, Ink.LEARNT, Ink.NONE), 0.15 + 0.85 * heat)
    if not marks.as_chips:
        top = report.hottest[:_MOST_DOTS][::-1]
        heat = np.sqrt(report.variables[top] / largest)
        marks.stand_out(top[heat > 0.4] + 1, Ink.LEARNT, marks.size + 7 * heat[heat > 0.4] ** 2)


def _paint_communities(marks: Marks, report: Report) -> None:
    variables = marks.sight.variables - 1
    ranks, groups = report.variable_ranks[variables], report.groups.of_variable[variables]
    leads = (ranks != NO_GROUP) & (ranks < len(INKS))
    inks = _INKS[np.where(ranks == NO_GROUP, groups, ranks) % len(INKS)]
    marks.in_colours(inks, np.where(leads, 1, 0.3))
    if marks.sight.is_sample:
        for rank, group in enumerate(report.ranking[: len(INKS)].tolist()):
            if report.groups.variable_counts[group] <= _MOST_DOTS // len(INKS):
                marks.stand_out(report.groups.variables(group) + 1, INKS[rank], marks.size + 1)
    _draw_badges(marks, ranks)


def _paint_blame(marks: Marks, report: Report) -> None:
    layout, lens, cnf = marks.sight.layout, marks.sight.lens, marks.moment.problem.cnf
    literals, offsets = np.frombuffer(cnf.literals, np.int32), np.frombuffer(cnf.offsets, np.int64)
    clauses = _some(np.flatnonzero(report.clauses), _MOST_CLAUSES)
    sizes = np.minimum(offsets[clauses + 1] - offsets[clauses], 12)
    # A line from each literal of a clause to the next.
    row, step = np.nonzero(np.arange(11) < sizes[:, None] - 1)
    ends = np.abs(literals[offsets[clauses[row], None] + step[:, None] + np.arange(2)])
    nodes = np.minimum(np.searchsorted(layout.variables, ends), len(layout.variables) - 1)
    places = lens.project(layout.points[nodes[(layout.variables[nodes] == ends).all(axis=1)]])
    places = places[:: 1 + len(places) // (2 * _MOST_CLAUSES)]
    width, alpha = (2, 0.8) if len(places) < 60 else (1, max(0.15, min(0.6, 150 / len(places))))
    marks.picture.records.append(bulk.lines(places[:, 0], places[:, 1], Ink.CONFLICT, width, alpha))

    inks = np.array([*INKS, Ink.MUTED, Ink.NONE])
    ranks = report.variable_ranks[marks.sight.variables - 1]
    marks.in_colours(inks[np.minimum(ranks, len(INKS))], np.ones(len(ranks)))
    if not marks.as_chips:
        top = report.hottest[:_MOST_DOTS][::-1]
        marks.stand_out(
            top + 1, inks[np.minimum(report.variable_ranks[top], len(INKS))], marks.size + 2
        )
    _draw_badges(marks, ranks)


def _draw_badges(marks: Marks, ranks: Integers) -> None:
    """Number the leading groups, so that colour is not the only sign."""
    taken: list[complex] = []
    for rank in range(len(INKS)):
        places = marks.sight.places[ranks == rank]
        if not len(places):
            continue
        middle = complex(np.median(places.real), np.median(places.imag))
        place = places[np.abs(places - middle).argmin()] - (24j if marks.as_chips else 0)
        if not marks.as_chips:
            # Clear of a small group, which it would hide.
            is_small = np.median(np.abs(places - middle)) < 30
            top = np.quantile(places.imag, 0.05) if is_small else place.imag
            place = complex(place.real, top - marks.size / 2 - 11)
        crowd = [*taken, *(complex(*text[:2]) for text in marks.picture.texts)]
        if all(abs(place.real - it.real) > 54 or abs(place.imag - it.imag) > 18 for it in crowd):
            lens = marks.sight.lens
            if 10 < place.real < lens.right_edge - 10 and 10 < place.imag < lens.bottom_edge - 10:
                taken.append(place)
                draw_badge(marks.picture, place.real, place.imag, rank)
