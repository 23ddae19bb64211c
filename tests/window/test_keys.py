import os
import signal
import time

import pytest

from tests.window import support
from tests.window.support import (
    DATA,
    LEARNING,
    colour_at,
    endless_formula,
    holds_still,
    own_threads,
    paused_step,
    pixels,
    wait_for_step,
)


def test_it_opens_paused_on_an_example_and_steps_one_at_a_time(open_window):
    window = open_window()
    window.wait_for_title("^learning.cnf · simple-cdcl · paused at step 0 — ViskaSAT$")
    window.key("Right")
    wait_for_step(window, 1)
    assert holds_still(window)
    for key, step in (("shift+Right", 7), ("Left", 6), ("ctrl+Left", 3), ("Home", 0)):
        window.key(key)
        wait_for_step(window, step)
    window.key("End")
    window.wait_for_title("· SAT —")
    window.key("Return")
    window.wait_for_title("running")


def test_space_pauses_the_picture_and_the_solver_and_resumes_them(open_window, tmp_path):
    window = open_window(endless_formula(tmp_path), "--solver", "brute-force", "--speed", "max")
    window.wait_for_title("running")
    solver_id = support.working_thread(window)

    def solver():
        return window.threads()[solver_id]

    window.key("space")
    step = paused_step(window)
    time.sleep(1)
    picture, spent = pixels(window, "rgb:-"), solver().cpu_seconds
    assert holds_still(window, 1)
    assert paused_step(window) == step
    assert pixels(window, "rgb:-") == picture
    assert (solver().state, solver().cpu_seconds) == ("S", spent)
    window.key("space")
    window.wait_for_title("running")
    window.wait_until(lambda: solver().cpu_seconds > spent + 0.05, "the solver to work again")
    window.key("space")
    assert paused_step(window) > step


def test_space_after_a_click_on_step_does_not_step_again(open_window):
    window = open_window(LEARNING, "--paused", "--speed", "0.001")
    wait_for_step(window, 0)
    window.click(*support.STEP)
    wait_for_step(window, 1)
    window.key("space")
    window.wait_for_title("running")
    window.key("space")
    assert paused_step(window) == 1
    for button, step in ((support.NEXT_CONFLICT, 7), (support.BACK, 6), (support.RESET, 0)):
        window.click(*button)
        wait_for_step(window, step)


@pytest.mark.parametrize("second_press", ["key", "keydown"])
def test_space_counts_once_in_the_frame_of_its_last_release(open_window, second_press):
    window = open_window(LEARNING, "--paused", "--speed", "0.001")
    wait_for_step(window, 0)
    try:
        window.xdotool("keydown", "space")
        window.wait_for_title("running")
        os.kill(window.pid, signal.SIGSTOP)  # one long frame
        window.xdotool("keyup", "space", "sleep", 0.05, second_press, "space")
        os.kill(window.pid, signal.SIGCONT)
        assert paused_step(window) == 0
        repeating_until = time.monotonic() + 1.5
        while time.monotonic() < repeating_until:
            assert "paused" in window.title()
    finally:
        window.xdotool("keyup", "space")


def test_a_text_field_keeps_space_and_enter_to_itself(open_window):
    window = open_window(LEARNING, "--paused")
    wait_for_step(window, 0)
    window.click(*support.SEARCH_FIELD)
    window.key("space", "x", "Right", "Escape")
    window.click(*support.STEP_FIELD)
    window.key("ctrl+a", "9", "Return")
    wait_for_step(window, 9)
    assert holds_still(window)
    window.drag(900, 850, 590, 850)
    wait_for_step(window, 0)


def test_a_bad_file_shows_its_error_and_keeps_the_run(open_window, tmp_path):
    window = open_window(endless_formula(tmp_path), "--solver", "brute-force", "--step", "5")
    wait_for_step(window, 5)
    with_a_solver = len(own_threads(window))
    support.open_by_dialog(window, DATA / "inputs" / "typo.cnf")
    window.wait_until(
        lambda: colour_at(window, *support.BANNER_PILL) == support.CONFLICT_COLOUR, "the error"
    )
    window.key("Right")
    window.wait_for_title("^endless.cnf · brute-force · paused at step 6 ")
    support.open_by_dialog(window, DATA / "traces" / "pigeons.cnf")
    window.wait_for_title("^pigeons.cnf · brute-force · running")
    window.key("End")
    window.wait_for_title("UNSAT")
    window.wait_until(
        lambda: len(own_threads(window)) < with_a_solver,
        "both solvers' threads to end",
    )


def test_closing_a_running_window_is_clean(open_window, tmp_path):
    window = open_window(endless_formula(tmp_path), "--solver", "brute-force", "--speed", "max")
    window.wait_for_title("running")
    assert window.close() == ""


def test_a_typed_formula_is_solved_and_the_theme_changes(open_window):
    window = open_window()
    wait_for_step(window, 0)
    before = pixels(window, "rgb:-")
    window.key("ctrl+e")
    window.wait_until(lambda: pixels(window, "rgb:-") != before, "the editor")
    window.key("ctrl+a")
    window.type("a & !a")
    window.key("ctrl+Return")
    window.wait_for_title("^typed formula · ")
    window.key("End", "t")
    window.wait_for_title("UNSAT")
    window.wait_until(
        lambda: colour_at(window, 20, 600) == support.LIGHT_PANEL_COLOUR, "the light theme"
    )


@pytest.mark.parametrize("keys", [["Escape"], ["Down", "Return", "Escape"]], ids=["left", "used"])
def test_a_submenu_gives_the_keys_back_and_the_window_closes_over_a_dialog(open_window, keys):
    window = open_window()
    wait_for_step(window, 0)
    for place in (support.EXPORT_MENU, support.FIRST_EXPORT):
        before = pixels(window, "rgb:-")
        window.click(*place)
        window.wait_until(lambda old=before: pixels(window, "rgb:-") != old, "the menu")
        time.sleep(0.5)
    for key in keys:
        window.key(key)
        time.sleep(1)
    window.key("Right")
    wait_for_step(window, 1)
    window.key("g")
    window.wait_until(lambda: colour_at(window, 20, 600) != support.PANEL_COLOUR, "the shade")
    assert window.close() == ""
