import random
from array import array

import pytest

from viska_sat.formula import dimacs, loading, source
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.loading import checked_cnf, parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text

CLAUSES = [[1], [-1, -2], [2, 3]]


def clauses_of(problem):
    return list(problem.cnf.signed_clauses())


@pytest.mark.parametrize(
    "text",
    [
        "p cnf 3 3\r1 0\r-1 -2 0\r2 3 0\r",
        "  P  CNF\t3 3 \n\n +1 00\n-01 -2 0 2\nc amid a clause\n3\n0",
        "p cnf 3 3 1 0 -1 -2 0 2 3 0",
        "p cnf 3 3 c three\n1 0 c one\n-1 -2 0 # two\n2 3 0 // three\n",
        "% by a TeX user\n%\nC LOUD\ncomment\np cnf 3 3\n1 0\n% half way\n-1 -2 0\n2 3 0\n",
        "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n %\n0\n\n\x1a",
        "p\xa0cnf\xa03\xa03\n1\u30000\n–1\u2009‑2 0\n２ 3\u200b 0\f\n",
        "p cnf 3 3\n1 1 0\n-1 -2 -1 -2 0\n2 3",
    ],
)
def test_other_spellings_of_one_formula(text):
    assert clauses_of(parse(text, strict=True)) == CLAUSES


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("p cnf 3 3\n1\n-1 -2\n2 3\n", "line 2: the 0 that ends a clause is missing"),
        ("p cnf 3 3\n1\n-1 -2\n2 3\n0\n", "each line is taken as a clause"),
        ("p cnf 3 3\n1 0\n-1 -2\n2 3 0\n", "line 3: the 0 that ends"),
        ("p cnf 3 7\n1\n-1 -2\n2 3\n", "each line is taken as a clause"),
        ("1\n-1 -2\n2 3\n", "each line is taken as a clause"),
        ("1 0\n-1\n-2 0\n2 3 0", "line 2: no 0 here"),
        ("1 0\n-1 -2 0\n2 3", "line 3: the last clause does not end with 0"),
        ("p cnf 3 3\n1 0\n-1 -2 0\n2 3 0 0\n0\n", "end mark"),
        ("p cnf 3 2\n1 0\n-1 -2 0\n2 3 0\n0\n", "all of them count"),
        ("p cnf 3 4\n1 0\n-1 -2 0\n2 3 0\n%\n0\n", "cut short"),
        ("p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n%\n-3 0\n", "line 5: % ends the formula"),
        ("p cnf 3 3 0\n1 0\n-1 -2 0\n2 3 0\n", "end of the header"),
        ("1 0\np cnf 3 3\n-1 -2 0\n2 3 0\n", "before the clauses"),
    ],
)
def test_slips_are_read_with_a_warning_or_refused_when_strict(text, warning):
    problem = parse(text)
    assert clauses_of(problem) == CLAUSES
    assert warning in " ".join(problem.warnings)
    with pytest.raises(FormulaError):
        parse(text, strict=True)


def test_an_empty_clause_that_the_header_counts_stays():
    assert clauses_of(parse("p cnf 1 2\n1 0\n0\n", strict=True)) == [[1], []]


