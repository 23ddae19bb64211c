"""A formula in any of the forms that a Python caller may have it."""

import os
from collections.abc import Iterable

from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.problem import Problem

Formula = Cnf | Problem | Iterable[Iterable[int]]


def as_problem(formula: Formula) -> Problem:
    return formula if isinstance(formula, Problem) else Problem(as_cnf(formula))


def as_cnf(formula: Formula, num_vars: int | None = None) -> Cnf:
    """`num_vars` adds variables that stand in no clause."""
    if isinstance(formula, Problem):
        formula = formula.cnf
    if isinstance(formula, Cnf):
        if num_vars is None or num_vars == formula.num_vars:
            return formula
        formula = formula.signed_clauses()
    check_iterable(formula)
    return Cnf.from_lists(formula, num_vars)


def check_iterable(formula: object) -> None:
    if isinstance(formula, str | bytes | os.PathLike):
        raise FormulaError("a formula's text goes through parse(), and its file through load()")
    if not isinstance(formula, Iterable):
        raise FormulaError(
            f"a formula is a Cnf, a Problem or lists of integers, not {formula!r:.60}"
        )
