"""Literals, clauses and assignments. Variables count from 0 here; people see them from 1.

These are plain classes because importing `dataclasses` would slow the start of every solve.
"""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple


class Status(Enum):
    """What an assignment makes of a literal, a clause or a formula."""

    SATISFIED = "satisfied"
    UNSATISFIED = "unsatisfied"
    UNASSIGNED = "unassigned"
    UNRESOLVED = "unresolved"


class Assignment:
    """True, False or None for each variable."""

    __slots__ = ("values",)

    def __init__(self, values: Iterable[bool | None]) -> None:
        self.values = list(values)

    def is_full(self) -> bool:
        return None not in self.values

    def to_dimacs(self) -> list[int]:
        """The true literals, as signed numbers."""
        return [
            number if value else -number
            for number, value in enumerate(self.values, 1)
            if value is not None
        ]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Assignment) and self.values == other.values

    def __repr__(self) -> str:
        return f"Assignment({self.values})"


class Lit(NamedTuple):
    """A variable or its negation."""

    var_id: int
    negated: bool = False

    @classmethod
    def from_dimacs(cls, literal: int) -> "Lit":
        if literal == 0:
            raise ValueError("0 is not a literal")
        return cls(abs(literal) - 1, literal < 0)

    def to_dimacs(self) -> int:
        return -self.var_id - 1 if self.negated else self.var_id + 1

    def __neg__(self) -> "Lit":
        return Lit(self.var_id, not self.negated)

    def eval(self, assignment: Assignment) -> Status:
        value = assignment.values[self.var_id]
        if value is None:
            return Status.UNASSIGNED
        return Status.UNSATISFIED if value == self.negated else Status.SATISFIED


class Unit(NamedTuple):
    """The state of a clause whose literals are all false but for one unassigned one."""

    lit: Lit


class ClauseMeta(NamedTuple):
    """A solver's notes on a clause of its own making. A glue (LBD) of 0 means unknown."""

    clause_id: int
    glue: int = 0


class Clause:
    """A disjunction of literals. A repeated literal counts once; `meta` is not compared."""

    __slots__ = ("lits", "meta")

    def __init__(self, lits: Iterable[Lit], meta: ClauseMeta | None = None) -> None:
        self.lits = tuple(dict.fromkeys(lits))
        self.meta = meta

    @classmethod
    def from_dimacs(cls, literals: Iterable[int], meta: ClauseMeta | None = None) -> "Clause":
        return cls(map(Lit.from_dimacs, literals), meta)

    def to_dimacs(self) -> list[int]:
        return [lit.to_dimacs() for lit in self.lits]

    def eval(self, assignment: Assignment) -> Status | Unit:
        unassigned = []
        for lit in self.lits:
            value = assignment.values[lit.var_id]
            if value is None:
                unassigned.append(lit)
            elif value != lit.negated:
                return Status.SATISFIED
        if not unassigned:
            return Status.UNSATISFIED
        return Unit(unassigned[0]) if len(unassigned) == 1 else Status.UNRESOLVED

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Clause) and self.lits == other.lits

    def __hash__(self) -> int:
        return hash(self.lits)

    def __repr__(self) -> str:
        return f"Clause.from_dimacs({self.to_dimacs()})"
