import itertools
import random

import pytest
from pysat.solvers import Minisat22

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.loading import parse
from viska_sat.formula.logic.detection import looks_like_logic
from viska_sat.formula.logic.encoding import MAX_LABEL
from viska_sat.formula.logic.infix import MAX_NESTING
from viska_sat.formula.logic.parsing import MAX_CHARACTERS, parse_logic
from viska_sat.formula.writing import dimacs_text

# Loosest first.
OPERATORS = [
    (["<->", "<=>", "↔", "iff"], lambda a, b: a == b),
    (["->", "=>", "→", "implies"], lambda a, b: not a or b),
    (["|", "||", "∨", "\\/", "OR"], lambda a, b: a or b),
    (["⊕", "xor"], lambda a, b: a != b),
    (["&", "&&", "∧", "/\\", "and"], lambda a, b: a and b),
]
ATOM = len(OPERATORS)


def random_formula(rng, depth):
    """Its text with few brackets, its binding strength, and its truth function."""
    if depth == 0 or rng.random() < 0.15:
        name = rng.choice([*"abcdabcd", "true", "⊥"])
        return name, ATOM, lambda values: values.get(name, name == "true")

    def operand(least):
        text, strength, truth = random_formula(rng, depth - 1)
        return (f"({text})" if strength < least or rng.random() < 0.1 else text), truth

    if rng.random() < 0.25:
        text, truth = operand(ATOM)
        return rng.choice(["!", "~", "¬", "-", "not "]) + text, ATOM, lambda v: not truth(v)
    strength = rng.randrange(ATOM)
    spellings, combine = OPERATORS[strength]
    (left, first), (right, second) = operand(strength + 1), operand(strength)
    text = f"{left} {rng.choice(spellings)} {right}"
    return text, strength, lambda values: combine(first(values), second(values))


def clauses(text):
    return list(parse_logic(text).cnf.signed_clauses())


def test_each_row_of_the_truth_table_has_one_model_or_none():
    rng = random.Random(1)
    for _ in range(1000):
        text, _, truth = random_formula(rng, 4)
        problem = parse(f"{text}\na | b | c | d | !a")
        number = {name: variable for variable, name in problem.names.items()}
        with Minisat22() as solver:
            for clause in problem.cnf.signed_clauses():
                solver.add_clause(clause)
            models = sorted(
                tuple(number[name] in model for name in "abcd") for model in solver.enum_models()
            )
        rows = itertools.product([False, True], repeat=4)
        assert models == [row for row in rows if truth(dict(zip("abcd", row, strict=True)))], text


def test_cnf_keeps_its_clauses_and_their_order():
    expected = [[1, -2], [3], [2, -3, -1], [1, -2]]
    assert clauses("(q | !p) & r & (p | (!r | !q)) & (q | !p)") == expected
    assert clauses("q ∨ ¬p  # first\r\nr; [p ∨\n ¬r ∨ ¬q]\n∧ (q ∨ ¬p) // last") == expected


def test_numbered_names_keep_their_order():
    assert parse_logic("(x10 | x₂) & x1").names == {1: "x1", 2: "x₂", 3: "x10"}


def test_helpers_are_labelled_by_their_subformula_and_shared():
    problem = parse_logic("(rain -> wet) & (sun | !(rain -> wet) & wet)")
    assert list(problem.names.values())[3:] == ["(rain → wet)", "(¬(rain → wet) ∧ wet)"]


def test_labels_are_short_and_distinct():
    names = parse_logic(" -> ".join(f"n{number % 3}" for number in range(3000))).names
    assert len(set(names.values())) == len(names) == 3002
    assert max(map(len, names.values())) <= MAX_LABEL + len("#3002")


def test_awkward_names_survive_a_trip_through_dimacs():
    problem = parse(r'"say \"hi\"" & "a[0] < \b\\" & “and” & été & e' + "\u0301té & वर्षा & p'")
    assert list(problem.names.values()) == ['say "hi"', "a[0] < \\b\\", "and", "été", "वर्षा", "p'"]
    assert parse(dimacs_text(problem)).names == problem.names


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("a &", 1, 4, "after '&'"),
        ("a &\n\n", 1, 4, "the end"),
        ("a\n(b | c", 2, 1, "never closed"),
        ("(a | b\nc", 1, 1, "never closed"),
        ("a | b)", 1, 6, "closes no bracket"),
        ("(a]", 1, 3, "does not match"),
        ("(a) vb", 1, 5, "write |"),
        ("a ^ b", 1, 3, "write &"),
        ('a & "b', 1, 5, "not closed"),
        ('a & ""', 1, 5, "empty"),
        ("a & b∀", 1, 6, "∀"),
        ("a\r\n& \x1b", 2, 3, "U+001B"),
        ('"\x1b[0m"', 1, 1, "cannot be shown"),
        ("# nothing", 1, 1, "no formula"),
        ("a" * 101, 1, 1, "limit of 100"),
        pytest.param("(" * 9999, 1, MAX_NESTING + 1, "limit of 200", id="deep"),
        pytest.param("a" * (MAX_CHARACTERS + 1), 1, 1, "250,000", id="long"),
    ],
)
def test_errors_name_their_place(text, line, column, words):
    with pytest.raises(FormulaError) as caught:
        parse_logic(text)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert words in str(caught.value)


def test_depth_up_to_the_limit_needs_no_deep_stack():
    text = "(a <-> b -> c | d xor e & !" * MAX_NESTING + "a" + ")" * MAX_NESTING
    assert parse_logic(text).cnf.num_vars == 5 + 5 * MAX_NESTING
    assert clauses("!" * 20_001 + "a") == [[-1]]


@pytest.mark.parametrize(
    "text", ["a", "c & d", "c -> d\nc | e", "# note\n-a | b", "p and q", "x1 | x2", "c\n!d", "(1"]
)
def test_logic_is_recognised(text):
    assert looks_like_logic(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "c hi",
        "c ----",
        "c a & b\n1 0",
        "−1 2",
        "x1 2 0",
        "notes\n1 -2 0",
        "p cnf",
        "p wcnf 1 1",
    ],
)
def test_damaged_dimacs_is_not_taken_for_logic(text):
    assert not looks_like_logic(text)
