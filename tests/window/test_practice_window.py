from tests.window.support import LEARNING, pixels, wait_for_step
from viska_sat.cli.main import main

#: In the 1600×900 window: the second literal of c1, and the first button of the practice bar.
SECOND_OF_C1, FIRST_VERB = (140, 152), (70, 751)


def test_a_run_is_practised_with_clicks_and_keys_and_saved(open_window, tmp_path):
    (tmp_path / "begun.txt").write_text("decide 1\ndecide 3\n")
    window = open_window(LEARNING, "--answer", tmp_path / "begun.txt", "--speed", "20")
    wait_for_step(window, 1)
    window.key("End", "Right")  # Neither takes the student's step.
    window.click(*SECOND_OF_C1)
    wait_for_step(window, 2)
    window.click(*FIRST_VERB)
    window.key("3", "Return", "5", "Return", "d", "3", "Return")
    wait_for_step(window, 3)
    moves = "p 2 , 5 , p 5 , 6 , p 4 , 7 , c 6 , r 7 , r 6 , l Right Right , "
    moves += "p 7 , 5 , p 2 , 3 , p 3 , 4 , d minus 6 , d 7 ,"
    window.key(*moves.replace(",", "Return").split())
    window.wait_for_title("· SAT —")

    saved = tmp_path / "answer.txt"
    save_by_dialog(window, saved)
    text = saved.read_text(encoding="utf-8")
    assert "1 slip (1 in propagating)" in text and "c3 is not unit" in text and "decide -6" in text
    assert main(["check", str(LEARNING), str(saved)]) == 0

    window.key("q")
    wait_for_step(window, 0)


def save_by_dialog(window, path):
    before = pixels(window, "rgb:-")
    window.key("ctrl+s")
    window.wait_until(lambda: pixels(window, "rgb:-") != before, "the file dialog")
    window.key("ctrl+a")
    window.type(str(path))
    window.key("Return")
    window.wait_until(path.exists, "the saved answer")
