"""What all puzzles share. An encoding is part of the stored format: it never changes."""

import re
import unicodedata
from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, combinations

from viska_sat.formula.cnf import Cnf, FormulaError

MAX_CLAUSES = 1_000_000
#: Of a field, and of the `c puzzle` line.
MAX_CHARACTERS = 1_000_000

Clauses = Iterator[Sequence[int]]


class Puzzle(ABC):
    """A puzzle, its clauses and the words for them. Literals are signed DIMACS numbers."""

    title: str
    num_vars: int
    warnings: tuple[str, ...] = ()

    @abstractmethod
    def arguments(self) -> str:
        """What the `c puzzle` line needs to make the puzzle again."""

    @abstractmethod
    def name(self, variable: int) -> str:
        """Short enough for a chip, such as `r3c4=7`."""

    @abstractmethod
    def statement(self, literal: int) -> str:
        """Such as `row 3, column 4 is 7`."""

    @abstractmethod
    def constraint(self, first: int, last: int) -> tuple[str, str]:
        """Where and what a clause with these outer literals asks: `row 3`, `each digit once`."""

    @abstractmethod
    def _clauses(self) -> Clauses:
        """Exclusions come before demands. A textbook solver takes the first unit clause, so it
        then rules out all that it can before it places anything, and the board stays legal.
        """

    @abstractmethod
    def _demand(self, variables: list[int], broken: bool) -> str:
        """Words for a clause that wants one of `variables`."""

    @abstractmethod
    def _exclusion(self, taken: int, other: int, broken: bool) -> str:
        """Words for a clause by which the variable `taken` rules out `other`."""

    @cached_property
    def cnf(self) -> Cnf:
        clauses = list(self._clauses())
        offsets = array("q", accumulate(map(len, clauses), initial=0))
        return Cnf.from_packed(array("i", chain.from_iterable(clauses)), offsets, self.num_vars)

    def rule(self, clause_id: int, forced: int = 0) -> str | None:
        """Why a clause forces a literal or, given 0, how it is broken. None for a learnt clause."""
        if not 0 <= clause_id < self.cnf.num_clauses:
            return None
        literals = self.cnf.signed_clause(clause_id)
        if literals[0] > 0:
            return self._demand(literals, not forced)
        taken, other = reversed(literals) if literals[0] == forced else literals
        return self._exclusion(-taken, -other, not forced)


def at_most_one(variables: Iterable[int]) -> Clauses:
    return combinations([-variable for variable in variables], 2)


def whole_number(text: str, what: str, least: int, most: int) -> int:
    digits = unicodedata.normalize("NFKC", text).strip()
    if not re.fullmatch(r"[-+]?([0-9]+|[0-9]{1,3}([,_ ][0-9]{3})+)", digits):
        raise FormulaError(f"{what} must be a whole number, not {text[:20]!r}")
    if len(digits) > 30 or not least <= (number := int(re.sub("[,_ ]", "", digits))) <= most:
        raise FormulaError(f"{what} must be from {least:,} to {most:,}, not {digits[:30]}")
    return number


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
