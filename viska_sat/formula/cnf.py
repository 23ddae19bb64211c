"""A formula in conjunctive normal form, stored packed."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import overload

from viska_sat.errors import ViskaError
from viska_sat.formula.types import Assignment, Clause, Status

MAX_VARIABLES = 100_000_000
MAX_CLAUSES = 1_000_000_000
MAX_LITERALS = 2_000_000_000


class FormulaError(ViskaError, ValueError):
    """The input is not a formula, or is past a limit. Places count from 1; 0 is unknown."""

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class Cnf:
    """A conjunction of clauses.

    Clause `i` is `literals[offsets[i] : offsets[i + 1]]`, as signed DIMACS numbers. No clause
    repeats a literal, and nobody changes the two arrays.
    """

    __slots__ = ("__weakref__", "literals", "num_vars", "offsets")
    literals: array[int]
    offsets: array[int]
    num_vars: int

    def __init__(self, clauses: Iterable[Clause], num_vars: int | None = None) -> None:
        self._pack((clause.to_dimacs() for clause in clauses), num_vars)

    @classmethod
    def from_lists(cls, clauses: Iterable[Iterable[int]], num_vars: int | None = None) -> Cnf:
        """Build from lists of signed integers, such as `[[1, -2], [2]]`."""
        cnf = cls.__new__(cls)
        cnf._pack(clauses, num_vars)
        return cnf

    @classmethod
    def from_packed(cls, literals: array[int], offsets: array[int], num_vars: int) -> Cnf:
        """Adopt an `array("i")` and an `array("q")` that already keep the class's rules."""
        cnf = cls.__new__(cls)
        cnf.literals, cnf.offsets, cnf.num_vars = literals, offsets, num_vars
        return cnf

    def _pack(self, clauses: Iterable[Iterable[int]], num_vars: int | None) -> None:
        self.literals, self.offsets = array("i"), array("q", [0])
        for number, clause in enumerate(clauses, 1):
            try:
                distinct = dict.fromkeys(clause)
                self.literals.extend(distinct)
            except TypeError:
                raise FormulaError(f"clause {number} is not a list of integers") from None
            except OverflowError:
                raise FormulaError(
                    f"clause {number} is past the limit of {MAX_VARIABLES:,} variables"
                ) from None
            if 0 in distinct:
                raise FormulaError(f"clause {number} holds 0, which is not a literal")
            self.offsets.append(len(self.literals))
        highest = max(max(self.literals, default=0), -min(self.literals, default=0))
        self.num_vars = highest if num_vars is None else num_vars
        if self.num_vars < highest:
            raise FormulaError(f"num_vars is {num_vars}, but the clauses need {highest}")
        if self.num_vars > MAX_VARIABLES:
            raise FormulaError(f"{self.num_vars:,} variables is past the limit, {MAX_VARIABLES:,}")

    @property
    def num_clauses(self) -> int:
        return len(self.offsets) - 1

    @property
    def clauses(self) -> Sequence[Clause]:
        return _Clauses(self)

    def signed_clause(self, clause_id: int) -> list[int]:
        return self.literals[self.offsets[clause_id] : self.offsets[clause_id + 1]].tolist()

    def signed_clauses(self) -> Iterator[list[int]]:
        return (self.literals[start:end].tolist() for start, end in pairwise(self.offsets))

    def eval(self, assignment: Assignment) -> Status:
        true = set(assignment.to_dimacs())
        result = Status.SATISFIED
        for clause in self.signed_clauses():
            if true.isdisjoint(clause):
                if all(-literal in true for literal in clause):
                    return Status.UNSATISFIED
                result = Status.UNRESOLVED
        return result

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Cnf)
            and self.num_vars == other.num_vars
            and self.offsets == other.offsets
            and self.literals == other.literals
        )

    def __repr__(self) -> str:
        return f"<Cnf of {self.num_vars} variables and {self.num_clauses} clauses>"


class _Clauses(Sequence[Clause]):
    """Makes `Clause` objects on demand."""

    def __init__(self, cnf: Cnf) -> None:
        self._cnf = cnf

    def __len__(self) -> int:
        return self._cnf.num_clauses

    @overload
    def __getitem__(self, index: int) -> Clause: ...
    @overload
    def __getitem__(self, index: slice) -> list[Clause]: ...
    def __getitem__(self, index: int | slice) -> Clause | list[Clause]:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[clause_id] for clause_id in chosen]
        return Clause.from_dimacs(self._cnf.signed_clause(chosen))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)
