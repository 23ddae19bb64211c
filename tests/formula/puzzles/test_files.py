"""Sudokus and graphs in the layouts that their files have."""

import json
import random

import pytest

from viska_sat.cli.main import main
from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.loading import parse, puzzle_file
from viska_sat.formula.puzzles.graphs import parse_graph
from viska_sat.formula.puzzles.grids import SYMBOLS, read_grid


def random_grid(seed, box=3):
    rng, side = random.Random(seed), box * box
    digits = rng.sample(SYMBOLS[:side], side)
    rows = [
        "".join(
            digits[(row * box + row // box + column) % side] if rng.random() < 0.45 else "."
            for column in range(side)
        )
        for row in range(side)
    ]
    if seed % 2:
        rows[4 % side] = "." * side
    return rows


def lines(rows, blank=".", gap="", left="", right=""):
    return "".join(
        left + gap.join(c.replace(".", blank) for c in row) + f"{right}\n" for row in rows
    )


def boxed(rows, blank, gap, bar, rule, edge=""):
    drawn = [
        edge
        + bar.join(gap.join(row[at : at + 3]) for at in (0, 3, 6)).replace(".", blank)
        + edge[::-1]
        for row in rows
    ]
    return "\n".join([*[rule] * bool(edge), *drawn[:3], rule, *drawn[3:6], rule, *drawn[6:]])


def numbers(rows, blank=0):
    return [[SYMBOLS.find(cell) + 1 or blank for cell in row] for row in rows]


LAYOUTS = {
    **{f"tight {b}": lambda rows, b=b: lines(rows, b) for b in "0._*xX-? "},
    **{f"spaced {b}": lambda rows, b=b: lines(rows, b, " ") for b in [*"0._*x- −", "-1", "__"]},
    **{f"fields {m}": lambda rows, m=m: lines(rows, "", m) for m in ",;\t"},
    "quoted fields": lambda rows: lines(rows, "", '","', '"', '"'),
    "columns named": lambda rows: "a,b,c,d,e,f,g,h,i\n" + lines(rows, "", ","),
    "trailing commas": lambda rows: lines(rows, "0", ", ", "{", "},"),
    "bars": lambda rows: lines(rows, " ", "|", "|", "|"),
    "bars and dashes": lambda rows: lines(rows, "-", "|"),
    "markdown": lambda rows: lines(rows, " ", " | ", "| ", " |").replace("\n", "\n|---|---|\n", 1),
    "latex": lambda rows: lines(rows, "", " & ", "", r" \\ \hline"),
    "one line": lambda rows: "".join(rows),
    "one spaced line": lambda rows: " ".join("".join(rows).replace(".", "0")),
    "rated": lambda rows: f"0000183b305c {''.join(rows).replace('.', '0')}  1.2",
    "with solution": lambda rows: f"quizzes,solutions\n{''.join(rows)},{'123456789' * 9}",
    "simple sudoku": lambda rows: boxed(rows, ".", "", "|", "-----------"),
    "framed": lambda rows: boxed(rows, ".", " ", " | ", "+-------+-------+-------+", "| "),
    "framed spaces": lambda rows: boxed(rows, " ", " ", " | ", "+-------+-------+-------+", "| "),
    "framed dashes": lambda rows: boxed(rows, "-", " ", " | ", "-" * 25, "| "),
    "box drawing": lambda rows: boxed(rows, " ", " │ ", " ║ ", "╠═══╪═══╬═══╣", "║ "),
    "bands": lambda rows: boxed(rows, "0", "", " ", ""),
    "sudocue": lambda rows: "#AAnn\r\n#B03-08-2006\r\n" + lines(rows).replace("\n", "\r\n"),
    "euler": lambda rows: "Grid 01\n" + lines(rows, "0"),
    "titled": lambda rows: "Sudoku of 2024-05-01 (hard)\n\n" + lines(rows, "0", " ") + "Enjoy!",
    **{
        f"size {s}": lambda rows, s=s: f"{s}\n" + lines(rows, "0", " ") for s in ("9 9", "3", "9x9")
    },
    "json": lambda rows: json.dumps({"board": numbers(rows)}),
    "python": lambda rows: f"grid1 = {numbers(rows, None)}".replace("], ", "],\n  "),
    "minus one": lambda rows: str(numbers(rows, -1)),
    "strings": lambda rows: json.dumps([list(row) for row in rows]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_sudoku_is_recognised_in_each_layout(layout):
    for seed in range(6):
        rows = random_grid(seed)
        text = LAYOUTS[layout](rows)
        assert read_grid(text) == ("".join(rows), 1, ())
    assert parse(text).puzzle == f"v1 sudoku {''.join(rows)}"


def test_the_digits_of_a_large_grid():
    rows = random_grid(2, 4)
    plain = lines(rows)
    two_digits = [" ".join(f"{n:2}" for n in row) for row in numbers(rows, ".")]
    from_zero = plain.translate(str.maketrans(SYMBOLS, "0123456789abcdef"))
    letters = plain.translate(str.maketrans(SYMBOLS, "ABCDEFGHIJKLMNOP"))
    texts = [
        plain,
        lines(rows, right="\n" + "-" * 16),
        lines(rows, "0"),
        "16\n" + "\n".join(two_digits),
        str(numbers(rows)),
    ]
    for text in [*texts, from_zero, letters]:
        problem = parse(text)
        assert problem.puzzle == f"v1 sudoku {''.join(rows)}"
        assert bool(problem.warnings) == (text not in texts)


@pytest.mark.parametrize("layout", ["euler", "one line", "spaced 0", "rated", "fields ,", "framed"])
def test_a_collection_gives_the_grid_asked_for(layout):
    grids = [random_grid(seed) for seed in range(40)]
    text = "\n".join(map(LAYOUTS[layout], grids))
    cells, total, (warning,) = read_grid(text)
    assert (cells, total) == ("".join(grids[0]), 40)
    assert "40 grids" in warning
    assert read_grid(text, 40) == ("".join(grids[-1]), 40, ())
    with pytest.raises(FormulaError, match="no grid 41: the file has 40"):
        read_grid(text, 41)


ROWS = random_grid(0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lines(ROWS + ROWS[:1]), "90 cells"),
        (lines(ROWS[1:]), "72 cells"),
        (lines([ROWS[0][1:], *ROWS[1:]]), "row 1 of the grid has 8"),
        (lines(["z" + ROWS[0][1:], *ROWS[1:], *ROWS]), "line 1, column 1"),
        (lines(["0" * 25] * 25, "0", " "), "25×25"),
        ("." * 10_000_001, "limit"),
    ],
    ids=lambda value: value[:12],
)
def test_a_damaged_grid_is_refused(text, words):
    with pytest.raises(FormulaError, match=words):
        read_grid(text)


@pytest.mark.parametrize(("first", "gap"), [(1, ""), (0, " ")])
def test_a_list_of_givens(first, gap):
    cells = enumerate("".join(ROWS))
    givens = [
        f"{n // 9 + first}{gap}{n % 9 + first}{gap}{cell}" for n, cell in cells if cell != "."
    ]
    grid = read_grid("\n".join(givens))
    assert grid.cells == "".join(ROWS)
    assert f"from {first}" in grid.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        lines(ROWS, "", ",", right=","),
        "Monday,,,,,,,,,\n,,,,,,,,,\n" + lines(ROWS, "", ",", ","),
        f"```text\n{lines(ROWS)}```",
    ],
    ids=["trailing separator", "spreadsheet", "fenced"],
)
def test_margins_are_no_cells(text):
    assert parse(text).puzzle == f"v1 sudoku {''.join(ROWS)}"


