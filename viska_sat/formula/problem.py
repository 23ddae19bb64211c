"""A formula together with what its file says about it."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.origin import Names, Origin, notes_text

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def numbered_name(literal: int) -> str:
    return f"x{abs(literal)}".translate(_SUBSCRIPTS)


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
        return self.names.get(abs(literal)) or numbered_name(literal)

    def literal_name(self, literal: int) -> str:
        name = self.variable_name(literal)
        return f"¬{name}" if literal < 0 else name

    def clause_text(self, literals: Iterable[int], most: int = 8) -> str:
        """Such as `¬x₁ ∨ x₂`, cut after `most` literals."""
        listed = list(literals)
        text = " ∨ ".join(map(self.literal_name, listed[:most])) or "the empty clause"
        return text if len(listed) <= most else f"{text} ∨ … ({len(listed) - most:,} more)"

    def literal_named(self, text: str) -> int:
        """The literal that `3`, `-3`, `¬x₃` or `~rain` means. A bare number is never a name."""
        from viska_sat.formula.naming import find_literal

        return find_literal(text, self.names, self.cnf.num_vars)

    def number_warning(self, text: str) -> str:
        """What to say if `text` is a number such as 3, and variable 3 is not x3; else empty."""
        from viska_sat.formula.naming import number_warning

        return number_warning(text, self.names)

    @property
    def helpers(self) -> range:
        """The variables that the encoding of typed logic added."""
        return self.names.origin.helpers if isinstance(self.names, Names) else range(0)

    @property
    def own_variables(self) -> int:
        """How many variables come before the helpers."""
        return self.helpers.start - 1 if self.helpers else self.cnf.num_vars

    @property
    def own_clauses(self) -> int:
        """How many clauses come before those of `assumed` and `ruled_out`."""
        return self.assumed.start

    @property
    def assumed(self) -> range:
        """The unit clauses that are assumptions; see `restricting.py`."""
        end = self.ruled_out.start
        return range(end - self.origin.assumed, end)

    @property
    def assumptions(self) -> list[int]:
        return [self.cnf.signed_clause(clause_id)[0] for clause_id in self.assumed]

    @property
    def ruled_out(self) -> range:
        """The clauses that each rule out a model found before."""
        return range(self.cnf.num_clauses - self.origin.ruled_out, self.cnf.num_clauses)

    @property
    def is_restricted(self) -> bool:
        return self.own_clauses < self.cnf.num_clauses

    @property
    def asks_validity(self) -> bool:
        """Whether a model is a counterexample, and no model means "valid"."""
        return self.origin.asks_validity

    @property
    def notes(self) -> str:
        """What is stored of the origin, as one line; `origin.with_notes` reads it."""
        return notes_text(self.helpers, self.origin)

    def line_of_clause(self, clause_id: int) -> int:
        """The line of typed logic that a clause came from; 0 if there is none."""
        parts = self.origin.clauses
        return parts[clause_id].line if 0 <= clause_id < len(parts) else 0

    def source_of_clause(self, clause_id: int) -> str:
        """Such as `line 2: rain -> wet`; empty if the clause did not come from typed logic."""
        if clause_id in self.assumed:
            return "an assumption"
        if clause_id in self.ruled_out:
            return f"ruling out model {self.ruled_out.index(clause_id) + 1:,}"
        parts = self.origin.clauses
        return str(parts[clause_id]) if 0 <= clause_id < len(parts) else ""

    def source_of_variable(self, variable: int) -> str:
        """The same for a helper variable."""
        return str((self.origin.variables or {}).get(abs(variable), ""))

    @property
    def origin(self) -> Origin:
        # With other clauses, as in a core, what was known of the first no longer holds.
        if isinstance(self.names, Names) and self.names.origin.cnf is self.cnf:
            return self.names.origin
        return Origin(self.cnf)
