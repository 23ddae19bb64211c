"""Drawing every panel at every step of a run."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import NamedTuple

from viska_sat.events.kinds import ScoreBumped
from viska_sat.views.analysis import AnalysisView
from viska_sat.views.clauses.view import ClausesView
from viska_sat.views.counters import CountersView
from viska_sat.views.export.page.reel import Reel
from viska_sat.views.export.pictures import PICTURES, new_view, settled_picture
from viska_sat.views.export.text import printable
from viska_sat.views.pseudocode import PseudocodeView
from viska_sat.views.result import ResultView
from viska_sat.views.scores import ScoresView
from viska_sat.views.sentences import sentence
from viska_sat.views.trail import TrailView
from viska_sat.views.view import Moment, View

# The panels' sizes on a screen of 1280×720. The page scales them to the screen that it is on.
_PANELS: dict[str, tuple[type[View], int, int]] = {
    "clauses": (ClausesView, 320, 300),
    "algorithm": (PseudocodeView, 320, 150),
    "trail": (TrailView, 320, 185),
    "counters": (CountersView, 320, 62),
}
_SIDE, _STAGE, _NARROW_STAGE = (320, 205), (610, 480), (450, 440)
_SIDE_TITLES = {"analysis": "Conflict analysis", "scores": "Highest scores", "result": "Result"}


class Step(NamedTuple):
    """What the page says of a step outside its pictures."""

    number: int
    label: str
    ink: int
    sentence: str
    side_title: str
    level: int
    decisions: int
    conflicts: int


class Film(NamedTuple):
    steps: list[Step]
    #: By panel or tab; a tab's picture for phones is under `narrow-` and its name.
    reels: dict[str, Reel]
    verdict: bool | None


def film(moments: Iterable[Moment], tabs: Sequence[str], *, narrow: bool, levels: bool) -> Film:
    """With `narrow`, each tab is drawn a second time, to the width of a phone."""
    shots = {name: (view(), Reel(width, height)) for name, (view, width, height) in _PANELS.items()}
    sides = {"analysis": AnalysisView(), "scores": ScoresView(), "result": ResultView()}
    side_reel, steps, verdict = Reel(*_SIDE), [], None
    with ExitStack() as views:
        for tab in tabs:
            for name, size in [(tab, _STAGE), (f"narrow-{tab}", _NARROW_STAGE)][: 1 + narrow]:
                shots[name] = (new_view(PICTURES[tab], levels), Reel(*size))
                views.callback(shots[name][0].close)
        for moment in moments:
            side = _side_of(moment)
            shots["side"] = (sides[side], side_reel)
            for view, reel in shots.values():
                reel.add(settled_picture(moment, view, (reel.width, reel.height)))
            steps.append(_step(moment, _SIDE_TITLES[side]))
            verdict = moment.state.verdict
    return Film(steps, {name: reel for name, (_, reel) in shots.items()}, verdict)


def _side_of(moment: Moment) -> str:
    state, spec = moment.state, moment.spec
    if state.verdict is not None:
        return "result"
    scored = spec.solver == "cdcl" and spec.switches.get("decisions") != "ordered"
    between = not state.analysis or isinstance(state.last_event, ScoreBumped)
    return "scores" if scored and state.counters.conflicts and between else "analysis"


def _step(moment: Moment, side_title: str) -> Step:
    state, counts = moment.state, moment.state.counters
    label, ink, text = sentence(moment.problem, moment.spec, state)
    return Step(
        state.step, label, ink, printable(text), side_title,
        state.level, counts.decisions, counts.conflicts,
    )  # fmt: skip