def test_a_damaged_table_gets_the_error_of_a_grid():
    with pytest.raises(FormulaError, match="row 1 of the grid has 10 cells"):
        parse("1," + lines(ROWS, "", ","))


def test_what_follows_the_last_whole_grid_is_named():
    assert "line 11" in read_grid(f"{lines(ROWS)}\n{lines(ROWS[:4])}").warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3 0\n2 3 4 0\n-1 2 4 0\n1 3 4 0",
        "1 2 0 3 4 0 1 3 0 2 4 0 1 2 3 0",
        "1 2 3 4 5 6 7 8 0\n" * 9,
        "x1|x2\nx3|x4\n-x1|x2\nx2|x3",
        "x1|x2|x3|x10\n" * 9,
        "1|2|3|4\n" * 4,
        "1 2 3 4 5\n" * 9,
        "c 1 a\nc 2 b c\n1 2 0\n2 1 0",
    ],
)
def test_clauses_in_the_shape_of_a_grid_stay_clauses(text):
    assert not parse(text).puzzle


PATH = ((1, 2), (2, 3), (3, 4))


@pytest.mark.parametrize(
    ("text", "nodes", "warning"),
    [
        ("1 2\n2 3\n3 4", 4, ""),
        ("# SNAP\n0\t1\n1\t2\n2\t3\n", 4, "from 0"),
        ("5 3\n1 2\n2 3\n3 4", 5, "line 1 is read as the counts"),
        ("4 3\n0 1\n1 2\n2 3", 4, "line 1 is read as the counts"),
        ("4 9\n1 2\n2 3\n3 4", 4, "promises 9"),
        ("4 3\n1 2\n2 3", 4, "read as an edge"),
        ("5\n1 2\n2 3\n3 4", 5, ""),
        ("3\n1 2\n2 3\n3 4", 4, ""),
        ("4\n3\n1 2 0.5\n2 3 -1\n3 4 7", 4, "weight"),
        ("%%MatrixMarket matrix\n4 4 3\n2 1\n3 2\n4 3", 4, ""),
        ("source,target\n1,2\n2,3\n3,4", 4, "heading"),
        ("Colors = 3\n1,2\n2,3\n3,4", 4, "heading"),
        ("1-2\n2 -- 3\n3 -> 4", 4, ""),
        ("[(1, 2), (2, 3),\n (3, 4)]", 4, ""),
        ("1 2 {}\n2 3 {}\n3 4 {}", 4, ""),
        ("a b\nb c\nc d", 4, "c is 3"),
        ("from,to\nA,B\nB,C\nC,D", 4, "A is 1"),
        ("1000 2000\n2000 3000\n3000 4000", 4, "1000 is 1"),
        ("1: 2\n2: 1 3\n3: 2 4\n4: 3\n5:", 5, ""),
        ("4\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0", 4, "matrix"),
        ("c 3 edges\np band 4 3\ne 1 2 5\ne 2 3 1\ne 3 4 2\nn 1 3", 4, "weights"),
        ("p edge 4 3\ne 0 1\ne 1 2\ne 2 3", 4, "from 0"),
        ("p tw 4 3\n1 2\n2 3\n3 4", 4, ""),
        ("e 1 2\ne 2 3\ne 3 4", 4, ""),
    ],
)
def test_a_graph_in_each_layout(text, nodes, warning):
    graph = parse_graph(text)
    assert (graph.nodes, tuple(sorted(graph.edges))) == (nodes, PATH)
    assert warning in " ".join(graph.warnings)
    assert bool(warning) == bool(graph.warnings)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no edges"),
        ("1 2\n2 3 4 5", "line 2"),
        ("1 2\n2 x\n3 4", "line 2 .* 'x'"),
        ("1 2\n2 -3", "line 2"),
        ("p edge 3 2\ne 0 1\ne 1 3", "line 3"),
        ("p cnf 2 1\n1 2 0", "a formula"),
        ("graph {\n1 -- 2\n}", "Graphviz"),
        ("\n".join(f"{n} {n + 1}" for n in range(1001)), "limit of 1,000"),
    ],
    ids=lambda value: value[:12],
)
def test_a_damaged_graph_is_refused(text, words):
    with pytest.raises(FormulaError, match=words):
        parse_graph(text)


def test_files_lead_to_their_puzzle(tmp_path, capfd):
    def saved(name, text):
        (tmp_path / name).write_text(text)
        return str(tmp_path / name)

    grids = saved("two.txt", "1..4..3.....2...\n12..34..........\n")
    assert puzzle_file(grids)[:2] == ("sudoku", {"grid": "1..4\n..3.\n....\n2..."})
    assert puzzle_file(grids).total == 2
    assert main(["solve", grids, "--number", "2"]) == 10
    assert "c r1c1=1 r1c2=2 r1c3=" in capfd.readouterr().out

    triangle = saved("triangle.txt", "0 1\n1 2\n2 0\n")
    assert puzzle_file(triangle).kind == puzzle_file(saved("a", "1 2\n2 3\n")).kind == "colouring"
    assert [main(["solve", triangle, "--colours", count]) for count in "23"] == [20, 10]
    assert main(["solve", triangle]) == 1
    assert "--colours N" in capfd.readouterr().err
    for text in ("1 0\n2 0\n", "1 2 0\n2 3 0", "a | b", "p cnf 1 1\n1 0", ""):
        assert puzzle_file(saved("formula", text)) is None
    assert puzzle_file(str(tmp_path)) is None
