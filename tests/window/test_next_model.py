#: With the line that names the assumptions below it, and without.
NEXT_MODEL = (1405, 324), (1405, 355)


def test_the_button_goes_on_to_the_last_model_under_assumptions(open_window, tmp_path):
    (tmp_path / "two.txt").write_text("a | b\n")
    window = open_window(tmp_path / "two.txt", "--assume", "a", "--speed", "max")
    window.wait_for_title("· SAT —")

    def press():
        for place in NEXT_MODEL:
            window.click(*place)
        return "UNSAT" in window.title()

    window.wait_until(press, "the models to run out")
