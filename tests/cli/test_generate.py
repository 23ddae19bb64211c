import gzip

import pytest

from viska_sat.cli.main import main
from viska_sat.formula.loading import load, parse
from viska_sat.formula.puzzles.catalogue import generate, puzzle_of

GRID = "1..4..3.....2..."
GRAPH = "p edge 2 1\ne 1 2\n"


@pytest.mark.parametrize(
    ("words", "values"),
    [
        (["sudoku", GRID], {"grid": GRID}),
        (["sudoku", "grid.txt"], {"grid": GRID}),
        (["queens", "5", "--seed", "1"], {"n": "5"}),
        (["pigeons", "3", "2"], {"pigeons": "3", "holes": "2"}),
        (["colouring", "pair.col.gz", "2"], {"graph": GRAPH, "colours": "2"}),
        (["random", "9", "20", "--seed", "3"], {"variables": "9", "clauses": "20", "seed": "3"}),
    ],
)
def test_output_loads_as_the_same_puzzle(words, values, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "grid.txt").write_text(GRID, "utf-16")
    (tmp_path / "pair.col.gz").write_bytes(gzip.compress(GRAPH.encode()))
    assert main(["generate", *words]) == main(["generate", *words, "-o", "out.cnf"]) == 0
    expected = generate(words[0], values)
    for problem in (parse(capsys.readouterr().out, strict=True), load("out.cnf", strict=True)):
        assert (problem.cnf, problem.names) == (expected.cnf, expected.names)
        assert (puzzle_of(problem) is None) == (words[0] == "random")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["queens", "100000"], "from 1 to 64"),
        (["sudoku", "missing.txt"], "cannot read missing.txt"),
        (["colouring", "missing.col", "3"], "cannot read missing.col"),
        (["pigeons", "3"], "HOLES"),
    ],
)
def test_a_refusal_leaves_the_old_file(words, message, tmp_path, capsys):
    out = tmp_path / "out.cnf"
    out.write_text("old")
    assert main(["generate", *words, "-o", str(out)]) == 1
    assert message in capsys.readouterr().err
    assert out.read_text() == "old"
