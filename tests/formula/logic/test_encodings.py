"""Each encoding against truth tables, and what it remembers of the text."""

import itertools
import random

import pytest
from pysat.solvers import Minisat22

from viska_sat.cli.main import main
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.loading import parse
from viska_sat.formula.reading import CARDINALITIES, ENCODINGS
from viska_sat.formula.writing import dimacs_text

BOUNDS = {"exactly": int.__eq__, "at_most": int.__le__, "at_least": int.__ge__}
CONNECTIVES = {"&": bool.__and__, "|": bool.__or__, "->": bool.__le__, "<->": bool.__eq__}
CONNECTIVES["xor"] = bool.__ne__


def random_formula(rng, depth):
    """Its text, and its truth function."""
    if depth == 0 or rng.random() < 0.2:
        name = rng.choice([*"abcdabcd", "true", "false"])
        return name, lambda row: row.get(name, name == "true")
    kind = rng.choice(["!", "!", *BOUNDS, *CONNECTIVES])
    count = rng.randint(0, 4) if kind in BOUNDS else 2
    parts = [random_formula(rng, depth - 1) for _ in range(count)]
    if kind in BOUNDS:
        bound = rng.randint(0, count + 1)
        text = f"{kind}({', '.join([str(bound), *(text for text, _ in parts)])})"
        return text, lambda row: BOUNDS[kind](sum(truth(row) for _, truth in parts), bound)
    (left, first), (right, second) = parts
    if kind == "!":
        return f"!{left}", lambda row: not first(row)
    return f"({left} {kind} {right})", lambda row: CONNECTIVES[kind](first(row), second(row))


def assert_table(problem, names, truth, *, has_one_model_a_row):
    numbers = [problem.literal_named(name) for name in names]
    with Minisat22() as solver:
        for clause in problem.cnf.signed_clauses():
            solver.add_clause(clause)
        true_rows = 0
        for row in itertools.product([False, True], repeat=len(names)):
            holds = solver.solve(
                [n if value else -n for n, value in zip(numbers, row, strict=True)]
            )
            assert holds == truth(dict(zip(names, row, strict=True)))
            true_rows += holds
        if has_one_model_a_row:
            assert len(list(solver.enum_models())) == true_rows


@pytest.mark.parametrize("cardinality", [None, *CARDINALITIES])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_random_formulas(encoding, cardinality):
    rng = random.Random(f"{encoding} {cardinality}")
    for _ in range(80):
        text, truth = random_formula(rng, 2 if encoding == "distribute" else 3)
        problem = parse(f"a | b | c | d | !a\n{text}", encoding=encoding, cardinality=cardinality)
        assert_table(problem, "abcd", truth, has_one_model_a_row=encoding != "plaisted-greenbaum")
        assert all(problem.source_of_variable(helper) for helper in problem.helpers)
        if encoding == "distribute" and cardinality in (None, "pairwise"):
            assert not problem.helpers


@pytest.mark.parametrize("cardinality", CARDINALITIES)
@pytest.mark.parametrize("encoding", ENCODINGS[:2])
def test_every_bound_on_up_to_seven(encoding, cardinality):
    for size, kind in itertools.product((3, 6, 7), BOUNDS):
        names = "abcdefg"[:size]
        for bound in range(size + 2):
            text = f"{kind}({bound}, {', '.join(names)})"
            assert_table(
                parse(text, encoding=encoding, cardinality=cardinality),
                names,
                lambda row, k=bound, holds=BOUNDS[kind]: holds(sum(row.values()), k),
                has_one_model_a_row=encoding == "tseitin",
            )


def clauses(text, **reading):
    return list(parse(text, **reading).cnf.signed_clauses())


def test_the_clauses_are_those_of_the_textbook():
    assert clauses("exactly(1, a, b, c)") == [[1, 2, 3], [-1, -2], [-1, -3], [-2, -3]]
    assert clauses("a | b & c", encoding="distribute") == [[1, 2], [1, 3]]
    assert clauses("a | b & c", encoding="plaisted-greenbaum") == [[-4, 2], [-4, 3], [1, 4]]


