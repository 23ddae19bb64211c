"""What Python callers hand in."""

import numpy as np
import pytest

import viska_sat
from viska_sat import BruteForceSolver, DpllSolver, Job, Sat, SimpleCdclSolver, SolverSpec, Unsat
from viska_sat.runner.wire.jobs import job_messages

PROBLEM = viska_sat.parse("a & !b")
FORMS = [PROBLEM, PROBLEM.cnf, [[1], [-2]], np.array([[1], [-2]]), ((1,), {-2})]


@pytest.mark.parametrize("formula", FORMS, ids=lambda form: type(form).__name__)
def test_any_form_of_a_formula_will_do(formula):
    assert viska_sat.solve(formula, seed=np.int64(3)) == [1, -2]
    solvers = [make(formula) for make in (BruteForceSolver, DpllSolver, SimpleCdclSolver)]
    for solver in [*solvers, Job(formula, SolverSpec())(None)]:
        assert solver.solve().assignment.to_dimacs() == [1, -2]


@pytest.mark.parametrize(("formula", "advice"), [("a & b", "parse"), (7, "lists of integers")])
def test_what_is_no_formula_is_named(formula, advice):
    with pytest.raises(viska_sat.FormulaError, match=advice):
        viska_sat.solve(formula)


def test_a_job_holds_plain_values():
    switches = {"pure-literals": np.True_, "polarity": False, "order": ["b", np.int32(1)]}
    choices = (viska_sat.Choice(np.int64(1)),)
    spec = Job(PROBLEM, SolverSpec("dpll", switches, np.uint8(4), choices)).spec
    assert spec.switches == {"pure-literals": "on", "polarity": "false", "order": "2,1"}
    assert list(job_messages(PROBLEM, spec))
    assert Job([], SolverSpec("cdcl", {"restarts": False})).spec.switches == {"restarts": "none"}


def test_only_sat_is_true():
    assert Sat(viska_sat.Assignment([])) and not Unsat()
