"""A formula together with what its file says about it."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from viska_sat.formula.cnf import Cnf

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Problem(NamedTuple):
    """What is opened, solved and saved. The `literal` arguments are signed DIMACS numbers."""

    cnf: Cnf
    title: str = "formula"
    #: One line of printable text for some variables, by their number from 1.
    names: Mapping[int, str] = MappingProxyType({})
    #: What follows `c puzzle` in the file; empty if the formula is no puzzle.
    puzzle: str = ""
    warnings: tuple[str, ...] = ()

    def variable_name(self, literal: int) -> str:
        return self.names.get(abs(literal)) or f"x{abs(literal)}".translate(_SUBSCRIPTS)

    def literal_name(self, literal: int) -> str:
        name = self.variable_name(literal)
        return f"¬{name}" if literal < 0 else name

    def clause_text(self, literals: Iterable[int], most: int = 8) -> str:
        """Such as `¬x₁ ∨ x₂`, cut after `most` literals."""
        listed = list(literals)
        text = " ∨ ".join(map(self.literal_name, listed[:most])) or "the empty clause"
        return text if len(listed) <= most else f"{text} ∨ … ({len(listed) - most:,} more)"
