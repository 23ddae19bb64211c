import pytest

from tests.workspace.desk import TRACES
from viska_sat.course.examples import examples
from viska_sat.course.lessons import lessons
from viska_sat.workspace.interface.commands import COMMANDS
from viska_sat.workspace.interface.keys import KEY_COMMANDS


def test_every_key_has_a_command():
    assert set(KEY_COMMANDS.values()) <= set(COMMANDS)


def test_with_no_file_it_waits_at_step_0_with_a_hint(desk):
    desk.tell("start")
    desk.settle()
    assert desk.status["title"].endswith("paused at step 0 — ViskaSAT")
    assert "Press Space" in desk.sentence
    desk.key("Right")
    assert desk.banner == f"Watch for: {examples()[0].watch_for}"


def test_keys_move_by_event_decision_and_conflict(learning):
    keys = ("Right", "Ctrl+Right", "Shift+Right", "Left", "Ctrl+Left", "End", "Shift+Left", "Home")
    steps = []
    for key in keys:
        learning.key(key)
        steps.append(learning.state.step)
    assert steps == [1, 3, 7, 6, 3, 17, 7, 0]


def test_after_the_end_it_plays_again(learning):
    learning.key("End")
    assert learning.status["play"].startswith("Play again")
    learning.command("toggle")
    learning.until(lambda: learning.state.step == 1)
    assert learning.workspace.playback.playing


def test_a_bad_step_is_refused_by_name(learning):
    learning.seek("soon")
    assert learning.banner == "Error: the step must be a whole number from 0 up, not 'soon'"


def test_why_lights_the_chain_back_to_the_decisions(learning):
    learning.seek(7)
    learning.click("trail", "¬x₇")
    assert learning.workspace.highlight.pinned.variables == {1, 3, 5, 6, 7}
    assert learning.workspace.highlight.pinned.clauses == {1, 3, 4}
    assert learning.sentence.endswith("through 3 clauses to 2 decisions: x₁, x₃.")
    learning.key("Right")
    assert learning.sentence.startswith("c4 forced")


def test_why_on_a_learnt_clause_goes_to_its_conflict(learning):
    learning.seek(15)
    learning.right_click("clauses", "c7", "Why c7?")
    assert learning.state.step == 7


def test_a_breakpoint_is_set_by_right_click_then_disabled_and_removed(learning):
    learning.right_click("clauses", "c4", "Break when c4")
    learning.tell("notch", 99)
    learning.command("toggle")
    learning.until(lambda: not learning.workspace.playback.playing)
    assert learning.state.step == 6
    assert learning.banner.startswith("Breakpoint:")
    label = learning.workspace.run.player.breakpoints[0].describe(learning.workspace.run.problem)
    learning.choose("run", label, "Enabled")
    learning.command("toggle")
    learning.until(lambda: learning.workspace.playback.finished)
    learning.choose("run", label, "Remove")
    assert learning.workspace.run.player.breakpoints == []


def test_a_breakpoint_form_checks_its_number(learning):
    learning.choose("run", "Add a breakpoint", "When a variable")
    assert learning.submit(number="x8") == "there is no variable 8: the formula has 7"
    assert learning.submit(number="x6") == ""
    learning.command("toggle")
    learning.until(lambda: not learning.workspace.playback.playing, seconds=1)
    assert learning.state.step == 5


def test_manual_mode_waits_for_a_click_at_each_decision(learning):
    learning.key("m")
    learning.until(lambda: learning.banner.startswith("Your turn"))
    learning.click("trail", "x₃")
    learning.until(lambda: learning.banner.startswith("Your turn"), seconds=1)
    assert learning.state.trail() == [3, 5]
    learning.click("clauses", "¬x₁")
    learning.until(lambda: learning.banner.startswith("Your turn"), seconds=1)
    assert learning.state.trail() == [3, 5, -1]


def test_what_if_keeps_both_runs(learning):
    learning.seek(7)
    learning.right_click("trail", "x₃", "What if ¬x₃")
    assert learning.state.trail() == [1, 2, -3]
    learning.key("r")
    assert learning.state.trail()[:3] == [1, 2, 3]
    learning.choose("run", "Close this run")
    assert learning.state.trail() == [1, 2, -3]
    assert len(learning.workspace.branches) == 1


def test_solvers_side_by_side_share_the_keys_and_end_in_a_table(learning):
    learning.tell("resize", "comparison", 1500, 128)
    learning.choose("solver", "Compare")
    assert learning.submit() == ""
    learning.key("Right", "Right")
    assert [player.state.step for player in learning.workspace.playback.players] == [2, 2]
    learning.key("End")
    assert " ".join(learning.words["comparison"][8:]) == (
        "DPLL SAT 34 8 10 3 0 0 Simple CDCL SAT 17 3 8 1 1 0"
    )
    learning.key("Left")
    assert [player.state.step for player in learning.workspace.playback.players] == [33, 17]


def test_a_technique_changes_the_run(desk):
    desk.open(TRACES / "learning.cnf", "CDCL")
    assert desk.submit(desk.tell("techniques"), preset="Plain CDCL") == ""
    assert desk.workspace.run.spec.switches["decisions"] == "ordered"
    desk.submit(desk.tell("techniques"), restarts="luby")
    values = {field["key"]: field["value"] for field in desk.tell("techniques")["fields"]}
    assert (values["preset"], values["restarts"]) == ("Your own mix", "luby")


@pytest.mark.parametrize("number", range(1, len(lessons()) + 1))
def test_a_lesson_stops_at_each_caption(desk, number):
    desk.choose("examples", f"{number}. ")
    captions = lessons()[number - 1].captions
    desk.command("toggle")
    desk.until(lambda: not desk.workspace.playback.playing, seconds=5)
    desk.settle()
    for caption in captions[1:]:
        assert desk.state.step == caption.step
        assert caption.text in desk.banner
        if question := caption.question:
            assert question.answer not in desk.banner
            desk.workspace.guide.answers[desk.workspace.guide.index] = question.correct
        desk.key("n")
    desk.key(*"n" * len(lessons()[number - 1].tasks))
    guide = desk.workspace.guide
    assert guide.lesson is lessons()[number] if number < len(lessons()) else guide is None
