"""Variables, literals and clauses as mathematics."""

import re
import unicodedata
from collections.abc import Sequence

from viska_sat.formula.problem import Problem
from viska_sat.state.search_state import SearchState
from viska_sat.views.export.latex import can_typeset, latex_text
from viska_sat.views.export.notation.document import Piece, Symbol, joined

OR = Symbol("∨", r"\vee")
EMPTY_CLAUSE = Symbol("⊥", r"\bot")
#: A row of a LaTeX table cannot break across pages.
MOST_LITERALS = 100
_INDEXED_LETTER = re.compile(r"([A-Za-z])(\d*)", re.ASCII)


class Symbols:
    """With `levels`, a literal that has a value there is labelled with its level: `¬x₁@2`."""

    def __init__(self, problem: Problem, levels: SearchState | None = None) -> None:
        self._problem, self._levels = problem, levels
        self._variables: dict[int, Symbol] = {}

    def variable(self, literal: int) -> Symbol:
        number = abs(literal)
        if number not in self._variables:
            name = self._problem.variable_name(number)
            self._variables[number] = Symbol(name, _name_source(name, number))
        return self._variables[number]

    def literal(self, literal: int, decided: bool = False) -> Symbol:
        plain, latex = self.variable(literal)
        if literal < 0:
            plain, latex = f"¬{plain}", rf"\neg {latex}"
        if decided:
            plain, latex = f"{plain}ᵈ", rf"{latex}^{{\mathrm{{d}}}}"
        if self._levels is not None and self._levels.value(literal):
            label = f"@{self._levels.level_of(literal)}"
            plain, latex = plain + label, latex + label
        return Symbol(plain, latex)

    def clause(self, literals: Sequence[int]) -> list[Piece]:
        pieces = joined([" ", OR, " "], ([self.literal(one)] for one in literals[:MOST_LITERALS]))
        if len(literals) > MOST_LITERALS:
            pieces += [" ", OR, f" … {len(literals) - MOST_LITERALS:,} more"]
        return pieces or [EMPTY_CLAUSE]

    def numbered(self, clause_id: int, literals: Sequence[int]) -> list[Piece]:
        """Such as `c1: ¬x₁ ∨ x₂`."""
        return [clause_name(clause_id), ": ", *self.clause(literals)]


def clause_name(clause_id: int) -> Symbol:
    return Symbol(f"c{clause_id + 1}", f"c_{{{clause_id + 1}}}")


def _name_source(name: str, number: int) -> str:
    if not can_typeset(name):
        return f"x_{{{number}}}"
    digits = "".join(
        unicodedata.normalize("NFKC", one) if "₀" <= one <= "₉" else one for one in name
    )
    if match := _INDEXED_LETTER.fullmatch(digits):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else match[1]
    return rf"\textsf{{{latex_text(name)}}}"
