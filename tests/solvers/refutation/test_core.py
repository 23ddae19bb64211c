import random

import pytest
from pysat.solvers import Minisat22

from viska_sat.events.choice import Choice
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.solvers.refutation import core
from viska_sat.solvers.refutation.core import Cancelled, RefutationError, used_clauses
from viska_sat.solvers.refutation.minimal import MAX_CORE, minimal_core
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS

TRACED = [
    SolverSpec("brute-force"),
    SolverSpec("dpll"),
    SolverSpec("dpll", {"backjumping": "on"}, choices=(Choice(-1),)),
    SolverSpec("dpll", {"pure-literals": "on"}),
    SolverSpec("dpll", {"pure-literals": "on", "backjumping": "on"}),
    SolverSpec("simple-cdcl"),
    SolverSpec("cdcl", PRESETS["plain"].switches),
    SolverSpec("cdcl", {**PRESETS["minimisation"].switches, "watch-moves": "on"}),
]


def satisfiable(cnf, ids):
    with Minisat22() as solver:
        for clause_id in ids:
            solver.add_clause(cnf.signed_clause(clause_id))
        return solver.solve()


def unsatisfiable_formulas(count, most_variables):
    """With units, repeats, tautologies and now and then the empty clause."""
    rng = random.Random(most_variables)
    while count:
        size = rng.randint(1, most_variables)
        widths = rng.choices([0, 1, 2, 3], [0.05, 2, 30, 100], k=5 * size)
        cnf = Cnf.from_lists(
            ([rng.choice([-1, 1]) * rng.randint(1, size) for _ in range(w)] for w in widths), size
        )
        if not satisfiable(cnf, range(cnf.num_clauses)):
            count -= 1
            yield cnf


def check(cnf, refutation):
    assert not satisfiable(cnf, refutation.core)
    steps = refutation.steps
    if refutation.resolutions > core.MAX_LISTED_RESOLUTIONS:
        return
    assert steps[-1].literals == ()
    assert [step.clause_id for step in steps if not step.parents] == refutation.core
    assert {parent for step in steps for parent in step.parents} == set(range(len(steps) - 1))
    for index, step in enumerate(steps):
        if step.parents:
            assert max(step.parents) < index
            left, right = (set(steps[parent].literals) for parent in step.parents)
            pivot = step.pivot if step.pivot in left else -step.pivot
            assert pivot in left and -pivot in right
            assert set(step.literals) == (left - {pivot}) | (right - {-pivot})
        else:
            assert list(step.literals) == cnf.signed_clause(step.clause_id)


@pytest.mark.parametrize("spec", TRACED, ids=range(len(TRACED)))
def test_a_runs_own_events_give_a_valid_proof(spec):
    for cnf in unsatisfiable_formulas(120, 6 if spec.solver == "brute-force" else 20):
        refutation = used_clauses(cnf, spec)
        assert refutation.from_run
        check(cnf, refutation)


def test_clauses_that_the_run_did_not_need_are_not_blamed():
    cnf = Cnf.from_lists([[1, 4], [2, 3], [2, -3], [-2, 3], [-2, -3], [-1, -2]])
    assert used_clauses(cnf, SolverSpec("simple-cdcl")).core == [1, 2, 3, 4]
    assert used_clauses(Cnf.from_lists([[1, 2], [3], [-3]]), SolverSpec("dpll")).core == [1, 2]


@pytest.mark.parametrize(
    "spec",
    [
        None,
        SolverSpec("cdcl"),
        SolverSpec("never_run.py:Solver"),
        SolverSpec("dpll", {"newer": "on"}),
    ],
)
def test_a_run_that_does_not_tell_is_refuted_afresh(spec):
    cnf = generate("pigeons", {"pigeons": "8", "holes": "7"}).cnf
    refutation = used_clauses(cnf, spec)
    assert not refutation.from_run
    check(cnf, refutation)


def test_restarts_and_deletions_do_not_spoil_the_core():
    cnf = generate("random", {"variables": "150", "clauses": "720"}).cnf
    refutation = used_clauses(cnf, None)
    assert refutation.resolutions > core.MAX_LISTED_RESOLUTIONS
    assert len(refutation.core) < cnf.num_clauses
    check(cnf, refutation)


def test_limits(monkeypatch):
    cnf = generate("pigeons", {}).cnf
    monkeypatch.setattr(core, "MAX_TEXTBOOK_STEPS", 50)
    assert not used_clauses(cnf, SolverSpec("brute-force")).from_run
    monkeypatch.setattr(core, "MAX_STEPS", 50)
    with pytest.raises(RefutationError, match="limit of 50 steps"):
        used_clauses(cnf, None)
    monkeypatch.setattr(core, "MAX_CLAUSES", 5)
    with pytest.raises(RefutationError, match="up to 5 clauses"):
        used_clauses(cnf, None)
    with pytest.raises(RefutationError, match="up to 20,000 clauses"):
        minimal_core(cnf, range(MAX_CORE + 1))


def test_a_satisfiable_formula_is_refused():
    cnf = Cnf.from_lists([[1, 2], [-1]])
    with pytest.raises(RefutationError, match="satisfiable"):
        used_clauses(cnf, SolverSpec("dpll"))
    with pytest.raises(RefutationError, match="satisfiable"):
        minimal_core(cnf, [0, 1])


def test_a_minimal_core_needs_every_clause():
    for cnf in unsatisfiable_formulas(100, 30):
        shares = []
        ids = minimal_core(cnf, range(cnf.num_clauses), progress=shares.append)
        assert not satisfiable(cnf, ids)
        assert all(satisfiable(cnf, set(ids) - {each}) for each in ids)
        assert shares == sorted(shares) and shares[-1] == 1


def test_both_searches_can_be_cancelled_in_a_hopeless_solve():
    cnf = generate("pigeons", {"pigeons": "16", "holes": "15"}).cnf

    def after(calls):
        answers = iter([False] * calls)
        return lambda: next(answers, True)

    with pytest.raises(Cancelled):
        used_clauses(cnf, None, after(3))
    with pytest.raises(Cancelled):
        minimal_core(cnf, range(cnf.num_clauses), after(cnf.num_clauses + 3))
