"""Events as 32-bit words, in an `array("i")`: the form in which they are queued and stored.

An event is `kind, length` and then `length` words. A literal is a signed DIMACS number, a clause
id counts from 0 (-1 for none), a float is its IEEE 754 single-precision bits, and each of the
seven `Counters` is two words: its value modulo 2**31, then the rest.
"""

import struct
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.events import kinds as e
from viska_sat.events.results import Result, Sat, Unsat
from viska_sat.formula.types import Assignment, Clause, ClauseMeta, Lit, Status


class Kind(IntEnum):
    """An event's first word. Beside each stand the words after its length."""

    DECIDE = 1  # literal
    PROPAGATE = 2  # literal, reason
    CONFLICT = 3  # clause id
    EVAL = 4  # 0 unsatisfied, 1 satisfied, 2 unresolved
    BACKTRACK = 5  # the variable's positive literal
    RESOLVE = 6  # the trail's literal, reason, the resolvent's literals...
    LEARNT_CLAUSE = 7  # clause id (-1: the next one), glue (0: unknown), literals...
    BACKTRACK_TO = 8  # level
    ROOT_CONFLICT = 9
    FINISH = 10  # 0 UNSAT; or 1 SAT, then one literal for each variable, in order
    PURE_LITERAL = 11  # literal
    BRANCH_SKIPPED = 12  # the variable's positive literal
    WATCH_MOVED = 13  # clause id, old literal, new literal
    SCORE_BUMPED = 14  # literal, log_score
    LITERAL_MINIMISED = 15  # literal
    RESTART = 16  # level
    CLAUSE_DERIVED = 17  # cause, id replaced, then as LEARNT_CLAUSE
    CLAUSES_DELETED = 18  # cause, clause ids...
    VARIABLE_ELIMINATED = 19  # the variable's positive literal, clauses removed, clauses added
    REPHASED = 20  # phases
    SUMMARY = 32  # counters, mean level, mean trail, mean glue, live clauses
    SCORES = 33  # (literal, log_score)...
    # counters, the next clause id;
    # the trail's length, then (literal, reason)..., the reason -1 for a decision and -2 for a
    #   literal of level 0 whose reason is forgotten;
    # the number of eliminated variables, then their positive literals;
    # the number of live clauses, then for each, in any order: id, the conflict that it was learnt
    #   from (else 0), glue, two watched literals (else 0, 0), size, literals...; a clause of the
    #   formula has size -1 and no literals
    SNAPSHOT = 34
    WATCHES = 35  # clause id, its two watched literals


#: Kinds from here on are reports, not steps.
FIRST_REPORT = Kind.SUMMARY
COUNTER_WORDS = 2 * len(e.Counters._fields)

_EVAL_RESULTS = (Status.UNSATISFIED, Status.SATISFIED, Status.UNRESOLVED)
_FLOAT, _WORD = struct.Struct("f"), struct.Struct("i")

Words = Sequence[int]


class MalformedEvent(ViskaError):
    """Something that claims to be an event is none."""


def _bits(number: float) -> int:
    return int(_WORD.unpack(_FLOAT.pack(number))[0])


def _float(word: int) -> float:
    return float(_FLOAT.unpack(_WORD.pack(word))[0])


def _literal(idx: int, assign: bool = True) -> int:
    if idx < 0:
        raise ValueError("variables count from 0")
    return idx + 1 if assign else -idx - 1


def _idx(literal: int) -> int:
    return Lit.from_dimacs(literal).var_id


def _pack_clause(clause: Clause) -> Words:
    meta = clause.meta if isinstance(clause.meta, ClauseMeta) else (-1, 0)
    return (*meta, *clause.to_dimacs())


def _clause(words: Words) -> Clause:
    meta = ClauseMeta(words[0], words[1])
    return Clause.from_dimacs(words[2:], meta if meta != (-1, 0) else None)


def _pack_counters(counters: e.Counters) -> Words:
    return [word for count in counters for word in (count % 2**31, count >> 31)]


def _counters(words: Words) -> e.Counters:
    return e.Counters(*(words[at] + (words[at + 1] << 31) for at in range(0, COUNTER_WORDS, 2)))


def _pack_result(result: Result) -> Words:
    if isinstance(result, Sat):
        return (1, *result.assignment.to_dimacs())
    if isinstance(result, Unsat):
        return (0,)
    raise TypeError("the result is neither Sat(assignment) nor Unsat()")


def _result(words: Words) -> Result:
    return Sat(Assignment(literal > 0 for literal in words[1:])) if words[0] else Unsat()


def _pack_summary(summary: e.Summary) -> Words:
    means = (summary.mean_level, summary.mean_trail, summary.mean_glue)
    return (*_pack_counters(summary.counters), *map(_bits, means), summary.live_clauses)


def _summary(words: Words) -> e.Summary:
    level, trail, glue, live = words[COUNTER_WORDS:]
    return e.Summary(_counters(words), _float(level), _float(trail), _float(glue), live)


_lit = Lit.from_dimacs

