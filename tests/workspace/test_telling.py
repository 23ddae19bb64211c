"""What the window does otherwise than asked, or than `solve`, it says."""

import pytest

from tests.workspace.desk import TRACES
from viska_sat import Choice, SolverSpec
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
    assert "Unlike `viska-sat solve`" in learning.banner
    assert "subsumption and variable elimination" in learning.banner
    assert learning.status["techniques"] == "Techniques: 3 unlike solve"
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