def test_a_large_bound_is_counted_unless_pairwise_is_asked_for():
    text = f"at_most(10, {', '.join(f'v{n}' for n in range(100))})"
    assert len(clauses(text)) < 4000
    with pytest.raises(FormulaError, match=r"limit of 100,000 .* --cardinality sequential"):
        parse(text, cardinality="pairwise")


def test_a_blow_up_is_refused():
    with pytest.raises(FormulaError, match=r"line 2, column 1: .* limit of 100,000 clauses"):
        parse("z\n" + " | ".join(f"a{n} & b{n}" for n in range(17)), encoding="distribute")


@pytest.mark.parametrize("reading", [{"encoding": "best"}, {"cardinality": "bdd"}])
def test_an_unknown_encoding_is_refused(reading):
    with pytest.raises(FormulaError, match=" or "):
        parse("a", **reading)


def test_clauses_and_helpers_know_their_text():
    problem = parse("a & (b |\n  !(c->a))\n# again\na\nexactly(1, a, b)")
    sources = [problem.source_of_clause(n) for n in range(problem.cnf.num_clauses + 1)]
    helper, count = "line 2: c->a", "line 5: exactly(1, a, b)"
    whole = "line 1: (b | !(c->a))"
    assert sources == ["line 1: a", *[helper] * 3, whole, "line 4: a", count, count, ""]
    assert [problem.line_of_clause(n) for n in (-1, 0, 5, 8)] == [0, 1, 4, 0]
    assert [*map(problem.source_of_variable, (1, 4))] == ["", helper]
    assert problem._replace(cnf=Cnf.from_lists([[1]], 4)).source_of_clause(0) == ""
    assert parse(r"\neg p \land (q \lor p)").source_of_clause(1) == r"line 1: (q \lor p)"


def test_a_problem_is_still_a_tuple_of_five():
    problem = parse("a -> b")
    cnf, *_ = problem
    assert problem == (cnf, "formula", {1: "a", 2: "b", 3: "(a → b)"}, "", ())


def test_helpers_and_the_question_survive_dimacs():
    text = dimacs_text(parse("p -> q |= q"))
    assert text.startswith("c viska-sat v1 helpers=3-3 prove\n")
    for problem in parse(text), parse(text, prove=True):
        assert (list(problem.helpers), problem.asks_validity) == ([3], True)
    for damaged in ("v2 helpers=3-3 prove", "v1 helpers=3-4", "v1 helpers=x"):
        problem = parse(text.replace("v1 helpers=3-3 prove", damaged))
        assert (list(problem.helpers), problem.asks_validity) == ([], False)


@pytest.mark.parametrize(
    ("text", "options", "code", "comments"),
    [
        ("p -> q\np\nq", "--prove", 20, ["valid: there is no counterexample"]),
        ("(p -> q) & (p|-p) & p |- q", "--prove", 20, ["valid: there is no counterexample"]),
        ("|- p | !p", "--prove --no-model", 20, ["valid: there is no counterexample"]),
        ("{p -> q, q} ⊨ p", "", 10, ["not valid; counterexample: p = false, q = true"]),
        (r"1 \to 2 \vdash 2", "", 10, ["not valid; counterexample: x₁ = false, x₂ = false"]),
        ("p", "--prove --no-model", 10, ["not valid"]),
        ("(rain -> wet) & !wet", "", 10, ["rain = false", "wet = false"]),
        ("rain | wet", "--solver dpll --decide ~rain", 10, ["rain = false", "wet = true"]),
        ("rain", "--no-model", 10, []),
        ("p cnf 1 1\n1 0", "", 10, []),
        ("p cnf 1 1\n1 0", "--prove", 1, []),
    ],
)
def test_solve_answers_by_name(text, options, code, comments, tmp_path, capfd):
    path = tmp_path / "exercise.txt"
    path.write_text(text, "utf-8")
    assert main(["solve", str(path), *options.split()]) == code
    assert [line[2:] for line in capfd.readouterr().out.splitlines() if line[0] == "c"] == comments
