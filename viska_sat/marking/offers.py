"""What a student may try at their turn. Wrong moves are offered just like the right ones."""

from typing import Literal, NamedTuple

from viska_sat.events.table import Kind
from viska_sat.marking.attempt import Attempt
from viska_sat.marking.learning import Learning
from viska_sat.marking.moves import Move, in_order


class Verb(NamedTuple):
    label: str
    key: str
    topic: str
    kind: Kind
    #: What is picked for it, if anything. To propagate, a clause is, and then one of its literals.
    needs: Literal["", "literal", "clause", "level"] = ""
    prompt: str = ""


PROPAGATE = Verb("Propagate", "p", "propagate", Kind.PROPAGATE, "clause", "Which clause is unit?")
CONFLICT = Verb("Conflict", "c", "conflict", Kind.CONFLICT, "clause", "Which clause is false?")
_PURE = Verb("Pure", "u", "propagate", Kind.PURE_LITERAL, "literal", "Which literal is pure?")
_DECIDE = Verb("Decide", "d", "decide", Kind.DECIDE, "literal", "Which literal do you decide?")
_SATISFIED = Verb("All are satisfied", "a", "conflict", Kind.EVAL)
_FAILED = Verb("A clause is false", "c", "conflict", Kind.EVAL)
_RESOLVE = Verb("Resolve", "r", "resolve", Kind.RESOLVE, "literal", "Which literal goes next?")
_RESOLVE_ANY = Verb("Resolve once more", "r", "learn", Kind.RESOLVE)
_LEARN = Verb("Stop and learn", "l", "learn", Kind.LEARNT_CLAUSE)
_JUMP = Verb("Jump", "j", "jump", Kind.BACKTRACK_TO, "level", "To which level do you jump?")
_UNDO = Verb("Undo", "u", "undo", Kind.BACKTRACK, "literal", "Which assignment is undone?")
_FLIP = Verb("Flip", "f", "flip", Kind.DECIDE, "literal", "Which literal is tried now?")
_SKIP = Verb("Skip the branch", "s", "flip", Kind.BRANCH_SKIPPED)


def verbs(attempt: Attempt) -> list[Verb]:
    referee, recovery = attempt.referee, attempt.referee.recovery
    if not attempt.is_students_turn:
        return []
    if not recovery.active:
        evaluates = Kind.CONFLICT not in referee.kinds
        possible = [PROPAGATE, _PURE, CONFLICT, _DECIDE, *(_FAILED, _SATISFIED) * evaluates]
    elif not isinstance(recovery, Learning):
        possible = [_UNDO, _FLIP, _SKIP]
    elif recovery.has_learnt:
        possible = [_JUMP]
    else:
        possible = [_RESOLVE if "resolve" in attempt.asked else _RESOLVE_ANY, _LEARN]
    return [verb for verb in possible if verb.topic in attempt.asked and verb.kind in referee.kinds]


def candidates(attempt: Attempt, verb: Verb, clause_id: int | None) -> list[int]:
    """The clause ids, levels or literals to pick from; once a clause is picked, its literals."""
    position = attempt.referee.position
    state = position.state
    if clause_id is not None:
        return state.clause(clause_id)
    if verb.needs == "clause":
        return list(range(state.next_clause_id))
    if verb.needs == "level":
        return list(range(state.level))
    if verb is _RESOLVE:
        return _clause_so_far(attempt)
    if verb is _UNDO:
        return in_order(state.trail())
    free = state.free_variables(position.problem.cnf.num_vars)
    return [literal for variable in free for literal in (variable, -variable)]


def move_for(attempt: Attempt, verb: Verb, picked: int = 0, clause_id: int | None = None) -> Move:
    due = attempt.due
    assert due is not None
    if verb is _RESOLVE_ANY:
        state = attempt.referee.position.state
        picked = max(_clause_so_far(attempt), key=state.position_of)
    if verb is _SKIP:
        undone = attempt.referee.position.state.undone
        picked = undone[0] if undone else due.literal
    if verb is CONFLICT:
        return Move(verb.kind, clause_id=picked)
    if verb.needs == "level":
        return Move(verb.kind, level=picked)
    if verb.kind is Kind.EVAL:
        return Move(verb.kind, satisfied=verb is _SATISFIED)
    # A literal that is resolved on or undone may be clicked wherever it stands, with either sign.
    return Move(verb.kind, picked, clause_id, unsigned=verb.kind in (Kind.RESOLVE, Kind.BACKTRACK))


def _clause_so_far(attempt: Attempt) -> list[int]:
    analysis = attempt.referee.position.state.analysis
    return in_order(analysis.clause) if analysis else []
