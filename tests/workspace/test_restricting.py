"""Assumptions and "Next model"."""

import pytest

from viska_sat import Cnf, Problem, parse
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.formula.restricting import also_assuming, assuming, ruling_out
from viska_sat.formula.writing import dimacs_text
from viska_sat.solvers.catalogue import SOLVERS

TWO_SOLUTIONS = "530070000600195000098000060800060003400803001700020006060000280000419005000080000"


def open_text(desk, tmp_path, text, solver=None):
    (tmp_path / "formula.txt").write_text(text, encoding="utf-8")
    desk.open(tmp_path / "formula.txt", solver)


def assume(desk, text):
    desk.choose("run", "Assume")
    return desk.submit(literals=text)


@pytest.mark.parametrize("solver", SOLVERS.values())
def test_next_model_goes_through_all_models(desk, tmp_path, solver):
    open_text(desk, tmp_path, "(a & b) | (b & c)", solver)
    assert not desk.status["next-model"]
    desk.key("End")
    models = []
    while desk.status["next-model"]:
        models.append(tuple(desk.state.result.assignment.to_dimacs()[:3]))
        desk.command("next-model")
    assert sorted(models) == [(-1, 2, 3), (1, 2, -3), (1, 2, 3)]
    assert desk.sentence.startswith("There are exactly 3 models.")
    desk.choose("run", "Back to the first")
    assert tuple(desk.state.result.assignment.to_dimacs()[:3]) == models[0]


@pytest.mark.parametrize("solver", SOLVERS.values())
def test_the_result_names_the_assumptions_to_blame(desk, tmp_path, solver):
    open_text(desk, tmp_path, "rain -> wet\nsun | !sun", solver)
    assert "cannot assume snow" in assume(desk, "snow")
    assert not assume(desk, "sun, rain, ¬wet")
    assert "under the assumptions sun, rain and ¬wet" in desk.banner
    desk.key("End")
    desk.until(lambda: desk.workspace.run.blamed)
    desk.settle()
    assert "To blame: the assumptions rain and ¬wet." in " ".join(desk.words["side"])
    assume(desk, "")
    desk.key("End")
    assert desk.state.verdict


def test_an_assumption_is_shown_as_one_and_saved_as_one(desk, tmp_path):
    open_text(desk, tmp_path, "p cnf 2 1\n1 2 0\n")
    assume(desk, "-1")
    desk.key("End")
    desk.command("save")
    desk.pick_file(tmp_path / "saved.run")
    desk.open(tmp_path / "saved.run")
    desk.seek(1)
    assert desk.workspace.run.replay and desk.sentence.startswith("You assume that x₁ is false")
    assert all("assumed" in desk.words[panel] for panel in ("trail", "stage", "clauses"))


def test_a_sudoku_keeps_its_board_to_the_last_solution(desk, tmp_path):
    open_text(desk, tmp_path, TWO_SOLUTIONS, "CDCL")
    desk.key("End")
    desk.command("next-model")
    assert desk.sentence.startswith("This solution differs from the first.")
    desk.command("next-model")
    assert desk.sentence.startswith("There are exactly 2 solutions.")
    desk.command("blame")
    assert desk.status["tab"] == "Board" and "givens to blame" in desk.notes["stage"]


def test_the_marks_are_stored_and_hold_only_while_the_clauses_fit():
    problem = ruling_out(assuming(generate("queens", {"n": "4"}), [2, 2, -3]), range(1, 17))
    text = dimacs_text(problem)
    again = parse(text)
    assert (again.assumptions, again.ruled_out) == ([2, -3], problem.ruled_out)
    assert not parse(text + "5 0\n").is_restricted
    assert also_assuming(again, [7]).own_clauses == problem.cnf.num_clauses
    plain = Problem(Cnf.from_lists([[1]]))
    assert assuming(assuming(plain, [-1]), []).cnf == plain.cnf
