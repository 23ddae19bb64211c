"""Places in the 1600×900 window, and what its title and pixels say."""

import re
import subprocess
import time
from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
LEARNING = DATA / "traces" / "learning.cnf"

RESET, BACK, PLAY, STEP, NEXT_CONFLICT = ((x, 850) for x in (56, 126, 246, 370, 462))
STEP_FIELD = (1520, 838)
SEARCH_FIELD = (140, 113)
EXPORT_MENU, FIRST_EXPORT = (1480, 30), (1450, 72)
#: Inside the coloured label of the line above the sentence.
BANNER_PILL = (34, 711)
STAGE = (800, 400)
CONFLICT_COLOUR, PANEL_COLOUR, LIGHT_PANEL_COLOUR = "FF6B5E", "1A1F29", "FFFFFF"


def endless_formula(folder):
    """Brute force needs 2**50 tries for it."""
    path = folder / "endless.cnf"
    path.write_text("p cnf 50 2\n50 0\n-50 0\n")
    return path


def own_threads(window):
    """The threads without a name of their own, by id. Python's are among them."""
    threads = window.threads()
    return {id: thread for id, thread in threads.items() if thread.name == threads[window.pid].name}


def working_thread(window):
    """The id of the side thread that keeps working. Ids wrap around, so order tells nothing."""
    before = {id: thread.cpu_seconds for id, thread in own_threads(window).items()}

    def find():
        for id, thread in own_threads(window).items():
            if id != window.pid and thread.cpu_seconds > before.get(id, 0) + 0.5:
                return id
        return None

    return window.wait_until(find, lambda: f"a thread to work, among {own_threads(window)}")


def paused_step(window):
    return int(window.wait_for_title(r"paused at step (\d+) ")[1])


def wait_for_step(window, step):
    window.wait_for_title(f"paused at step {step} ")


def holds_still(window, seconds=0.7):
    title = window.title()
    time.sleep(seconds)
    return window.title() == title


def pixels(window, *operations):
    command = ["import", "-silent", "-window", str(window.id), "-depth", "8", *operations]
    return subprocess.check_output(command, env=window.screen.environment, timeout=60)


def colour_at(window, x, y):
    text = pixels(window, "-crop", f"1x1+{x}+{y}", "txt:-").decode()
    return re.search(r"#([0-9A-F]{6})", text.splitlines()[-1])[1]


def open_by_dialog(window, path):
    """Ctrl+O, and the path typed into the real file dialog."""
    before = pixels(window, "rgb:-")
    window.key("ctrl+o")
    window.wait_until(lambda: pixels(window, "rgb:-") != before, "the file dialog")
    window.type(str(path))
    window.key("Return")
