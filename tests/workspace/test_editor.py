from tests.released.stored import SAMPLES
from tests.workspace.desk import TRACES, Desk
from viska_sat.workspace.user_files import draft_path


def editor(desk):
    desk.command("edit")
    return desk.prompts[-1]


def test_the_open_formula_shows_and_unsaved_text_is_offered_until_it_is_saved(learning, tmp_path):
    learning.tell("check-text", "a ∧ (", True)
    after_a_crash = Desk()
    assert editor(after_a_crash)["unsaved"] == "a ∧ ("
    assert editor(learning)["text"] == (TRACES / "learning.cnf").read_text()
    after_a_crash.tell("save-text", "a ∧ (")
    after_a_crash.frame()
    after_a_crash.pick_file(tmp_path / "mine.txt")
    assert (tmp_path / "mine.txt").read_text("utf-8") == "a ∧ ("
    assert editor(learning)["unsaved"] == ""


def test_typing_something_else_does_not_lose_a_draft(learning):
    learning.tell("check-text", "an hour's work", True)
    editor(learning)
    learning.tell("check-text", "a & b", True)
    learning.tell("solve-text", "a & b")
    learning.settle()
    shown = editor(learning)
    assert (shown["text"], shown["unsaved"]) == ("a & b", "an hour's work")


def test_a_draft_of_version_1_opens(learning):
    draft_path().parent.mkdir(parents=True)
    draft_path().write_bytes((SAMPLES / draft_path().name).read_bytes())
    assert editor(learning)["unsaved"] == "(rain → wet) ∧ (rain |\n"
