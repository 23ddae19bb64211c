"""A result in the terms of the question: values by name, "valid", or a counterexample."""

from collections.abc import Callable
from math import isqrt

from viska_sat.formula.problem import Problem


def named_values(problem: Problem, is_true: Callable[[int], bool]) -> list[str]:
    """Such as `rain = true`, for each named variable that is no helper."""
    helpers = problem.helpers
    own = [variable for variable in sorted(problem.names) if variable not in helpers]
    if not own and problem.asks_validity:
        # The variables were written as numbers.
        own = sorted(each for each in set(map(abs, problem.cnf.literals)) if each not in helpers)
    return [
        f"{problem.variable_name(variable)} = {'true' if is_true(variable) else 'false'}"
        for variable in own
    ]


def validity_verdict(
    problem: Problem, is_true: Callable[[int], bool] | None, most: int | None = 12
) -> str:
    """Empty unless the problem asks for validity. `is_true` is the model; None if there is none."""
    if not problem.asks_validity:
        return ""
    if is_true is None:
        return "valid: there is no counterexample"
    values = named_values(problem, is_true)
    if most is not None and len(values) > most:
        values[most:] = [f"… ({len(values) - most:,} more)"]
    return f"not valid; counterexample: {', '.join(values)}" if values else "not valid"


def model_lines(problem: Problem, is_true: Callable[[int], bool]) -> list[str]:
    """A model for people to read: a name a line or, for a puzzle, only what is placed."""
    if problem.asks_validity:
        return [validity_verdict(problem, is_true, None)]
    if problem.puzzle and problem.names:
        placed = [name for variable, name in sorted(problem.names.items()) if is_true(variable)]
        # A Sudoku comes out row by row.
        width = isqrt(len(placed)) if "sudoku" in problem.puzzle[:12] else 8
        rows = (placed[at : at + width] for at in range(0, len(placed), width or 1))
        return ["these are true, and the other names false:", *map(" ".join, rows)]
    return named_values(problem, is_true)
