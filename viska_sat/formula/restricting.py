"""A problem with assumptions, or with models ruled out, as clauses after its own.

So every solver, runner and recording can take them, and the views know them by their numbers.
"""

from array import array
from collections.abc import Iterable, Sequence

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.origin import with_origin
from viska_sat.formula.problem import Problem


def assuming(problem: Problem, literals: Iterable[int]) -> Problem:
    """With these assumptions in place of any others, and with no model ruled out."""
    units = [[literal] for literal in dict.fromkeys(literals)]
    return _extended(problem, problem.own_clauses, units, len(units))


def also_assuming(problem: Problem, literals: Iterable[int]) -> Problem:
    """With all its clauses as its own, whatever they were added for, and these assumptions."""
    origin = problem.origin._replace(helpers=problem.helpers, assumed=0, ruled_out=0)
    return assuming(problem._replace(names=with_origin(problem.names, origin)), literals)


def ruling_out(problem: Problem, model: Sequence[int]) -> Problem:
    """Without the models that agree with this one on the user's own variables."""
    clause = [-literal for literal in model[: problem.own_variables]]
    return _extended(problem, problem.cnf.num_clauses, [clause], len(problem.assumed))


def _extended(problem: Problem, kept: int, clauses: list[list[int]], assumed: int) -> Problem:
    old = problem.cnf
    if kept == old.num_clauses and not clauses:
        return problem
    literals, offsets = old.literals[: old.offsets[kept]], old.offsets[: kept + 1]
    for clause in clauses:
        literals += array("i", clause)
        offsets.append(len(literals))
    cnf, own = Cnf.from_packed(literals, offsets, old.num_vars), problem.own_clauses
    origin = problem.origin._replace(
        cnf=cnf,
        helpers=problem.helpers,
        assumed=assumed,
        ruled_out=cnf.num_clauses - own - assumed,
    )
    return problem._replace(cnf=cnf, names=with_origin(problem.names, origin))
