"""The one table of events: each kind's number, class, line of `trace`, and fields in packed order.

Packing, trace lines and the compiled modules (through `declarations.py`) all read it. The numbers
are the protocol's, and never change.
"""

from enum import IntEnum
from typing import Self

from viska_sat.events import kinds as e
from viska_sat.events.fields import (
    CLAUSE_IDS,
    COUNTERS,
    NEW_CLAUSE,
    NOT_NEGATIVE,
    REPLACED,
    RESOLVENT,
    RESULT,
    SCORE_PAIRS,
    VALUE,
    VARIABLE,
    WHOLE_STATE,
    Field,
    clause_id,
    literal,
    number,
    one_of,
    real,
)
from viska_sat.formula.types import Status

_CAUSE = one_of("cause", *e.Cause)
_STATUS = one_of("result", Status.UNSATISFIED, Status.SATISFIED, Status.UNRESOLVED)
_MEANS = real("mean_level"), real("mean_trail"), real("mean_glue")


class Kind(IntEnum):
    """In a line, `{0}` is the first field's text, and `{new}` the number of a clause that joins."""

    event: type[e.Event]
    line: str
    fields: tuple[Field, ...]

    def __new__(cls, code: int, event: type[e.Event], line: str, *fields: Field) -> Self:
        kind = int.__new__(cls, code)
        kind._value_, kind.event, kind.line, kind.fields = code, event, line, fields
        return kind

    # fmt: off
    DECIDE = 1, e.Decide, "decide {0}", VALUE
    PROPAGATE = 2, e.Propagate, "propagate {0} {1}", VALUE, clause_id("reason")
    CONFLICT = 3, e.Conflict, "conflict {0}", clause_id("reason")
    EVAL = 4, e.Eval, "eval {0}", _STATUS
    BACKTRACK = 5, e.Backtrack, "backtrack {0}", VARIABLE
    RESOLVE = (6, e.Resolve, "resolve {0} {1} {2}",
        literal("lit"), clause_id("reason_clause_id"), RESOLVENT)
    LEARNT_CLAUSE = 7, e.LearntClause, "learn {new} {0}", NEW_CLAUSE
    BACKTRACK_TO = 8, e.BacktrackTo, "backtrack-to {0}", number("level")
    ROOT_CONFLICT = 9, e.RootConflict, "root-conflict"
    FINISH = 10, e.Finish, "finish {0}", RESULT
    PURE_LITERAL = 11, e.PureLiteral, "pure {0}", VALUE
    BRANCH_SKIPPED = 12, e.BranchSkipped, "skip {0}", VARIABLE
    WATCH_MOVED = (13, e.WatchMoved, "watch {0} {1} -> {2}",
        clause_id("clause_id"), literal("old"), literal("new"))
    SCORE_BUMPED = 14, e.ScoreBumped, "bump {0} {1}", literal("lit"), real("log_score")
    LITERAL_MINIMISED = 15, e.LiteralMinimised, "minimise {0}", literal("lit")
    RESTART = 16, e.Restart, "restart {0}", number("level")
    CLAUSE_DERIVED = 17, e.ClauseDerived, "derive {new} {0}{1} {2}", _CAUSE, REPLACED, NEW_CLAUSE
    CLAUSES_DELETED = 18, e.ClausesDeleted, "delete {0} {1}", _CAUSE, CLAUSE_IDS
    VARIABLE_ELIMINATED = (19, e.VariableEliminated, "eliminate {0} removed {1} added {2}",
        VARIABLE, number("removed", NOT_NEGATIVE), number("added", NOT_NEGATIVE))
    REPHASED = 20, e.Rephased, "rephase {0}", one_of("phases", *e.Phases)
    VARIABLE_SUBSTITUTED = (21, e.VariableSubstituted, "substitute {0} by {1}",
        VARIABLE, literal("lit"))
    STRUCTURE_FOUND = (22, e.StructureFound, "structure {0} size {1} {2}",
        _CAUSE, number("size", NOT_NEGATIVE), CLAUSE_IDS)
    ORDER_CHANGED = 23, e.OrderChanged, "order {0}", one_of("order", *e.Order)

    SUMMARY = 32, e.Summary, "summary {0}", COUNTERS, *_MEANS, number("live_clauses")
    SCORES = 33, e.Scores, "scores {0}", SCORE_PAIRS
    SNAPSHOT = 34, e.Snapshot, "snapshot {0}", COUNTERS, WHOLE_STATE
    WATCHES = (35, e.Watches, "watches {0} : {1} {2}",
        clause_id("clause_id"), literal("first"), literal("second"))
    # fmt: on


#: Kinds from here on are reports, not steps.
FIRST_REPORT = Kind.SUMMARY
BY_NUMBER = {int(kind): kind for kind in Kind}
BY_CLASS = {kind.event: kind for kind in Kind}
