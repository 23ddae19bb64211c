"""A run as the rules of abstract DPLL, after Nieuwenhuis, Oliveras and Tinelli.

A state is `M ∥ F`: the trail, with its decisions marked, and the clauses. One rule may stand for
several steps: Backtrack for undoing a branch and flipping its decision, Backjump for the jump and
the literal that the learnt clause then forces.
"""

from collections.abc import Iterator

from viska_sat.events import kinds as e
from viska_sat.formula.problem import Problem
from viska_sat.formula.verdict import validity_verdict
from viska_sat.state.search_state import DECISION, SearchState
from viska_sat.views.export.notation.document import (
    MOST_ROWS,
    Block,
    Paragraph,
    Piece,
    Symbol,
    Words,
    joined,
    limited_table,
)
from viska_sat.views.export.notation.symbols import Symbols, clause_name
from viska_sat.views.export.replay import Replay

_MOST_CLAUSES, _MOST_TRAIL, _MOST_ADDED = 60, 30, 4
_FORMULA, _NOTHING = Symbol("F", "F"), Symbol("∅", r"\emptyset")
_BESIDE = Symbol("∥", r"\parallel")
_HEADINGS = ("Step", "Rule", "State", "Because")


def rule_table(replay: Replay, *, levels: bool = False, most_rows: int = MOST_ROWS) -> list[Block]:
    problem = replay.moment.problem
    cnf, symbols = problem.cnf, Symbols(problem)
    shown = range(min(cnf.num_clauses, _MOST_CLAUSES))
    clauses = joined(";  ", (symbols.numbered(at, list(cnf.signed_clause(at))) for at in shown))
    if cnf.num_clauses > _MOST_CLAUSES:
        clauses.append(f"; and {cnf.num_clauses - _MOST_CLAUSES:,} more")
    return [
        Paragraph([_FORMULA, " holds ", *(clauses or ["no clause"]), "."]),
        *limited_table(_HEADINGS, "rlll", _rows(replay, levels), most_rows),
    ]


def _rows(replay: Replay, levels: bool) -> Iterator[list[Words]]:
    state = replay.moment.state
    symbols = Symbols(replay.moment.problem, state if levels else None)
    rules = _Rules(replay.moment.problem, state)
    for _ in replay:
        if (applied := rules.latest()) is not None:
            rule, because = applied
            after = "FailState" if rule == "Fail" else _state(state, symbols)
            yield [str(state.step), rule, after, because]


class _Rules:
    """Hears every step, and names the rule that a step completes."""

    def __init__(self, problem: Problem, state: SearchState) -> None:
        self._problem, self._state, self._symbols = problem, state, Symbols(problem)
        #: Why the branch failed, from a conflict until the rule that leaves it.
        self._failure: list[Piece] = []
        self._jumping = False

    def latest(self) -> tuple[str, Words] | None:
        state, event = self._state, self._state.last_event
        match event:
            case None:
                return "", "after steps that were not seen in detail" if state.step else ""
            case e.Conflict(reason=clause_id):
                self._fail(clause_id)
            case e.Eval() if (clause_id := state.first_false_clause()) >= 0:
                self._fail(clause_id)
            case e.BranchSkipped() | e.BacktrackTo():
                self._jumping = True
            case e.Decide() | e.Propagate() | e.PureLiteral():
                applied = self._assignment(event)
                self._failure, self._jumping = [], False
                return applied
            case e.LearntClause():
                return "Learn", [*self._failure, "; " * bool(self._failure), *self._newest()]
            case e.ClauseDerived():
                return "Learn", self._newest()
            case e.ClausesDeleted(cause=cause, clause_ids=ids):
                names = joined(", ", ([clause_name(one)] for one in ids[:_MOST_ADDED]))
                more = f" and {len(ids) - _MOST_ADDED:,} more" * (len(ids) > _MOST_ADDED)
                # What elimination removes does not follow from the rest, as Forget demands.
                return "Eliminate" if cause == e.Cause.ELIMINATION else "Forget", [*names, more]
            case e.Restart():
                self._failure, self._jumping = [], False
                return "Restart", ""
            case e.Finish() if state.verdict:
                verdict = validity_verdict(self._problem, lambda one: state.value(one) > 0)
                return "", verdict or "satisfiable"
            case e.Finish():
                why = ", and no decision is left to undo" if self._failure else "unsatisfiable"
                return "Fail", [*self._failure, why, "; so valid" * self._problem.asks_validity]
        return None

    def _fail(self, clause_id: int) -> None:
        self._failure = [clause_name(clause_id), " is false"]

    def _newest(self) -> list[Piece]:
        clause_id = self._state.next_clause_id - 1
        return self._symbols.numbered(clause_id, self._state.clause(clause_id))

    def _assignment(self, event: e.Decide | e.Propagate | e.PureLiteral) -> tuple[str, Words]:
        state = self._state
        if isinstance(event, e.Propagate):
            reason = self._symbols.numbered(event.reason, state.clause(event.reason))
            return "Backjump" if self._jumping else "UnitPropagate", reason
        if isinstance(event, e.PureLiteral):
            return "PureLiteral", ""
        if state.is_second_branch(event.idx + 1):
            return "Backjump" if self._jumping else "Backtrack", self._failure
        return "Decide", ""


def _state(state: SearchState, symbols: Symbols) -> list[Piece]:
    hidden = max(0, state.trail_length - _MOST_TRAIL)
    trail: list[Words] = [f"({hidden:,} earlier)"] if hidden else []
    for literal in state.trail(hidden):
        decided = state.reason_of(literal) == DECISION and not state.is_second_branch(literal)
        trail.append([symbols.literal(literal, decided)])
    older = max(0, state.added_count - _MOST_ADDED)
    clauses: list[Words] = [[_FORMULA], *(["…"] if older else [])]
    clauses += ([clause_name(one)] for one in state.added_ids(older, state.added_count))
    return [*(joined(" ", trail) or [_NOTHING]), " ", _BESIDE, " ", *joined(", ", clauses)]
