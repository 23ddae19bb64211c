"""Seeded random keys and clicks in the real window: python -m tests.window.monkey COUNT SEED."""

import random
import sys
from pathlib import Path

from tests.window.harness import Screen, Window, assert_clean, godot_command
from tests.window.support import own_threads

MOVES = "space Right Right Left shift+Right shift+Left ctrl+Right ctrl+Left Next Prior Home End"
ANSWERS = "Escape Escape Escape Down Down Return plus plus minus"
OTHERS = "1 2 3 4 5 6 f g m r n t F1 x ctrl+e ctrl+f ctrl+Return ctrl+plus ctrl+minus ctrl+0"
KEYS = " ".join([MOVES, MOVES, ANSWERS, ANSWERS, OTHERS]).split()
#: Acts for each start of xdotool.
BURST = 5
WIDTH, HEIGHT = 1280, 720
SOLVER_MENU, EXAMPLES_MENU = (680, 25), (900, 25)


def actions(rng, window):
    """The words for xdotool of one act of a user who has no plan."""

    def to(x, y):
        return ["mousemove", "--window", window, x, y]

    def click(button):
        return ["click", "--delay", 0, button]

    x, y, roll = rng.randrange(WIDTH), rng.randrange(HEIGHT), rng.random()
    if roll < 0.45:
        return ["key", rng.choice(KEYS)]
    if roll < 0.53:
        x, y = rng.choice((SOLVER_MENU, EXAMPLES_MENU))
        pick = to(x, y + rng.randrange(30, 180 if x < 800 else 520))
        # The menus are in these places only at the usual size, and with no dialog in the way.
        ready = ["key", "Escape", "sleep", 0.05, "key", "ctrl+0", "sleep", 0.05]
        return [*ready, *to(x, y), *click(1), "sleep", 0.2, *pick, *click(1)]
    if roll < 0.58:
        y = rng.choice((25, HEIGHT - 42))
    if roll > 0.94:
        return [*to(x, y), "mousedown", 1, *to(rng.randrange(WIDTH), y), "mouseup", 1]
    return [*to(x, y), *click(rng.choice((1, 1, 1, 1, 3, 3, 4, 5)))]


def monkey(screen, count, seed):
    """Give the titles seen. The window must still answer, and then close cleanly."""
    rng, titles = random.Random(seed), set()
    with Window(
        screen, command=godot_command("--script", Path(__file__).with_suffix(".gd"))
    ) as window:
        window.wait_for_title("paused")
        with_one_solver = len(own_threads(window)) + 1
        for done in range(0, count, BURST):
            acts = (actions(rng, window.id) for _ in range(min(BURST, count - done)))
            window.xdotool(*(word for act in acts for word in (*act, "sleep", 0.02)))
            titles.add(window.title())
            assert_clean(window.log())

        def is_at_the_start():
            window.xdotool("key", "Escape", "Escape", "Escape", "Home", "sleep", 0.5)
            return "paused at step 0 " in window.title()

        window.wait_until(is_at_the_start, "the window to answer")
        window.xdotool("key", "ctrl+e", "sleep", 1, "key", "ctrl+a", "x", "ctrl+Return")
        window.wait_for_title("^typed formula")
        window.wait_until(lambda: len(own_threads(window)) <= with_one_solver, "threads to end")
    return titles


if __name__ == "__main__":
    with Screen(WIDTH, HEIGHT) as screen:
        seen = monkey(screen, int(sys.argv[1]), int(sys.argv[2]))
    runs = {tuple(title.split(" · ")[:2]) for title in seen}
    print(f"no trouble; {len(seen)} titles, {len(runs)} pairs of formula and solver")
