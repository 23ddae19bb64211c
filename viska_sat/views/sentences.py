"""The last event and its cause, in plain words."""

from collections.abc import Callable
from typing import Any

from viska_sat.events import kinds as e
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState
from viska_sat.views.narration import decisions, learning, reasoning, search, techniques
from viska_sat.views.narration.terms import Sentence, Terms

__all__ = ["MOST_LETTERS", "Sentence", "sentence"]

MOST_LETTERS = 200
# Literals in a list and letters in a name: ever fewer, until the sentence fits.
_ALLOWANCES = ((6, 40), (3, 24), (2, 12))

_TELLERS: dict[type, Callable[[Terms, Any], Sentence]] = {
    e.Decide: decisions.decide,
    e.Propagate: search.propagate,
    e.Conflict: search.conflict,
    e.Eval: search.evaluate,
    e.Backtrack: search.backtrack,
    e.PureLiteral: search.pure_literal,
    e.BranchSkipped: search.branch_skipped,
    e.RootConflict: search.root_conflict,
    e.Finish: search.finish,
    e.Resolve: learning.resolve,
    e.LiteralMinimised: learning.literal_minimised,
    e.LearntClause: learning.learnt_clause,
    e.BacktrackTo: learning.backtrack_to,
    e.WatchMoved: techniques.watch_moved,
    e.ScoreBumped: techniques.score_bumped,
    e.Restart: techniques.restart,
    e.Rephased: techniques.rephased,
    e.ClauseDerived: techniques.clause_derived,
    e.ClausesDeleted: techniques.clauses_deleted,
    e.VariableEliminated: techniques.variable_eliminated,
    e.VariableSubstituted: reasoning.variable_substituted,
    e.OrderChanged: techniques.order_changed,
    e.StructureFound: reasoning.structure_found,
}


def sentence(problem: Problem, spec: SolverSpec, state: SearchState) -> Sentence:
    """Tell `state.last_event`, from the state after it."""
    event = state.last_event
    for most, letters in _ALLOWANCES:
        terms = Terms(problem, spec, state, most, letters)
        if state.overview and not isinstance(event, e.Finish):
            told = search.overview(terms)
        elif event is None:
            told = search.caught_up(terms) if state.step else search.start(terms)
        else:
            told = _TELLERS[type(event)](terms, event)
        if len(told.text) <= MOST_LETTERS:
            return told
    return told._replace(text=f"{told.text[: MOST_LETTERS - 1]}…")
