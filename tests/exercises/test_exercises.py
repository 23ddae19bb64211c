import subprocess

import pytest

from tests.solvers.textbook.running import is_satisfiable, lines_of
from viska_sat.cli.main import main
from viska_sat.exercises.search import find_exercise
from viska_sat.exercises.wishes import Wishes
from viska_sat.formula.loading import load
from viska_sat.solvers.spec import SolverSpec

SPECS = [
    SolverSpec("simple-cdcl"),
    SolverSpec("simple-cdcl", {"decisions": "moms", "learning": "decision", "order": "7"}),
    SolverSpec("dpll", {"polarity": "false", "pure-literals": "on"}),
]


def starting(lines, word):
    return [line for line in lines if line.split()[0] == word]


@pytest.mark.parametrize("spec", SPECS, ids=range(3))
@pytest.mark.parametrize("satisfiable", [True, False, None])
def test_the_run_is_as_wished_and_the_formula_fit_for_paper(spec, satisfiable):
    for conflicts in range(satisfiable is False, 5):
        cnf = find_exercise(Wishes(conflicts, "Åsa", spec, satisfiable=satisfiable)).cnf
        assert len(starting(lines_of(cnf, spec), "conflict")) == conflicts
        assert satisfiable in (None, is_satisfiable(cnf))
        clauses = list(map(frozenset, cnf.signed_clauses()))
        assert len(set(clauses)) == len(clauses) <= 35 and max(map(len, clauses)) <= 3
        assert {abs(x) for clause in clauses for x in clause} == set(range(1, cnf.num_vars + 1))


@pytest.mark.parametrize("seed", "abcdef")
def test_a_long_jump_passes_over_a_level(seed):
    cnf = find_exercise(Wishes(2, seed, variables=9, long_jump=True)).cnf
    level, jumps = 0, []
    for line in lines_of(cnf, SPECS[0]):
        level += line.startswith("decide")
        if line.startswith("backtrack-to"):
            jumps.append(level - (level := int(line.split()[1])))
    assert max(jumps) > 1 and cnf.num_vars == 9


def test_a_seed_keeps_its_formula_and_students_get_their_own():
    assert list(find_exercise(Wishes(2, "7")).cnf.signed_clauses()) == [
        [-2, -3, -6],
        [-4, -5, 7],
        [3, 4, -6],
        [5, 6],
        [-1, -2, -4],
        [-1, -3, 6],
        [-2, 3, -6],
        [2, -4],
        [3, -5],
    ]
    formulas = {find_exercise(Wishes(2, str(seed))).cnf.literals.tobytes() for seed in range(30)}
    assert len(formulas) == 30


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--conflicts 9 --variables 2", "found no formula"),
        ("--conflicts 21", "0 to 20 conflicts"),
        ("--variables 31", "2 to 30 variables"),
        ("--conflicts 0 --verdict unsat", "at least one conflict"),
        ("--solver dpll --long-jump", "--backjumping"),
        ("--solver mine.py:Mine", "an exercise is for"),
        ("--variables 4 --order x5", "has only 4"),
        ("--sheet s.pdf", ".tex or .md"),
        ("--sheet s.md --solution s.md", "a file of their own"),
        ("--sheet s.md --solution none/s.md", "cannot write"),
    ],
)
def test_what_cannot_be_had_is_said_and_writes_nothing(
    options, cause, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    assert main(["generate", "exercise", "-o", "f.cnf", *options.split()]) == 1
    assert cause in capsys.readouterr().err and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "options", ["--verdict unsat --decisions dlis", "--solver dpll --order 3,1"]
)
def test_the_papers_compile_and_hold_the_run(options, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    command = ["generate", "exercise", "--seed", r"O'Hara_#1 \end", "-o", "f.cnf", *options.split()]
    assert main([*command, "--sheet", "sheet.tex", "--solution", "solution.tex"]) == 0
    assert main([*command, "--sheet", "sheet.md", "--solution", "solution.md"]) == 0
    for name in ("sheet.tex", "solution.tex"):
        subprocess.run(["pdflatex", "-halt-on-error", name], check=True, capture_output=True)
    assert (tmp_path / "solution.tex").read_text().count(r"\begin{tikzpicture}") == 3
    sheet, solution = ((tmp_path / name).read_text("utf-8") for name in ("sheet.md", "solution.md"))
    problem = load("f.cnf")
    for clause in problem.cnf.signed_clauses():
        assert problem.clause_text(clause) in sheet
    assert "satisfiable" not in sheet
    for figure in ("solution-conflict-1.svg", "solution-conflict-2.svg", "solution-tree.svg"):
        assert f"]({figure})" in solution and (tmp_path / figure).exists()
    # The formula's first line gives the options that the solution was worked with.
    noted = (tmp_path / "f.cnf").read_text().splitlines()[0].rpartition(", for ")[2]
    assert main(["trace", "f.cnf", *noted.split()]) == 0
    for step, line in enumerate(capsys.readouterr().out.splitlines(), 1):
        assert f"| {step} | {line} |" in solution