@pytest.mark.parametrize(
    ("text", "message", "line"),
    [
        ("p cnf 2 1\nx 1 -2 0", "XOR", 2),
        ("x1 2 0", "XOR", 1),
        ("c new style\nh 1 2 0\n3 -1 0", "WCNF", 2),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0", "quantified", 2),
        ("p cnf 2 1\nw 1 0.3\n1 2 0", "weighted", 2),
        ("p knf 2 1\nk 2 1 2 0", "cardinality", 1),
        ("p cnf 2 1\n1 2 <= 1", "cardinality", 2),
        ("p gcnf 2 1 1\n{1} 1 2 0", "GCNF", 1),
        ("p inccnf\n1 2 0", "incremental", 1),
        ("p edge 2 1\ne 1 2", "graph", 1),
        ("* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1;", "OPB", 1),
        ("aag 3 2 0 1 1\n2\n4\n6\n6 2 4", "AIGER", 1),
        ("s SATISFIABLE\nv 1 -2 0", "solver's answer", 1),
        ("p cnf 2 2 10\n10 1 2 0", "header should read", 1),
        ("p cnf 2\n1 0", "header should read", 1),
        ("p cnf -2 1\n1 0", "header should read", 1),
        ("p cnf 1 1\n1 0\np cnf 1 1\n-1 0", "second header", 3),
        ("p cnf 2 3\n1 0\n-1 2", "cut short", 3),
        ("p cnf 2 1\n1-2 0", "'1-2' is not a literal", 2),
        ("p cnf 2 1\n1 - 2 0", "'-' is not a literal", 2),
        ("p cnf 2 1\n1 c 2 0", "'c' is not a literal", 2),
        ("p cnf 2 1\n1, 2, 0", "separate literals with blanks", 2),
        ("p cnf 2 1\n1.0 0", "'1.0' is not", 2),
        ("p cnf 12 1\n1² 0", "'1²' is not", 2),
        ("p cnf 2 1\n1 -0", "-0 is not a literal", 2),
        ("p cnf 2 1\n1 \x1b[2J 0", r"'\\x1b\[2J'", 2),
        ("p cnf 2 2\n1 0\n\0\0\0", "binary data", 3),
        ("p cnf 2 1\n4294967297 0", "limit", 2),
        ("p cnf 2 1\n-" + "9" * 5000 + " 0", "limit", 2),
        ("p cnf 100000001 1\n1 0", "limit", 1),
        ("p cnf 1 " + "9" * 5000, "limit", 1),
        ("c nothing else\n\n", "empty", 0),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_not_cnf_is_refused_by_name(text, message, line):
    with pytest.raises(FormulaError, match=message) as caught:
        parse(text)
    assert caught.value.line == line
    assert len(str(caught.value)) < 200


def test_an_error_has_its_column():
    with pytest.raises(FormulaError) as caught:
        parse("p cnf 3 1\n1 −2 3o 0")
    assert caught.value.column == 6


@pytest.mark.parametrize(
    ("name", "limit"), [("MAX_LITERALS", 4), ("MAX_CLAUSES", 2), ("physical_memory", lambda: 64)]
)
def test_too_much_is_refused_while_reading(monkeypatch, name, limit):
    monkeypatch.setattr(dimacs, name, limit)
    with pytest.raises(FormulaError, match="limit"):
        parse("p cnf 3 1\n1 0\n-1 -2 0\n2 3 0\n")


@pytest.mark.parametrize(
    ("comments", "names"),
    [
        ("c var 1 rain\nc var 3 (a ∧ b) <i>", {1: "rain", 3: "(a ∧ b) <i>"}),
        ("c 2 wet", {2: "wet"}),
        ("c 1 = x@0\nc 2: p(1,2)\nc 3 -> red apple", {1: "x@0", 2: "p(1,2)", 3: "red apple"}),
        ("c 1 red apple\nc 2 green pear", {1: "red apple", 2: "green pear"}),
        ("c 3 variables\nc 1 clause\nc 3 pigeons\nc 2 holes", {}),
        ("c 3 of these are hard\nc 1 0 1 --> 0\nc 2-queen problem\nc 1992 DIMACS\nc 0 none", {}),
        ("c 1 guess\nc var 1 sure\nc var 9 absent", {1: "sure"}),
        ("c var 1 a\x1b[2Jb", {1: "a [2Jb"}),
    ],
)
def test_names_come_from_comments_but_not_from_prose(comments, names):
    assert parse(f"c\n{comments}\np cnf 3 1\n1 0").names == names
    assert parse(f"p cnf 3 1\n1 0\n{comments}").names == names


def test_written_text_loads_as_the_same_problem():
    names = {1: 'say "0"', 2: "3 clauses", 4: "= x"}
    problem = Problem(Cnf.from_lists([[1, -2], [], [3]], 5), names=names, puzzle="queens " * 40000)
    assert parse(dimacs_text(problem)) == problem._replace(puzzle=problem.puzzle.strip())


def test_it_does_not_matter_where_the_text_is_cut(monkeypatch):
    monkeypatch.setattr(source, "LONG_LINE", 30)
    for seed in range(300):
        rng = random.Random(seed)
        monkeypatch.setattr(loading, "CHUNK", rng.randint(1, 40))
        clauses = [
            [rng.choice((1, -1)) * rng.randint(1, 300) for _ in range(rng.randint(0, 20))]
            for _ in range(rng.randint(1, 8))
        ]
        end = rng.choice(["\n", "\r\n", "\r"])
        gaps = [" "] * 30 + ["\t", "\xa0", end, f"{end}c {'1 0 ' * 20}{end}"]
        text = f"p cnf 300 {len(clauses)}{end}" + "".join(
            f"{literal}{rng.choice(gaps)}" for clause in clauses for literal in [*clause, 0]
        )
        assert parse(text, strict=True).cnf == Cnf.from_lists(clauses, 300), seed
        with pytest.raises(FormulaError) as caught:
            parse(f"{text}{end}?")
        assert caught.value.line == text.count(end) + 2


def test_packed_arrays_are_adopted_without_repeats():
    cnf = checked_cnf(array("i", [1, 1, -1, -2, -2]), array("q", [0, 3, 3, 5]), 2)
    assert cnf == Cnf.from_lists([[1, -1], [], [-2]])


@pytest.mark.parametrize(
    ("literals", "offsets", "num_vars"),
    [
        ([1], [], 1),
        ([1], [0], 1),
        ([1], [1, 1], 1),
        ([1], [0, 9, 1], 1),
        ([1], [0, -1, 1], 1),
        ([0], [0, 1], 1),
        ([2], [0, 1], 1),
        ([-(2**31)], [0, 1], 1),
        ([], [0], -1),
        ([], [0], 2**70),
    ],
)
def test_bad_packed_arrays_are_refused(literals, offsets, num_vars):
    with pytest.raises(FormulaError):
        checked_cnf(array("i", literals), array("q", offsets), num_vars)
