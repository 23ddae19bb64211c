"""The bar of practice: the kinds of move and the tools, above what may be picked."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from viska_sat.drawing.lettering import shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture, Target
from viska_sat.events import kinds as e
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Status
from viska_sat.state.search_state import SearchState
from viska_sat.views import chips
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

_MARGIN, _TOP, _BUTTON_HEIGHT, _PICKS_TOP = 14, 7, 28, 43
_PAGER = 64


class Button(NamedTuple):
    label: str
    key: str
    is_open: bool = False


class Pick(NamedTuple):
    label: str
    target: Target


class Bar(NamedTuple):
    """A click gives ("verb", index), ("tool", index), ("page", first pick) or a pick's target."""

    verbs: Sequence[Button]
    tools: Sequence[Button]
    #: Stands before the picks, or in their place.
    caption: str
    picks: Sequence[Pick] = ()
    focus: int | None = None


class PracticeView(ListView):
    """`first` counts the picks."""

    def __init__(self, bar: Callable[[], Bar]) -> None:
        super().__init__()
        self._bar = bar
        self._shown = Bar((), (), "")

    def draw(self, moment: Moment, picture: Picture) -> None:
        bar, x = self._bar(), float(_MARGIN)
        for index, button in enumerate(bar.verbs):
            _draw_button(picture, x, button, Ink.DECISION, ("verb", index))
            x += _width(button) + 8
        x = picture.width - _MARGIN + 8 - sum(_width(button) + 8 for button in bar.tools)
        for index, button in enumerate(bar.tools):
            _draw_button(picture, x, button, Ink.BORDER, ("tool", index))
            x += _width(button) + 8
        caption = shortened(bar.caption, 14, picture.width / (3 if bar.picks else 1) - 2 * _MARGIN)
        picture.text(_MARGIN, _PICKS_TOP + chips.HEIGHT / 2, caption, Ink.MUTED)
        if bar.picks != self._shown.picks:
            self.first = 0
        if bar.picks:
            self._draw_picks(moment, picture, bar, _MARGIN + text_width(caption, 14) + 12)
        self._shown = bar

    def drag(self, x: float, y: float, dx: float, dy: float) -> None:
        """It has no scroll bar."""

    def _draw_picks(self, moment: Moment, picture: Picture, bar: Bar, x: float) -> None:
        width = max(chips.chip_label(pick.label)[1] for pick in bar.picks)
        pitch, room, self.total = width + chips.GAP, picture.width - _MARGIN - x, len(bar.picks)
        is_paged = self.total * pitch > room
        count = max(1, int((room - 2 * _PAGER) // pitch)) if is_paged else self.total
        if bar.focus is not None and bar.focus != self._shown.focus:
            self.first = max(bar.focus - count + 1, min(self.first, bar.focus))
        first = self.first = max(0, min(self.first, self.total - count))
        if is_paged:
            _draw_pager(picture, x, f"‹ {first}" if first else "", max(0, first - count))
            x += _PAGER
        for index, (name, target) in enumerate(bar.picks[first : first + count], first):
            label = chips.chip_label(name)[0]
            if index == bar.focus:
                chips.draw_filled(picture, x, _PICKS_TOP, width, label, Ink.DECISION)
            else:
                chips.draw_by_value(picture, x, _PICKS_TOP, width, label, 0)
            if _is_lit(moment, target):
                chips.draw_lit_up(picture, x, _PICKS_TOP, width)
            picture.spot(x, _PICKS_TOP, width, chips.HEIGHT, target)
            x += pitch
        if later := self.total - first - count:
            _draw_pager(picture, x, f"{later} ›", first + count)


def _is_lit(moment: Moment, target: Target) -> bool:
    kind, number = target
    if kind == "clause":
        return number in moment.selection.clauses
    return kind == "literal" and abs(number) in moment.selection.variables


def _text(button: Button) -> str:
    return f"{button.label}  ({button.key})" if button.key else button.label


def _width(button: Button) -> float:
    return round(text_width(_text(button), 14)) + 20


def _draw_button(picture: Picture, x: float, button: Button, edge: Ink, target: Target) -> None:
    width = _width(button)
    fill, ink = (Ink.DECISION, Ink.ON_FILL) if button.is_open else (Ink.RAISED, Ink.TEXT)
    picture.box(x, _TOP, width, _BUTTON_HEIGHT, fill, 6, edge)
    picture.text(x + width / 2, _TOP + _BUTTON_HEIGHT / 2, _text(button), ink, 14, CENTRE)
    picture.spot(x, _TOP, width, _BUTTON_HEIGHT, target)


def _draw_pager(picture: Picture, x: float, label: str, first: int) -> None:
    if label:
        place = x, _PICKS_TOP, _PAGER - chips.GAP, chips.HEIGHT
        picture.box(*place, Ink.RAISED, chips.CORNER)
        picture.text(x + place[2] / 2, _PICKS_TOP + chips.HEIGHT / 2, label, Ink.MUTED, 14, CENTRE)
        picture.spot(*place, ("page", first))
        picture.explain(*place, "So many more to pick from. Click or turn the wheel to see them.")


def recap(problem: Problem, state: SearchState) -> str:
    """The last step, with none of the causes and prospects that its usual sentence gives."""
    name, latest = problem.literal_name, sum(state.trail(max(0, state.trail_length - 1)))
    match state.last_event:
        case e.Decide():
            how = "is the second try at" if state.is_second_branch(latest) else "is decided, at"
            return f"{name(latest)} {how} level {state.level}."
        case e.Propagate(reason=reason):
            return f"c{reason + 1} forces {name(latest)}."
        case e.PureLiteral():
            return f"{name(latest)} is pure."
        case e.Conflict(reason):
            return f"c{reason + 1} is false: a conflict at level {state.level}."
        case e.Eval(result):
            return "All clauses are satisfied." if result is Status.SATISFIED else "That fails."
        case e.Backtrack():
            return f"{name(state.undone[0])} is undone."
        case e.BranchSkipped(idx):
            return f"The other value of {name(idx + 1)} is skipped."
        case e.Resolve(lit, reason, clause):
            text = problem.clause_text(clause.to_dimacs())
            return f"Resolving on {name(lit.var_id + 1)} with c{reason + 1} gives {text}."
        case e.LearntClause(clause):
            return f"c{state.next_clause_id} is learnt: {problem.clause_text(clause.to_dimacs())}."
        case e.BacktrackTo(level):
            return f"The search is back at level {level}."
        case e.RootConflict():
            return "The conflict rests on no decision."
    return "No variable has a value yet."
