import copy
import random
import sys
from collections import Counter

import pytest

from tests.solvers.textbook.running import (
    DATA,
    DPLL_SPECS,
    events_of,
    is_satisfiable,
    lines_of,
    random_formula,
)
from viska_sat.events import kinds as e
from viska_sat.events.choice import Choice
from viska_sat.events.results import Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec

BRUTE_FORCE, DPLL, SIMPLE_CDCL = map(SolverSpec, ("brute-force", "dpll", "simple-cdcl"))
TEXTBOOK = [BRUTE_FORCE, DPLL, SIMPLE_CDCL]
each_solver = pytest.mark.parametrize("spec", TEXTBOOK, ids=lambda spec: spec.solver)


@pytest.mark.parametrize("path", sorted(DATA.glob("traces/*.txt")), ids=lambda path: path.stem)
def test_takes_exactly_the_steps_of_the_trace(path):
    formula, solver = path.stem.split(".")
    cnf = load(path.with_name(f"{formula}.cnf")).cnf
    assert lines_of(cnf, SolverSpec(solver)) == path.read_text().splitlines()


def test_verdicts_agree_with_python_sat_on_thousands_of_formulas():
    verdicts = Counter()
    for seed in range(2000):
        cnf, rng = random_formula(seed), random.Random(seed)
        expected = is_satisfiable(cnf)
        verdicts[expected] += 1
        choices = tuple(
            Choice(rng.choice((1, -1)) * rng.randint(1, cnf.num_vars), rng.randint(0, 3))
            for _ in range(seed % 3)
        )
        for spec in [*DPLL_SPECS, SIMPLE_CDCL, *[BRUTE_FORCE] * (cnf.num_vars <= 6)]:
            result = make_solver(cnf, spec._replace(choices=choices)).solve()
            assert isinstance(result, Sat) == expected, (seed, spec)
            if expected:
                model = set(result.assignment.to_dimacs())
                assert len(model) == cnf.num_vars
                assert all(model.intersection(clause) for clause in cnf.signed_clauses())
    assert min(verdicts.values()) > 600


def replay(cnf, spec):
    """Each event, with the clauses and the true literals (to their levels) just before it."""
    clauses, true, level = list(cnf.signed_clauses()), {}, 0
    for event in events_of(cnf, spec):
        yield event, clauses, true
        match event:
            case e.Decide() | e.Propagate() | e.PureLiteral():
                level += isinstance(event, e.Decide)
                true[event.idx + 1 if event.assign else -event.idx - 1] = level
            case e.Backtrack(idx):
                assert abs(true.popitem()[0]) == idx + 1
                level = max(true.values(), default=0)
            case e.BacktrackTo(level):
                true = {literal: at for literal, at in true.items() if at <= level}
            case e.LearntClause(clause):
                clauses.append(clause.to_dimacs())


def not_false(clause, true):
    return [literal for literal in clause if -literal not in true]


@pytest.mark.parametrize("spec", [DPLL, DPLL_SPECS[-1], SIMPLE_CDCL], ids=str)
def test_propagation_takes_the_clause_that_a_scan_from_the_start_finds(spec):
    for seed in range(150):
        previous = None
        for event, clauses, true in replay(random_formula(seed, 20), spec):
            if isinstance(event, e.Decide | e.Propagate | e.Conflict) and not isinstance(
                previous, e.Backtrack
            ):
                found = (
                    number
                    for number, clause in enumerate(clauses)
                    if true.keys().isdisjoint(clause) and len(not_false(clause, true)) <= 1
                )
                assert next(found, None) == getattr(event, "reason", None), seed
            previous = event


def test_learnt_clauses_follow_from_the_formula_and_are_unit_after_the_jump():
    jumps = 0
    for seed in range(500):
        cnf, previous = random_formula(seed, 30), None
        for event, clauses, true in replay(cnf, SIMPLE_CDCL):
            if isinstance(previous, e.BacktrackTo):
                jumps += 1
                learnt = clauses[-1]
                assert not is_satisfiable(cnf, [-literal for literal in learnt])
                assert true.keys().isdisjoint(learnt)
                assert len(not_false(learnt, true)) == 1
                assert previous.level == max(true.get(-literal, 0) for literal in learnt)
                assert event.reason == len(clauses) - 1
            previous = event
    assert jumps > 500


def test_pure_literals_are_pure_and_none_is_left_at_a_decision():
    count = 0
    for seed in range(150):
        previous = None
        for event, clauses, true in replay(random_formula(seed, 20), DPLL_SPECS[2]):
            wanted = {x for clause in clauses if true.keys().isdisjoint(clause) for x in clause}
            pure = {x for x in wanted if -x not in wanted and -x not in true}
            if isinstance(event, e.PureLiteral):
                count += 1
                assert (event.idx + 1 if event.assign else -event.idx - 1) in pure
            elif isinstance(event, e.Decide) and not isinstance(previous, e.Backtrack):
                assert not pure
            previous = event
    assert count > 100


def test_backjumping_skips_only_branches_that_have_no_model():
    skipped = 0
    for seed in range(600):
        cnf = random_formula(seed, 40)
        for event, _, true in replay(cnf, DPLL_SPECS[1]):
            if isinstance(event, e.BranchSkipped):
                skipped += 1
                assert not is_satisfiable(cnf, list(true))
    assert skipped > 50


def test_backjumping_does_not_retry_an_innocent_decision():
    cnf = Cnf.from_lists([[2, 3], [2, -3], [-2, 3], [-2, -3]])
    assert lines_of(cnf, DPLL_SPECS[1])[-3:] == ["backtrack 1", "skip 1", "finish UNSAT"]
    assert "decide -1" in lines_of(cnf, DPLL)


@each_solver
def test_choices_come_first_when_due_and_assigned_ones_are_skipped(spec):
    choices = (Choice(-3), Choice(3), Choice(-4, after=2))
    lines = lines_of(Cnf.from_lists([], 4), spec._replace(choices=choices))
    assert lines[:4] == ["decide -3", "decide 1", "decide -4", "decide 2"]


@each_solver
def test_any_depth_is_reached(spec):
    depth = 5 * sys.getrecursionlimit()
    result = make_solver(Cnf.from_lists([[-depth]], depth), spec).solve()
    assert result.assignment.values == [True] * (depth - 1) + [False]


@each_solver
def test_formulas_with_nothing_in_them(spec):
    assert lines_of(Cnf.from_lists([]), spec)[-1] == "finish SAT"
    assert lines_of(Cnf.from_lists([[]]), spec)[-1] == "finish UNSAT"


@each_solver
def test_the_formula_is_left_alone_and_a_second_solve_is_the_same(spec):
    cnf = load(DATA / "traces/learning.cnf").cnf
    before, solver = copy.deepcopy(cnf), make_solver(cnf, spec)
    assert solver.solve() == solver.solve()
    assert cnf == before


@each_solver
def test_an_exception_from_the_handler_ends_the_search(spec):
    class Impatient:
        def handle_event(self, event):
            raise TimeoutError

    with pytest.raises(TimeoutError):
        make_solver(Cnf.from_lists([[1, 2]]), spec, Impatient()).solve()
