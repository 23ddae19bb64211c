"""Makes the manual's pictures from the real window: python -m tools.record_pictures"""

import subprocess
import tempfile
import time
from pathlib import Path

from tests.window.harness import Screen, Window
from tests.window.support import LEARNING, wait_for_step

IMAGES = Path(__file__).parents[1] / "docs" / "images"
FIRST_UIP_STEP, LAST_STEP = 9, 17
#: Hundredths of a second for which each step of the animation stands.
STEP_DELAY = 130


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Screen() as screen:
        with Window(screen, LEARNING, "--paused") as window:
            frames = []
            for step in range(1, LAST_STEP + 1):
                wait_for_step(window, step - 1)
                window.key("Right")
                window.wait_for_title(f"step {step} |SAT —")
                time.sleep(1.5)
                frames.append(window.screenshot(Path(folder, f"{step}.png")))
        subprocess.run(["convert", frames[FIRST_UIP_STEP - 1], IMAGES / "window.png"], check=True)
        # It opens on the richest step, for viewers that show only the first frame.
        looped = frames[FIRST_UIP_STEP - 1 :] + frames[: FIRST_UIP_STEP - 1]
        options = ["-resize", "1280x", "+dither", "+remap", "-layers", "Optimize"]
        command = ["convert", "-delay", str(STEP_DELAY), *looped, *options, IMAGES / "window.gif"]
        subprocess.run(command, check=True)


if __name__ == "__main__":
    main()
