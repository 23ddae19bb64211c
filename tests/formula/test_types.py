import pytest

from viska_sat.formula.cnf import MAX_VARIABLES, Cnf, FormulaError
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Assignment, Clause, Lit, Status, Unit

VALUES = Assignment([True, False, None, None])


def test_a_literal_counts_from_zero_inside_and_from_one_outside():
    assert Lit.from_dimacs(-3) == Lit(2, negated=True) == -Lit(2)
    assert Lit(2, True).to_dimacs() == -3
    assert [Lit.from_dimacs(literal).eval(VALUES) for literal in (1, -1, -2, 3)] == [
        Status.SATISFIED,
        Status.UNSATISFIED,
        Status.SATISFIED,
        Status.UNASSIGNED,
    ]
    assert not VALUES.is_full()
    assert VALUES.to_dimacs() == [1, -2]


@pytest.mark.parametrize(
    ("literals", "expected"),
    [
        ([3, 4, 1], Status.SATISFIED),
        ([-1, 2], Status.UNSATISFIED),
        ([], Status.UNSATISFIED),
        ([-1, -3, 2], Unit(Lit(2, True))),
        ([3, 3], Unit(Lit(2))),
        ([3, -3], Status.UNRESOLVED),
    ],
)
def test_a_clauses_state(literals, expected):
    assert Clause.from_dimacs(literals).eval(VALUES) == expected


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ([], Status.SATISFIED),
        ([[1], [-2, 3]], Status.SATISFIED),
        ([[1], [3]], Status.UNRESOLVED),
        ([[3, 4], [2]], Status.UNSATISFIED),
    ],
)
def test_a_formulas_state(clauses, expected):
    assert Cnf.from_lists(clauses, 4).eval(VALUES) is expected


def test_clauses_are_made_on_demand():
    clauses = [Clause.from_dimacs(literals) for literals in ([1, -2], [], [3])]
    cnf = Cnf(clauses)
    assert cnf == Cnf.from_lists([[1, -2, 1], [], [3]])
    assert (cnf.num_vars, cnf.clauses, cnf.clauses[-1]) == (3, clauses, clauses[-1])
    assert cnf.clauses[1:] == clauses[1:]


@pytest.mark.parametrize(
    ("clauses", "num_vars", "message"),
    [
        ([[1], [2, 0]], None, "clause 2 holds 0"),
        ([1, 2], None, "clause 1 is not a list"),
        ([[1.5]], None, "clause 1 is not a list"),
        ([[2**40]], None, "limit"),
        ([[MAX_VARIABLES + 1]], None, "limit"),
        ([[3]], 2, "need 3"),
    ],
)
def test_bad_lists_are_refused(clauses, num_vars, message):
    with pytest.raises(FormulaError, match=message):
        Cnf.from_lists(clauses, num_vars)


def test_names_and_long_clauses():
    problem = Problem(Cnf.from_lists([], 20), names={1: "rain"})
    assert problem.clause_text([-1, 12]) == "¬rain ∨ x₁₂"
    assert problem.clause_text(range(1, 21), most=2) == "rain ∨ x₂ ∨ … (18 more)"