# For each type of event: its kind, how to pack it, and how to unpack it.
_FORMS: dict[type, tuple[Kind, Callable[[Any], Words], Callable[[Words], e.Event]]] = {
    e.Decide: (
        Kind.DECIDE,
        lambda v: (_literal(v.idx, v.assign),),
        lambda w: e.Decide(_idx(w[0]), w[0] > 0),
    ),
    e.Propagate: (
        Kind.PROPAGATE,
        lambda v: (_literal(v.idx, v.assign), v.reason),
        lambda w: e.Propagate(_idx(w[0]), w[0] > 0, w[1]),
    ),
    e.Conflict: (Kind.CONFLICT, lambda v: (v.reason,), lambda w: e.Conflict(w[0])),
    e.Eval: (
        Kind.EVAL,
        lambda v: (_EVAL_RESULTS.index(v.result),),
        lambda w: e.Eval(_EVAL_RESULTS[w[0]]),
    ),
    e.Backtrack: (Kind.BACKTRACK, lambda v: (_literal(v.idx),), lambda w: e.Backtrack(_idx(w[0]))),
    e.Resolve: (
        Kind.RESOLVE,
        lambda v: (v.lit.to_dimacs(), v.reason_clause_id, *v.learnt_clause.to_dimacs()),
        lambda w: e.Resolve(_lit(w[0]), w[1], Clause.from_dimacs(w[2:])),
    ),
    e.LearntClause: (
        Kind.LEARNT_CLAUSE,
        lambda v: _pack_clause(v.clause),
        lambda w: e.LearntClause(_clause(w)),
    ),
    e.BacktrackTo: (Kind.BACKTRACK_TO, lambda v: (v.level,), lambda w: e.BacktrackTo(w[0])),
    e.RootConflict: (Kind.ROOT_CONFLICT, lambda v: (), lambda w: e.RootConflict()),
    e.Finish: (Kind.FINISH, lambda v: _pack_result(v.result), lambda w: e.Finish(_result(w))),
    e.PureLiteral: (
        Kind.PURE_LITERAL,
        lambda v: (_literal(v.idx, v.assign),),
        lambda w: e.PureLiteral(_idx(w[0]), w[0] > 0),
    ),
    e.BranchSkipped: (
        Kind.BRANCH_SKIPPED,
        lambda v: (_literal(v.idx),),
        lambda w: e.BranchSkipped(_idx(w[0])),
    ),
    e.WatchMoved: (
        Kind.WATCH_MOVED,
        lambda v: (v.clause_id, v.old.to_dimacs(), v.new.to_dimacs()),
        lambda w: e.WatchMoved(w[0], _lit(w[1]), _lit(w[2])),
    ),
    e.ScoreBumped: (
        Kind.SCORE_BUMPED,
        lambda v: (v.lit.to_dimacs(), _bits(v.log_score)),
        lambda w: e.ScoreBumped(_lit(w[0]), _float(w[1])),
    ),
    e.LiteralMinimised: (
        Kind.LITERAL_MINIMISED,
        lambda v: (v.lit.to_dimacs(),),
        lambda w: e.LiteralMinimised(_lit(w[0])),
    ),
    e.Restart: (Kind.RESTART, lambda v: (v.level,), lambda w: e.Restart(w[0])),
    e.ClauseDerived: (
        Kind.CLAUSE_DERIVED,
        lambda v: (v.cause, -1 if v.replaces is None else v.replaces, *_pack_clause(v.clause)),
        lambda w: e.ClauseDerived(e.Cause(w[0]), _clause(w[2:]), None if w[1] < 0 else w[1]),
    ),
    e.ClausesDeleted: (
        Kind.CLAUSES_DELETED,
        lambda v: (v.cause, *v.clause_ids),
        lambda w: e.ClausesDeleted(e.Cause(w[0]), tuple(w[1:])),
    ),
    e.VariableEliminated: (
        Kind.VARIABLE_ELIMINATED,
        lambda v: (_literal(v.idx), v.removed, v.added),
        lambda w: e.VariableEliminated(_idx(w[0]), w[1], w[2]),
    ),
    e.Rephased: (Kind.REPHASED, lambda v: (v.phases,), lambda w: e.Rephased(e.Phases(w[0]))),
    e.Summary: (Kind.SUMMARY, _pack_summary, _summary),
    e.Scores: (
        Kind.SCORES,
        lambda v: [word for literal, score in v.scores for word in (literal, _bits(score))],
        lambda w: e.Scores(tuple(zip(w[::2], map(_float, w[1::2]), strict=True))),
    ),
    e.Snapshot: (
        Kind.SNAPSHOT,
        lambda v: array("i", _pack_counters(v.counters)) + v.words,
        lambda w: e.Snapshot(_counters(w), array("i", w[COUNTER_WORDS:])),
    ),
    e.Watches: (
        Kind.WATCHES,
        lambda v: (v.clause_id, v.first.to_dimacs(), v.second.to_dimacs()),
        lambda w: e.Watches(w[0], _lit(w[1]), _lit(w[2])),
    ),
}
_UNPACKERS = {int(kind): unpacker for kind, _, unpacker in _FORMS.values()}


def pack(events: Iterable[e.Event]) -> "array[int]":
    words = array("i")
    for event in events:
        if type(event) not in _FORMS:
            raise MalformedEvent(f"{event!r:.200} is not one of ViskaSAT's events")
        kind, packer, _ = _FORMS[type(event)]
        try:
            payload = packer(event)
            words.extend((kind, len(payload)))
            words.extend(payload)
        except (AttributeError, OverflowError, TypeError, ValueError) as error:
            raise MalformedEvent(f"{event!r:.200} is malformed: {error}") from error
    return words


def unpack(words: Words) -> Iterator[e.Event]:
    at = 0
    while at < len(words):
        try:
            end = at + 2 + words[at + 1]
            if not at + 2 <= end <= len(words):
                raise ValueError("its length does not fit")
            event = _UNPACKERS[words[at]](words[at + 2 : end])
        except (LookupError, ValueError) as error:
            raise MalformedEvent(f"the event of kind {words[at]} is malformed") from error
        yield event
        at = end
