"""Solving a formula in one call, with the model as a list of signed integers."""

import operator
from collections.abc import Mapping

from viska_sat.events.results import Sat
from viska_sat.solvers.arguments import Formula, as_cnf
from viska_sat.solvers.switches import spelt


def solve(
    clauses: Formula,
    *,
    num_vars: int | None = None,
    switches: Mapping[str, str | bool] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    conflict_limit: int | None = None,
) -> list[int] | None:
    """A model, with one literal for each variable in order, or None if there is none.

    `solve([[1, 2], [-1]])` is `[-1, 2]`. Test the result with `is None`: the model of a formula
    without variables is the empty list. A limit raises `LimitReached`.
    """
    from viska_sat.solvers.cdcl.solver import CdclSolver

    result = CdclSolver(
        as_cnf(clauses, num_vars),
        switches=spelt("cdcl", switches or {}),
        seed=operator.index(seed),
        time_limit=time_limit,
        conflict_limit=conflict_limit,
    ).solve()
    return result.assignment.to_dimacs() if isinstance(result, Sat) else None
