import zlib
from collections import Counter

import pytest
from pysat.solvers import Minisat22

from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.loading import parse
from viska_sat.formula.puzzles.catalogue import KINDS, generate, puzzle_of
from viska_sat.formula.writing import dimacs_text

TRIANGLE = "c a triangle\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n"


def models(problem):
    with Minisat22(bootstrap_with=problem.cnf.signed_clauses()) as solver:
        return list(solver.enum_models())


@pytest.mark.parametrize(
    ("kind", "values", "count"),
    [
        ("sudoku", {"grid": "." * 16}, 288),
        ("sudoku", {"grid": "11" + "." * 14}, 0),
        *(("queens", {"n": str(n)}, count) for n, count in enumerate([1, 0, 0, 2, 10, 4, 40], 1)),
        ("pigeons", {"pigeons": "4", "holes": "4"}, 24),
        ("pigeons", {"pigeons": "5", "holes": "4"}, 0),
        ("colouring", {"graph": TRIANGLE, "colours": "4"}, 24),
        ("colouring", {"colours": "3"}, 0),
    ],
)
def test_models_are_the_puzzles_solutions(kind, values, count):
    assert len(models(generate(kind, values))) == count


@pytest.mark.parametrize(("height", "width"), [(2, 3), (3, 3), (4, 4)])
def test_a_solved_sudoku_obeys_the_rules(height, width):
    size = height * width
    problem = generate("sudoku", {"grid": "3.1".ljust(size * size, "0")})
    with Minisat22(bootstrap_with=problem.cnf.signed_clauses()) as solver:
        assert solver.solve()
        placed = [puzzle_of(problem).place(each) for each in solver.get_model() if each > 0]
    assert {(0, 0, 2), (0, 2, 0)} <= set(placed)
    keys = [((r, c), (r, d), (c, d), (r // height, c // width, d)) for r, c, d in placed]
    assert [len(set(each)) for each in zip(*keys, strict=True)] == [len(placed)] * 4
    assert len(placed) == size * size


def test_the_default_sudoku_has_one_solution():
    assert len(models(generate("sudoku", {}))) == 1


def test_a_drawn_grid_reads_as_a_plain_one():
    drawn = "\ufeff# easy\r\n1 . | . 4\r\n0 _ | ３ .\r\n----+----\r\n. . | . .\r\n2,.,.,.\r\n"
    assert generate("sudoku", {"grid": drawn}).puzzle == "v1 sudoku 1..4..3.....2..."


@pytest.mark.parametrize(
    ("kind", "values", "line", "checksum"),
    [
        ("sudoku", {"grid": "1..4..3.....2..."}, "v1 sudoku 1..4..3.....2...", 2925881321),
        ("queens", {"n": "5"}, "v1 queens 5", 2357907419),
        ("pigeons", {}, "v1 pigeons 5 4", 2307795420),
        ("colouring", {"graph": TRIANGLE}, "v1 colouring 4 3 1-2 2-3 1-3", 3132411642),
        ("random", {"seed": "7"}, "", 4101877617),
    ],
)
def test_stored_files_keep_their_puzzle(kind, values, line, checksum):
    """A file is known by its clauses, so a changed encoding needs a new version."""
    made = generate(kind, values)
    loaded = parse(dimacs_text(made), strict=True)
    assert (loaded.puzzle, loaded.names) == (line, made.names)
    assert zlib.crc32(str(list(loaded.cnf.signed_clauses())).encode()) == checksum
    assert type(puzzle_of(loaded)) is type(puzzle_of(made))
    assert puzzle_of(loaded) is puzzle_of(loaded)


@pytest.mark.parametrize(
    "line",
    [
        " ",
        "v1",
        "v2 queens 4",
        "v1 queens 5",
        "v1 queens 99999999",
        "v1 pigeons 4 4",
        "v1 sudoku x",
    ],
)
def test_a_damaged_line_is_no_puzzle(line):
    assert puzzle_of(generate("queens", {"n": "4"})._replace(puzzle=line)) is None


def test_edited_clauses_are_no_puzzle():
    problem = generate("queens", {"n": "4"})
    edited = Cnf.from_lists([*problem.cnf.signed_clauses(), [1]])
    assert puzzle_of(problem._replace(cnf=edited)) is None


@pytest.mark.parametrize(
    ("kind", "names", "forced", "broken"),
    [
        ("sudoku", "¬r3c1=7 ¬r3c9=7", "row 3 already has a 7", "row 3 has two 7s"),
        ("sudoku", "¬r1c2=8 ¬r9c2=8", "column 2 already has an 8", "column 2 has two 8s"),
        ("sudoku", "¬r4c7=1 ¬r5c8=1", "box 6 already has a 1", "box 6 has two 1s"),
        ("sudoku", "¬r1c3=1 ¬r1c3=2", "that cell already holds a 1", "both 1 and 2"),
        ("sudoku", "r1c1=3", "the puzzle gives it", "the given 3 in row 1, column 1"),
        ("queens", "¬r1c2 ¬r3c4", "the queen at row 1, column 2 attacks it diagonally", "1 and 3"),
        ("pigeons", "¬p1h2 ¬p3h2", "hole 2 already has pigeon 1", "pigeons 1 and 3 share hole 2"),
        ("pigeons", "p2h1 p2h2 p2h3 p2h4", "pigeon 2 has no other hole left", "no hole left"),
        ("colouring", "¬n1=3 ¬n2=3", "its neighbour, node 1, already has colour 3", "1 and 2"),
    ],
)
def test_rules_speak_the_puzzles_terms(kind, names, forced, broken):
    problem = generate(kind, {})
    clauses = list(problem.cnf.signed_clauses())
    clause_id = [" ".join(map(problem.literal_name, each)) for each in clauses].index(names)
    puzzle = puzzle_of(problem)
    assert puzzle.rule(clause_id, clauses[clause_id][-1]) == forced
    assert broken in puzzle.rule(clause_id, 0)
    assert puzzle.rule(len(clauses), 0) is None


def test_random_formulas_are_uniform_and_follow_the_seed():
    values = {"variables": "5", "clauses": "8,000", "seed": "1"}
    cnf = generate("random", values).cnf
    counts = Counter(map(frozenset, cnf.signed_clauses()))
    assert len(counts) == 10 * 8
    assert 60 < min(counts.values()) < max(counts.values()) < 140
    assert cnf == generate("random", values).cnf != generate("random", {**values, "seed": "2"}).cnf


def test_odd_graphs_are_read_with_a_warning():
    problem = generate("colouring", {"graph": "p col 3 9\ne 1 2\ne 2 1\ne 3 3"})
    assert problem.puzzle == "v1 colouring 4 3 1-2"
    assert len(problem.warnings) == 2


@pytest.mark.parametrize(
    ("kind", "values", "words"),
    [
        ("chess", {}, ", ".join(KINDS)),
        ("queens", {"size": "4"}, "no field 'size'"),
        ("queens", {"n": "9" * 5000}, "from 1 to 64"),
        ("queens", {"n": "8.5"}, "whole number"),
        ("pigeons", {"holes": "0"}, "holes must be from 1"),
        ("sudoku", {"grid": "." * 80}, "80 cells"),
        ("sudoku", {"grid": "....\n.....\n...\n...."}, "row 2 of the grid has 5"),
        ("sudoku", {"grid": "....5" + "." * 11}, "row 2, column 1 holds 5"),
        ("sudoku", {"grid": "..\n.z"}, "line 2, column 2"),
        ("colouring", {"graph": "p edge 2 1\ne 1"}, "line 2 of the graph: expected an edge"),
        ("colouring", {"graph": "p edge 2 1\ne 1 3"}, "line 2 of the graph: a node"),
        ("colouring", {"graph": "p edge 1000 0", "colours": "64"}, "limit of 1,000,000"),
        ("random", {"variables": "2"}, "at least 3 variables"),
        ("random", {"clauses": "99999999999"}, "5,000,000"),
    ],
)
def test_bad_values_are_refused_by_name(kind, values, words):
    with pytest.raises(FormulaError, match=words):
        generate(kind, values)
