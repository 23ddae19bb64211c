"""What solvers report. Variables (`idx`) and clauses (`reason`, `clause_id`) count from 0.

A clause that a solver makes takes the next unused number. Every event is one step of the run,
except the four reports at the end of this file.
"""

from __future__ import annotations

from array import array
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from viska_sat.events.results import Result
from viska_sat.formula.types import Clause, Lit, Status


@dataclass(frozen=True, slots=True)
class Decide:
    """A guess, which opens a level."""

    idx: int
    assign: bool


@dataclass(frozen=True, slots=True)
class Propagate:
    """The clause `reason` is unit and forces a value."""

    idx: int
    assign: bool
    reason: int


@dataclass(frozen=True, slots=True)
class Conflict:
    """Every literal of the clause `reason` is false."""

    reason: int


@dataclass(frozen=True, slots=True)
class Eval:
    """The whole formula was evaluated."""

    result: Status


@dataclass(frozen=True, slots=True)
class Backtrack:
    """The latest assignment is undone."""

    idx: int


@dataclass(frozen=True, slots=True)
class Resolve:
    """Conflict analysis resolves on the trail's literal `lit`; `learnt_clause` is the resolvent.

    A solver may leave out of a resolvent the literals that are false at level 0.
    """

    lit: Lit
    reason_clause_id: int
    learnt_clause: Clause


@dataclass(frozen=True, slots=True)
class LearntClause:
    """The result of conflict analysis joins the formula."""

    clause: Clause


@dataclass(frozen=True, slots=True)
class BacktrackTo:
    """Every assignment above `level` is undone."""

    level: int


@dataclass(frozen=True, slots=True)
class RootConflict:
    """The conflict rests on no decision."""


@dataclass(frozen=True, slots=True)
class Finish:
    """The last event of a run."""

    result: Result


@dataclass(frozen=True, slots=True)
class PureLiteral:
    """The variable has one sign only in the clauses not yet satisfied, and takes it."""

    idx: int
    assign: bool


@dataclass(frozen=True, slots=True)
class BranchSkipped:
    """The decision just undone had no part in the failure, so its other value is not tried."""

    idx: int


@dataclass(frozen=True, slots=True)
class WatchMoved:
    """A clause stops watching a literal that became false. It first watches its first two."""

    clause_id: int
    old: Lit
    new: Lit


@dataclass(frozen=True, slots=True)
class ScoreBumped:
    """A variable's score rises to 2 ** `log_score`. `lit.negated` is set for scores per literal."""

    lit: Lit
    log_score: float


@dataclass(frozen=True, slots=True)
class LiteralMinimised:
    """The clause being learnt loses `lit`, which its other literals make redundant."""

    lit: Lit


@dataclass(frozen=True, slots=True)
class Restart:
    """The search starts again, keeping the levels up to `level`."""

    level: int


class Cause(IntEnum):
    """Why clauses come or go outside conflict analysis."""

    REDUCTION = 0
    ROOT_VALUES = 1
    SUBSUMPTION = 2
    ELIMINATION = 3
    VIVIFICATION = 4
    PROOF = 5
    SUBSTITUTION = 6
    PRUNING = 7
    CONGRUENCE = 8
    SWEEPING = 9
    COUNTING = 10
    PARITY = 11
    SYMMETRY = 12
    ADDED = 13
    RESTORED = 14
    TRUTH_TABLE = 15


@dataclass(frozen=True, slots=True)
class ClauseDerived:
    """A clause that follows from others joins the formula; the one that it `replaces` leaves."""

    cause: Cause
    clause: Clause
    replaces: int | None = None


@dataclass(frozen=True, slots=True)
class ClausesDeleted:
    """Clauses leave the formula."""

    cause: Cause
    clause_ids: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class VariableEliminated:
    """Clauses with the variable were replaced by their resolvents, in the events just before."""

    idx: int
    removed: int
    added: int


@dataclass(frozen=True, slots=True)
class VariableSubstituted:
    """The variable always equals `lit`, which took its place in the events just before."""

    idx: int
    lit: Lit


@dataclass(frozen=True, slots=True)
class StructureFound:
    """These clauses of the formula, live or not, carry an argument whose conclusions come next.

    `size` counts its at-most-one groups, its XOR constraints, or its symmetries. For a truth table
    it counts the inputs, and no clause is named, since all take part.
    """

    cause: Cause
    size: int
    clause_ids: tuple[int, ...]


class Phases(IntEnum):
    """Where the preferred values of all variables come from."""

    ORIGINAL = 0
    INVERTED = 1
    BEST = 2
    LOCAL_SEARCH = 3
    XOR_SOLUTION = 4
    TRUE_ROW = 5


@dataclass(frozen=True, slots=True)
class Rephased:
    """The values that later decisions prefer are replaced."""

    phases: Phases


class Order(IntEnum):
    """What picks the variable of a decision."""

    BY_SCORES = 0
    BY_QUEUE = 1


@dataclass(frozen=True, slots=True)
class OrderChanged:
    """Decisions follow another order. In the move-to-front queue, a score tells the place."""

    order: Order


class Counters(NamedTuple):
    """How many steps a run has taken, in all and by kind."""

    steps: int = 0
    decisions: int = 0
    propagations: int = 0
    conflicts: int = 0
    learnt: int = 0
    restarts: int = 0
    reductions: int = 0


@dataclass(frozen=True, slots=True)
class Summary:
    """A report in place of the steps since the last one. The means are over those conflicts."""

    counters: Counters
    mean_level: float
    mean_trail: float
    mean_glue: float
    live_clauses: int


@dataclass(frozen=True, slots=True)
class Scores:
    """A report that replaces all known scores: pairs of a signed literal and its `log_score`."""

    scores: tuple[tuple[int, float], ...]


@dataclass(frozen=True, slots=True)
class Snapshot:
    """A report of the solver's whole state, from which the steps go on.

    `words` stays packed, as docs/protocol.md describes, because it may hold millions of literals.
    """

    counters: Counters
    words: array[int]


@dataclass(frozen=True, slots=True)
class Watches:
    """A report of a clause's two watches, after one has moved outside any step."""

    clause_id: int
    first: Lit
    second: Lit


Event = (
    Decide
    | Propagate
    | Conflict
    | Eval
    | Backtrack
    | Resolve
    | LearntClause
    | BacktrackTo
    | RootConflict
    | Finish
    | PureLiteral
    | BranchSkipped
    | WatchMoved
    | ScoreBumped
    | LiteralMinimised
    | Restart
    | ClauseDerived
    | ClausesDeleted
    | VariableEliminated
    | Rephased
    | VariableSubstituted
    | StructureFound
    | OrderChanged
    | Summary
    | Scores
    | Snapshot
    | Watches
)
