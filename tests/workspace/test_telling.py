"""What the window does otherwise than asked, or than `solve`, it says."""

import pytest

from tests.workspace.desk import TRACES
from viska_sat import Choice, SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.workspace.actions import opening


@pytest.mark.parametrize(
    ("key", "words"), [("Shift+Right", "no conflict 2"), ("PageDown", "has no restart")]
)
def test_stepping_past_the_last_of_a_kind_says_so_for_that_step_alone(learning, key, words):
    learning.key("Shift+Right")
    assert learning.banner == ""
    learning.key(key)
    assert words in learning.banner
    learning.key("Left")
    assert learning.banner == ""


def test_comparing_keeps_fixed_decisions_and_ends_where_it_began(learning):
    spec = SolverSpec("cdcl", {"restarts": "luby"}, 0, (Choice(-3), Choice(4)))
    opening.rerun(learning.workspace, spec)
    learning.seek(2)
    learning.choose("solver", "Compare")
    assert learning.submit(third="Brute force") == ""
    assert [run.spec.choices for run in learning.workspace.playback.runs] == [spec.choices] * 3
    learning.choose("solver", "Stop comparing")
    assert (learning.workspace.run.spec, learning.state.step) == (spec, 2)
    learning.choose("solver", "DPLL")
    learning.key("Right")
    assert learning.state.trail() == [-3]
    learning.choose("run", "Forget my 2 decisions")
    assert learning.workspace.run.spec.choices == ()


def test_cdcl_says_how_it_differs_from_solve(learning):
    learning.choose("solver", "CDCL")
    assert "Unlike “viska-sat solve”" in learning.banner
    off = sum(choice == "off" for choice in WINDOW_SWITCHES.values())
    assert learning.status["techniques"] == f"Techniques ({off} off)"
    opening.rerun(learning.workspace, SolverSpec("cdcl"))
    learning.settle()
    assert (learning.banner, learning.status["techniques"]) == ("", "Techniques")


def test_shrinking_gives_its_count(desk):
    desk.open(TRACES / "pigeons.cnf")
    desk.key("End")
    desk.command("blame")
    assert "no further than 9" in desk.banner


@pytest.mark.parametrize(
    "label", ["Clauses", "Trail", "Solver: DPLL", "x₅ is the first UIP", "its LBD is 2", "a model"]
)
def test_pointing_at_a_label_defines_its_terms(desk, label):
    lines = desk.tell("define", label, False).splitlines()
    assert lines and max(map(len, lines)) <= 72


def test_conventions_are_set_by_name_and_carry_over_to_other_solvers(desk):
    desk.tell("solve-text", "(rain | wet | cold) & (!rain | !cold | sun)")
    desk.settle()
    assert "nothing" in desk.submit(desk.tell("techniques"), order="nothing")
    assert desk.submit(desk.tell("techniques"), order="cold, rain", polarity="false") == ""
    desk.choose("solver", "Compare")
    assert desk.submit(second="Simple CDCL + learning: last-uip") == ""
    desk.key("Right")
    assert [player.state.trail() for player in desk.workspace.playback.players] == [[-3], [-3]]
    desk.open(TRACES / "learning.cnf")
    desk.key("Right")
    assert desk.state.trail() == [-1]


@pytest.mark.parametrize(
    "text", ["1 2\n2 3\n1 3\n", "0 1\n1 2\n0 2\n", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"]
)
def test_a_graph_opens_on_its_board_and_says_how_many_colours(desk, tmp_path, text):
    (tmp_path / "graph.txt").write_text(text)
    desk.open(tmp_path / "graph.txt")
    assert (desk.workspace.tab, desk.state.cnf.num_vars) == ("board", 9)
    assert "with 3 colours" in desk.banner
    desk.key("Escape")
    desk.command("banner")
    assert desk.submit(colours="2") == ""
    desk.key("End")
    assert "UNSAT" in desk.status["title"]


def test_a_sudoku_file_opens_on_its_board(desk):
    desk.open(TRACES.parent / "as-printed" / "sudoku-collection.sdm")
    assert desk.workspace.tab == "board"
    assert "--number" in desk.banner


def test_the_editor_asks_for_validity_and_a_clause_shows_its_source(desk):
    desk.command("edit")
    question = desk.prompts[-1]["options"][0]
    desk.tell("answer", question["token"], question["choices"].index("Is it valid?"))
    desk.tell("solve-text", "p -> q\np\nq")
    desk.settle()
    assert "line 1: p -> q" in desk.tell("tooltip", *desk.place("clauses", "c1"))
    desk.key("End")
    assert desk.sentence.startswith("Valid")
