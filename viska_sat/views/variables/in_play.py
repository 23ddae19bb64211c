"""The variables that the last step is about."""

from typing import NamedTuple

from viska_sat.drawing.lettering import abridged
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as events
from viska_sat.views.view import Moment


class InPlay(NamedTuple):
    variables: list[int]
    ink: Ink = Ink.LEARNT
    #: What the legend calls them.
    word: str = ""
    #: Whether they make up a clause.
    joined: bool = False
    #: The one that the step changed, or 0.
    subject: int = 0
    #: The one that a watch has left for the subject, or 0.
    left: int = 0


def in_play(moment: Moment) -> InPlay:
    state = moment.state

    def clause(literals: list[int], ink: Ink, word: str, subject: int = 0) -> InPlay:
        return InPlay(list(map(abs, literals)), ink, word, True, subject)

    def one(idx: int, ink: Ink, word: str) -> InPlay:
        name = abridged(moment.problem.variable_name(idx + 1), 12, 90)
        return InPlay([idx + 1], ink, f"{name} {word}", subject=idx + 1)

    match None if state.overview else state.last_event:
        case events.Propagate(idx, _, reason):
            return clause(state.clause(reason), Ink.TRUE, f"reason c{reason + 1}", idx + 1)
        case events.Decide(idx):
            return one(idx, Ink.DECISION, "decided")
        case events.PureLiteral(idx):
            return one(idx, Ink.TRUE, "is pure")
        case events.VariableEliminated(idx):
            return one(idx, Ink.TRUE, "eliminated")
        case events.VariableSubstituted(idx, lit):
            return InPlay([idx + 1, lit.var_id + 1], Ink.TRUE, "equivalent", subject=idx + 1)
        case events.BranchSkipped(idx):
            return one(idx, Ink.MUTED, "skipped")
        case events.Backtrack() | events.BacktrackTo() | events.Restart():
            gone = list(map(abs, state.undone))
            word = "undone" if len(gone) == state.undone_count else f"first {len(gone):,} undone"
            return InPlay(gone, Ink.LEARNT, word)
        case events.ScoreBumped(lit):
            return one(lit.var_id, Ink.LEARNT, "bumped")
        case events.LiteralMinimised(lit):
            return one(lit.var_id, Ink.LEARNT, "minimised")
        case events.WatchMoved(clause_id, old, new):
            ends = [old.var_id + 1, new.var_id + 1]
            return InPlay(ends, Ink.GOOD, f"watch of c{clause_id + 1}", False, ends[1], ends[0])
        case events.Resolve(learnt_clause=made):
            return clause(made.to_dimacs(), Ink.LEARNT, "resolvent")
        case events.LearntClause(made):
            return clause(made.to_dimacs(), Ink.LEARNT, f"learnt c{state.next_clause_id}")
        case events.ClauseDerived(clause=made):
            return clause(made.to_dimacs(), Ink.LEARNT, f"derived c{state.next_clause_id}")
        case events.Conflict(reason):
            return clause(state.clause(reason), Ink.CONFLICT, f"conflict c{reason + 1}")
    return InPlay([])
