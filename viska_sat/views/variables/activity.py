"""Which variables the solver cares about now, and the side list that ranks them."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from viska_sat.drawing.lettering import abridged
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Moment

LIST_WIDTH = 164
_RECENT_CLAUSES = 60
_ROW = 22
_MOST_ROWS = 20


class Activity(NamedTuple):
    title: str
    meaning: str
    #: Literals, most active first, each with its share of the first one's activity.
    ranking: list[tuple[int, float]]
    #: Whether it is about the present moment, so that values matter.
    is_present: bool = True


def activity_of(moment: Moment, most: int) -> Activity:
    """The solver's scores; if it keeps none, how often its latest clauses hold each variable."""
    state = moment.state
    if scores := state.top_scores(most):
        top = scores[0][1]
        return Activity(
            "Highest scores",
            f"{GLOSSARY['score']} A bar is its share of the highest.",
            [(literal, 2 ** (score - top) if score < top else 1) for literal, score in scores],
        )
    uses: Counter[int] = Counter()
    if not state.overview:
        count = state.added_count
        for clause in state.added_ids(max(0, count - _RECENT_CLAUSES), count):
            uses.update(map(abs, state.clause(clause)[:40]))
    common = uses.most_common(most)
    return Activity(
        "Most in new clauses",
        f"A bar shows how many of the last {_RECENT_CLAUSES} new clauses hold the variable.",
        [(variable, count / common[0][1]) for variable, count in common],
    )


def draw_side_list(
    picture: Picture, width: float, height: float, title: str, meaning: str
) -> float:
    """The empty list. Gives its left edge."""
    left = picture.width - width
    picture.box(left, 0, width, height, Ink.PANEL)
    picture.box(left + 4, 4, width - 14, height - 8, Ink.WELL, 7)
    picture.text(left + 14, 21, title, Ink.TEXT, 13, bold=True)
    picture.explain(left + 4, 4, width - 14, height - 8, meaning)
    return left


def draw_ranking(picture: Picture, moment: Moment, activity: Activity, height: float) -> None:
    left = draw_side_list(picture, LIST_WIDTH, height, activity.title, activity.meaning)
    state, size = moment.state, 12 if moment.problem.names else 15
    rows = max(0, min(_MOST_ROWS, int((height - 64) // _ROW)))
    if activity.is_present and not state.overview and moment.spec.solver != "proof":
        picture.text(left + 14, height - 18, "Dim: already assigned", Ink.MUTED, 11)
    for row, (literal, share) in enumerate(activity.ranking[:rows]):
        y = 36 + row * _ROW
        free = state.overview or not activity.is_present or not state.value(literal)
        if abs(literal) in moment.selection.variables:
            picture.box(left + 8, y, LIST_WIDTH - 22, _ROW, Ink.RAISED, 4, Ink.TEXT)
        name = abridged(moment.problem.literal_name(literal), size, 68)
        picture.text(left + 14, y + _ROW / 2, name, Ink.TEXT if free else Ink.MUTED, size)
        bar = (left + 84, y + 6, max(2, 60 * share), _ROW - 12)
        picture.box(*bar, Ink.LEARNT, 2, alpha=1 if free else 0.4)
        picture.spot(left + 8, y, LIST_WIDTH - 22, _ROW, ("literal", literal))
