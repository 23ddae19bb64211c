"""A result in the terms of the question: values by name, "valid", or a counterexample."""

from collections.abc import Callable

from viska_sat.formula.problem import Problem


def named_values(problem: Problem, is_true: Callable[[int], bool]) -> list[str]:
    """Such as `rain = true`, for each named variable that is no helper."""
    helpers = problem.helpers
    # Typed logic may have numbers for variables, and then only its helpers have names.
    own = range(1, helpers.start) if helpers else sorted(problem.names)
    if not own and problem.asks_validity and not helpers:
        own = range(1, problem.cnf.num_vars + 1)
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
