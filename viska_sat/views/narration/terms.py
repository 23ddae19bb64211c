"""How a sentence names literals and clauses: by the formula's names, or in a puzzle's terms."""

from collections.abc import Sequence
from typing import NamedTuple

from viska_sat.drawing.palette import Ink
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import switches_of
from viska_sat.state.search_state import SearchState


class Sentence(NamedTuple):
    """What just happened and why. `label` is a word or two for the kind of event."""

    label: str
    ink: Ink
    text: str


class Terms:
    """A moment of a run, to be told with up to `most` literals a list and `letters` a name."""

    def __init__(
        self, problem: Problem, spec: SolverSpec, state: SearchState, most: int, letters: int
    ) -> None:
        self.problem, self.spec, self.state = problem, spec, state
        self.most, self.letters = most, letters
        self.puzzle = puzzle_of(problem) if problem.puzzle else None

    def switch(self, name: str) -> str:
        """Empty if the solver has no such switch."""
        switch = switches_of(self.spec.solver).get(name)
        return self.spec.switches.get(name, switch.default) if switch else ""

    def variable(self, literal: int) -> str:
        name = self.problem.variable_name(literal)
        return name if len(name) <= self.letters else f"{name[: self.letters - 1]}…"

    def literal(self, literal: int) -> str:
        return f"¬{self.variable(literal)}" if literal < 0 else self.variable(literal)

    def disjunction(self, literals: Sequence[int]) -> str:
        """Such as `¬x₁ ∨ x₂`."""
        if len(literals) <= self.most:
            return " ∨ ".join(map(self.literal, literals)) or "the empty clause"
        shown = " ∨ ".join(map(self.literal, literals[: self.most - 1]))
        return f"{shown} ∨ … {len(literals) - self.most + 1:,} more"

    def clause(self, clause_id: int, literals: Sequence[int] | None = None) -> str:
        """Such as `c1 (¬x₁ ∨ x₂)`."""
        if literals is None:
            literals = self.state.clause(clause_id)
        return f"c{clause_id + 1} ({self.disjunction(literals)})"

    def is_added(self, clause_id: int) -> bool:
        return clause_id >= self.problem.cnf.num_clauses

    def setting(self, literal: int) -> str:
        """Such as `x₃ false`."""
        return f"{self.variable(literal)} {truth(literal)}"

    def settings(self, literals: Sequence[int]) -> str:
        """Such as `x₁ and x₅ true and x₇ false`."""
        true = [self.variable(literal) for literal in literals if literal > 0]
        false = [self.variable(literal) for literal in literals if literal < 0]
        if not (true and false):
            return f"{listed(true or false)} {'true' if true else 'false'}"
        return f"{', '.join(true)} true and {', '.join(false)} false"

    def fact(self, literal: int) -> str:
        """Such as `x₃ is false`, or `row 3, column 4 is 7`."""
        if self.puzzle is not None:
            return self.puzzle.statement(literal)
        return f"{self.variable(literal)} is {truth(literal)}"

    def rule(self, clause_id: int, forced: int = 0) -> str | None:
        """The puzzle's own reason, if the clause is one of its rules."""
        if self.puzzle is None or self.is_added(clause_id):
            return None
        return self.puzzle.rule(clause_id, forced)


def truth(literal: int) -> str:
    return "true" if literal > 0 else "false"


def signed(idx: int, assign: bool) -> int:
    return idx + 1 if assign else -idx - 1


def listed(items: Sequence[str]) -> str:
    """Such as `a, b and c`."""
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
