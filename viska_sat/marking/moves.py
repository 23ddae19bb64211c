"""A step as a student states it, which may leave things out, and a step that is wrong."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from viska_sat.events import kinds as e
from viska_sat.events.results import Sat
from viska_sat.events.table import BY_CLASS, Kind
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Status


class Move(NamedTuple):
    """What is None was left out. Literals are signed numbers, and clause ids count from 0."""

    kind: Kind
    literal: int = 0
    #: The reason, the false clause, or the id that the learnt clause takes.
    clause_id: int | None = None
    #: The resolvent or the learnt clause.
    literals: frozenset[int] | None = None
    level: int = 0
    #: Of `eval` and `finish`.
    satisfied: bool = False
    #: `literal` names a variable, and says nothing of its value.
    unsigned: bool = False
    #: The rest of the line, for the kinds of step that only `cdcl` takes.
    rest: str = ""


class Slip(Exception):
    """A move against the rules. `right` is the move that it should have been, if one is near."""

    def __init__(self, reason: str, right: Move | None = None) -> None:
        super().__init__(reason)
        self.reason, self.right = reason, right


_TOPICS = {
    Kind.DECIDE: "decide",
    Kind.PROPAGATE: "propagate",
    Kind.PURE_LITERAL: "propagate",
    Kind.CONFLICT: "conflict",
    Kind.EVAL: "conflict",
    Kind.RESOLVE: "resolve",
    Kind.LEARNT_CLAUSE: "learn",
    Kind.BACKTRACK_TO: "jump",
    Kind.BACKTRACK: "undo",
    Kind.BRANCH_SKIPPED: "flip",
    Kind.ROOT_CONFLICT: "finish",
    Kind.FINISH: "finish",
}
#: The kinds of step that the textbook solvers take.
BY_HAND = frozenset(_TOPICS)


def topic_of(kind: Kind, flipping: bool = False) -> str:
    """One of `topics.TOPICS`, or "finish", or "other"."""
    return "flip" if flipping and kind is Kind.DECIDE else _TOPICS.get(kind, "other")


def keyword(kind: Kind) -> str:
    return kind.line.partition(" ")[0]


def move_of(event: e.Event, next_clause_id: int | None = None) -> Move:
    """The move that states all of a textbook solver's event."""
    move = Move(BY_CLASS[type(event)])
    match event:
        case e.Decide(idx, assign) | e.PureLiteral(idx, assign):
            return move._replace(literal=idx + 1 if assign else -idx - 1)
        case e.Propagate(idx, assign, reason):
            return move._replace(literal=idx + 1 if assign else -idx - 1, clause_id=reason)
        case e.Conflict(reason):
            return move._replace(clause_id=reason)
        case e.Eval(result):
            return move._replace(satisfied=result is Status.SATISFIED)
        case e.Backtrack(idx) | e.BranchSkipped(idx):
            return move._replace(literal=idx + 1, unsigned=True)
        case e.Resolve(lit, reason, resolvent):
            return Move(move.kind, lit.to_dimacs(), reason, frozenset(resolvent.to_dimacs()))
        case e.LearntClause(clause):
            return move._replace(clause_id=next_clause_id, literals=frozenset(clause.to_dimacs()))
        case e.BacktrackTo(level):
            return move._replace(level=level)
        case e.Finish(result):
            return move._replace(satisfied=isinstance(result, Sat))
    return move


def line_of(move: Move, problem: Problem) -> str:
    """The move as a line of `trace`, with the names that can be typed as they stand."""

    def spelt(literal: int) -> str:
        name = problem.names.get(abs(literal), "")
        is_plain = re.fullmatch(r"[^\W\d][\w=.\[\]']*", name)
        return f"{'-' * (literal < 0)}{name}" if is_plain else str(literal)

    words = [keyword(move.kind), move.rest]
    if move.literal:
        words.append(spelt(move.literal))
    if move.clause_id is not None:
        words.append(tag(move.clause_id))
    if move.literals is not None:
        words += [":", *map(spelt, in_order(move.literals))]
    if move.kind is Kind.BACKTRACK_TO:
        words.append(str(move.level))
    elif move.kind is Kind.EVAL:
        words.append("satisfied" if move.satisfied else "unsatisfied")
    elif move.kind is Kind.FINISH:
        words.append("SAT" if move.satisfied else "UNSAT")
    return " ".join(filter(None, words))


def tag(clause_id: int) -> str:
    return f"c{clause_id + 1}"


def in_order(literals: Iterable[int]) -> list[int]:
    return sorted(literals, key=lambda literal: (abs(literal), literal))


def listed(words: Sequence[str], most: int = 5) -> str:
    """Such as `a, b and c`."""
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))
