"""A run as one page: its size, the time to write it, and the time until a step appears.

python -m benchmarks.page [FILE...]

It measures every lesson, then 1,000 steps of some generated formulas and of each FILE. The
baseline for size is the SVG on screen at each step, from 20 of them.
A step's time runs in Chromium from
the key's event until after the next frame is painted; the baseline is a key that does nothing.
The last column is the mean for the costliest tab, and depends less on the machine's load.
"""

import statistics
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from benchmarks.formulas import large_circuit
from tests.views.export.page.browser import chromium, opened, ready
from viska_sat.course.lessons import lessons
from viska_sat.formula.loading import load
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.views.export.page.writing import page_html
from viska_sat.views.export.replay import Replay, fresh_batches

STEPS, PRESSES = 1_000, 40
CDCL = SolverSpec("cdcl", WINDOW_SWITCHES)
_STOPWATCH = """() => {
  window.times = [];
  addEventListener("keydown", (event) => requestAnimationFrame(() =>
    setTimeout(() => times.push(performance.now() - event.timeStamp))), true);
}"""


_UNSHARED = """() => {
  const slider = document.getElementById("slider");
  let total = 0, count = 0;
  for (let at = 0; at <= slider.max; at += Math.ceil(slider.max / 20), count++) {
    slider.value = at;
    slider.dispatchEvent(new Event("input"));
    for (const svg of document.querySelectorAll("section > svg")) total += svg.innerHTML.length;
  }
  return (total / count) * slider.max;
}"""


def cases(files):
    """Title, problem, spec, lesson and first step."""
    for lesson in lessons():
        yield f"lesson {lesson.key}", lesson.problem(), lesson.spec, lesson, 0
    pigeons = generate("pigeons", {"pigeons": "7", "holes": "6"})
    yield "7 pigeons, dpll", pigeons, SolverSpec("dpll"), None, 0
    yield "7 pigeons, simple-cdcl", pigeons, SolverSpec("simple-cdcl"), None, 1_000
    yield "circuit of 15,000 variables, cdcl", large_circuit(15_000), CDCL, None, 100_000
    for path in files:
        yield f"{Path(path).name}, cdcl", load(path), CDCL, None, 100_000


def press_times(page, keys):
    page.evaluate("times.length = 0")
    for count, key in enumerate(keys, 1):
        page.keyboard.press(key)
        page.wait_for_function("count => times.length >= count", arg=count)
    return page.evaluate("times")


def cpu_clock(page):
    """Milliseconds that the page's main thread has worked: script, style, layout and paint."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def read():
        metrics = session.send("Performance.getMetrics")["metrics"]
        return 1000 * next(one["value"] for one in metrics if one["name"] == "TaskDuration")

    return read


def main(files):
    print("| Run | Steps | KB | Unshared, KB | Written in, CPU s | Opens in, ms |", end="")
    print(" A step: median, worst, ms | A dead key: median, worst, ms | A step, CPU ms |")
    print("| --- |" + " ---: |" * 8)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        for title, problem, spec, lesson, first in cases(files):
            start = time.process_time()
            with closing(fresh_batches(problem, spec)) as batches:
                replay = Replay(problem, spec, batches, first, None if lesson else first + STEPS)
                html = page_html(replay, lesson)
            seconds, steps = time.process_time() - start, replay.moment.state.step - first
            path = Path(folder) / "run.html"
            path.write_text(html, "utf-8")
            with opened(browser, path, f"#step={first + steps // 2}") as page:
                opening = ready(page).evaluate("performance.now()")
                page.evaluate(_STOPWATCH)
                times, costs, clock = [], [], cpu_clock(page)
                tabs = page.locator("#tabs button").count()
                for tab in range(1, tabs + 1):
                    press_times(page, [str(tab)])
                    half, before = PRESSES // 2 // tabs, clock()
                    times += press_times(page, ["ArrowRight"] * half + ["ArrowLeft"] * half)
                    costs.append((clock() - before) / (2 * half))
                unshared = page.evaluate(_UNSHARED)
                dead = press_times(page, "q" * PRESSES)
            print(
                f"| {title} | {steps:,} | {path.stat().st_size / 1000:,.0f} | "
                f"{unshared / 1000:,.0f} | {seconds:.1f} | {opening:,.0f} | "
                + " | ".join(f"{statistics.median(it):.0f}, {max(it):.0f}" for it in (times, dead))
                + f" | {max(costs):.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main(sys.argv[1:])
