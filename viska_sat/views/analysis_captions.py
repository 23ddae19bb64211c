"""The words under the chain of resolutions. They tell this step, never an earlier or later one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from viska_sat.events import kinds as e
from viska_sat.solvers.textbook.learning_schemes import unfinished
from viska_sat.state.search_state import DECISION
from viska_sat.views import chips
from viska_sat.views.algorithms import learning_scheme
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.state.analysis import Analysis

_WITHOUT_ANALYSIS = {
    "brute-force": "Brute force never asks why an assignment failed. It tries the next one.",
    "dpll": "DPLL learns nothing from a conflict: it backs up to a value that is worth a try.",
    "proof": "A proof gives the clauses that its solver learnt, but not how it found them.",
}


def aside(moment: Moment) -> str:
    """Why there are no resolutions to show, if the solver makes none."""
    if moment.analyses:
        return ""
    unknown = "If this solver reports resolutions or learnt clauses, they will show here."
    return _WITHOUT_ANALYSIS.get(moment.spec.solver, unknown)


def is_past(moment: Moment) -> bool:
    """Whether the search has gone on from the conflict that is still on show."""
    state = moment.state
    analysing = e.BacktrackTo | e.Resolve | e.LiteralMinimised | e.LearntClause
    return state.conflict < 0 and not isinstance(state.last_event, analysing)


def caption(moment: Moment, analysis: Analysis) -> str:
    state = moment.state
    if is_past(moment):
        if analysis.learnt >= 0:
            return f"Past: the last conflict taught c{analysis.learnt + 1}."
        return f"Past: c{analysis.conflict + 1} was false. {aside(moment)}".strip()
    match state.last_event:
        case e.BacktrackTo(level) if analysis.learnt >= 0:
            return _jump(moment, analysis, level)
        case e.LiteralMinimised(lit):
            literal = lit.to_dimacs()
            reason = state.reason_of(literal)
            through = f" through c{reason + 1}" if reason >= 0 else ""
            return f"{_name(moment, literal)} is redundant: the others force it false{through}."
        case e.ScoreBumped(lit):
            return f"{_name(moment, lit.to_dimacs())} took part, so its score is bumped."
    if moment.concealed or state.conflict < 0:
        return ""
    if analysis.level == 0:
        return "No decision led here, so nothing can be undone."
    if analysis.learnt >= 0:
        return f"c{analysis.learnt + 1} is learnt. It rules out the cause of this conflict."
    return aside(moment) or _progress(moment, analysis)


def _name(moment: Moment, literal: int) -> str:
    return chips.chip_label(moment.problem.literal_name(literal))[0]


def _progress(moment: Moment, analysis: Analysis) -> str:
    state, level, scheme = moment.state, analysis.level, learning_scheme(moment.spec)
    current = analysis.levels.count(level)
    if scheme == "first-uip":
        if current == 1:
            return f"Only one literal is from level {level}: the first UIP."
        return f"{current:,} literals are from level {level}. Resolve until one is."

    def is_decision(literal: int) -> bool:
        return state.reason_of(literal) == DECISION

    left = len(unfinished(scheme, analysis.clause, level, state.level_of, is_decision))
    implied = "1 literal is implied" if left == 1 else f"{left:,} literals are implied"
    if scheme == "decision":
        return f"{implied}. Resolve until none is." if left else "Only decisions are left."
    if left:
        return f"{implied} at level {level}. Resolve until only its decision is left."
    return f"Only the decision is left from level {level}: the last UIP."


def _jump(moment: Moment, analysis: Analysis, target: int) -> str:
    levels = analysis.levels
    level = max((at for at in levels if at < analysis.level), default=0)
    if level != target:
        return f"Jump to level {target}."
    if level not in levels:
        return "Jump to level 0: a clause of one literal holds whatever is decided."
    literal = analysis.clause[levels.index(level)]
    return f"Jump to level {level}, the second highest here ({_name(moment, literal)})."
