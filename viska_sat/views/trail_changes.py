"""The Trail's card: what the last step took off the trail or changed about the variables."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as e
from viska_sat.views.algorithms import choice_of
from viska_sat.views.card import Card
from viska_sat.views.chip_rows import ChipRow
from viska_sat.views.view import Moment

_RESTARTS = {
    "geometric": "Quota of conflicts spent.",
    "luby": "Luby's quota of conflicts spent.",
    "glucose": "Recent LBDs are high.",
    "alternating": "High LBDs, or quota of conflicts spent.",
}
_PHASES = {
    e.Phases.ORIGINAL: "the starting values",
    e.Phases.INVERTED: "the starting values, inverted",
    e.Phases.BEST: "the longest trail's values",
    e.Phases.LOCAL_SEARCH: "what local search found",
    e.Phases.XOR_SOLUTION: "the solution of the XOR constraints",
    e.Phases.TRUE_ROW: "a true row of the truth table",
}


def trail_card(moment: Moment) -> Card | None:
    state, name = moment.state, moment.problem.literal_name
    match state.last_event:
        case e.BacktrackTo():
            return _undoing(moment, f"Backjump {_levels(moment)}", _why_jump(moment), Ink.LEARNT)
        case e.Restart(level):
            why = _RESTARTS.get(choice_of(moment.spec, "restarts"), "")
            kept = " The decisions kept would be made again." if level else ""
            cause = f"{why} Learnt clauses stay.{kept}"
            return _undoing(moment, f"Restart {_levels(moment)}", cause, Ink.DECISION)
        case e.Backtrack() if state.undone_count:
            kind = "decision " if state.previous_level > state.level else ""
            title = f"Undo {kind}{name(state.undone[0])}"
            return _undoing(moment, title, _why_undo(moment), Ink.LEARNT)
        case e.BranchSkipped(idx):
            undone = state.undone[0] if state.undone_count else idx + 1
            cause = f"{name(undone)} had no part in the conflict."
            row = ChipRow("not tried", Ink.MUTED, [-undone], 1, "It would fail in the same way.")
            return Card(f"Skip branch {name(-undone)}", cause, Ink.LEARNT, [row])
        case e.PureLiteral(idx, assign):
            literal = idx + 1 if assign else -idx - 1
            cause = f"{name(-literal)} is in no open clause."
            return Card(f"Pure literal {name(literal)}", cause, Ink.TRUE)
        case e.VariableEliminated(idx, removed, added):
            cause = f"{count_of(added, 'resolvent')} replaced its {count_of(removed, 'clause')}."
            row = ChipRow("gone", Ink.MUTED, [idx + 1], 1, "Its value is worked out at the end.")
            return Card(f"Eliminate {name(idx + 1)}", cause, Ink.LEARNT, [row])
        case e.VariableSubstituted(idx, lit):
            equal = lit.to_dimacs()
            rows = [
                ChipRow("gone", Ink.MUTED, [idx + 1], 1, "Its value is copied at the end."),
                ChipRow("stays", Ink.LEARNT, [equal], 1, "It stands for both from now on."),
            ]
            cause = f"It is equivalent to {name(equal)}."
            return Card(f"Substitute {name(idx + 1)}", cause, Ink.LEARNT, rows)
        case e.Rephased(phases):
            cause = f"Decisions now prefer {_PHASES[phases]}, to search elsewhere."
            return Card("Rephase", cause, Ink.DECISION)
        case e.OrderChanged(e.Order.BY_QUEUE):
            cause = "The latest conflict's variables move to its front."
            return Card("Decide by the queue", cause, Ink.DECISION)
        case e.OrderChanged():
            return Card("Decide by scores", "They remember more conflicts.", Ink.DECISION)
    return None


def _levels(moment: Moment) -> str:
    return f"L{moment.state.previous_level} to L{moment.state.level}"


def _undoing(moment: Moment, title: str, cause: str, ink: Ink) -> Card:
    count, undone = moment.state.undone_count, moment.state.undone[:40]
    if not count:
        return Card(title, cause, ink)
    meaning = "This step took these off the trail. They are free again."
    label = "undone" if count == 1 else f"{count:,} undone"
    return Card(title, cause, ink, [ChipRow(label, Ink.MUTED, undone, count, meaning)], 3)


def _why_jump(moment: Moment) -> str:
    state, analysis = moment.state, moment.state.analysis
    if analysis is None or moment.concealed:
        return ""
    values = [state.value(literal) for literal in analysis.clause]
    if analysis.learnt >= 0 and values.count(-1) == len(values) - 1:
        return f"Learnt c{analysis.learnt + 1} is unit here."
    return f"After the conflict in c{analysis.conflict + 1}."


def _why_undo(moment: Moment) -> str:
    state = moment.state
    if state.analysis is None:
        return "The assignment failed." if state.counters.conflicts else ""
    return f"After the conflict in c{state.analysis.conflict + 1}."
