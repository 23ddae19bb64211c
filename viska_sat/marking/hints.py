"""Hints in three stages: where to look, why, and the move."""

from typing import NamedTuple

from viska_sat.events.table import Kind
from viska_sat.marking.learning import GOALS, Learning
from viska_sat.marking.moves import Move, tag
from viska_sat.marking.position import Position
from viska_sat.marking.referee import Referee

STAGES = 3


class Hint(NamedTuple):
    text: str
    #: What to light up with it.
    literals: tuple[int, ...] = ()
    clauses: tuple[int, ...] = ()


Hints = tuple[Hint, Hint, Hint]


def hints(referee: Referee) -> Hints:
    """They lead to the solver's own move."""
    move, position, recovery = referee.own_move(), referee.position, referee.recovery
    if recovery.active:
        if not isinstance(recovery, Learning):
            return _undoing(position, move, recovery.undone)
        return _jump(position, move) if recovery.has_learnt else _analysis(position, move, recovery)
    if move.clause_id is not None:
        return _clause(position, move, move.clause_id)
    name, literals = position.name(move.literal), (move.literal,)
    if move.kind is Kind.PURE_LITERAL:
        return (
            Hint("Look at the signs that each free variable has in the clauses still open."),
            Hint(f"{position.name(abs(move.literal))} has only one sign in them.", literals),
            Hint(f"{name} is pure: make it true.", literals),
        )
    if move.kind is Kind.EVAL:
        false = position.state.first_false_clause()
        why = "Every clause has one." if move.satisfied else f"{tag(false)} has none."
        return (
            Hint("Look for a true literal in each clause."),
            Hint(why, clauses=() if move.satisfied else (false,)),
            Hint(f"Say that {'all are satisfied' if move.satisfied else 'a clause is false'}."),
        )
    if Kind.PROPAGATE not in referee.kinds:
        where, why = "Look at the variables without a value.", "Brute force gives each one a value."
    else:
        where = "Count the free literals of each clause that has no true one."
        why = "No clause is unit or false, so nothing is forced."
    return Hint(where), Hint(why), Hint(f"Decide any free literal, such as {name}.", literals)


def _clause(position: Position, move: Move, clause_id: int) -> Hints:
    state, clause, lit = position.state, tag(clause_id), (clause_id,)
    where = Hint("Look at the shortest clauses.")
    if false := position.with_value(state.clause(clause_id), -1):
        latest = max(false, key=state.position_of)
        text = f"Look at the clauses that hold {position.name(latest)}, which is false."
        where = Hint(text, (latest,))
    if move.kind is Kind.CONFLICT:
        why = f"Every literal of {clause} is false."
        return where, Hint(why, (), lit), Hint(f"Name {clause} as the conflict.", (), lit)
    why = f"{clause} has no true literal and only one free one, so it is unit."
    what = f"Propagate {position.name(move.literal)} from {clause}."
    return where, Hint(why, (), lit), Hint(what, (move.literal,), lit)


def _analysis(position: Position, move: Move, learning: Learning) -> Hints:
    chain, level = learning.chain, position.state.level
    assert chain is not None
    clause = position.text(chain.clause)
    where = Hint(f"Find the literals of {clause} on the trail.", tuple(chain.clause))
    if move.kind is Kind.LEARNT_CLAUSE:
        why = f"Resolving stops when {GOALS[learning.scheme]}, and at level {level} that is so."
        return where, Hint(why), Hint(f"Stop, and learn {clause}.")
    assert move.clause_id is not None
    name, reason = position.name(move.literal), move.clause_id
    return (
        where,
        Hint(f"{chain.why_go_on()}, so go on with the one that was implied last."),
        Hint(f"Resolve on {name}, with its reason {tag(reason)}.", (move.literal,), (reason,)),
    )


def _jump(position: Position, move: Move) -> Hints:
    state = position.state
    learnt = state.next_clause_id - 1
    literals = state.clause(learnt)
    others = tuple(literal for literal in literals if state.level_of(literal) < state.level)
    why = f"{tag(learnt)} has one literal, so it is unit without any decision."
    if others:
        stay = f"{position.names(others)} {'stay' if others[1:] else 'stays'} false"
        why = f"{tag(learnt)} is unit as long as {stay}. Go back as far as that allows."
    return (
        Hint(f"Look up the level of each literal of {tag(learnt)}.", tuple(literals), (learnt,)),
        Hint(why, others),
        Hint(f"Jump to level {move.level}."),
    )


def _undoing(position: Position, move: Move, undone: int) -> Hints:
    name, literals = position.name, (move.literal,)
    if move.kind is Kind.BACKTRACK:
        latest = move.literal * position.state.value(move.literal)
        return (
            Hint("Look at the end of the trail."),
            Hint("The latest assignment goes first, until a decision has a value left to try."),
            Hint(f"Undo {name(latest)}.", literals),
        )
    where = Hint(f"Look at what was undone last, {name(undone)}.", literals)
    if move.kind is Kind.BRANCH_SKIPPED:
        why = "It was a decision, but no chain of reasons leads from it to the failure."
        return where, Hint(why), Hint(f"Skip the other value of {name(abs(undone))}.", literals)
    why = "It was a decision, and its other value has not been tried."
    return where, Hint(why), Hint(f"Flip it: decide {name(move.literal)}.", literals)
