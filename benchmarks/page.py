"""A run as one page: its size, the time to write it, and the time until a step appears.

python -m benchmarks.page [FILE...]

It measures every lesson, then 1,000 steps of some generated formulas and of each FILE. The
baseline for size is the SVG on screen, summed over the steps. A step's time runs in Chromium from
the key's event until after the next frame is painted; the baseline is a key that does nothing.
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

STEPS, PRESSES = 1_000, 8
CDCL = SolverSpec("cdcl", WINDOW_SWITCHES)
_STOPWATCH = """() => addEventListener("keydown", (event) => {
  window.painted = new Promise((done) =>
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - event.timeStamp))));
}, true)"""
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


def pressed(page, processes, keys):
    """Each key's time in milliseconds, and the mean CPU time of all the browser's processes."""

    def cpu_seconds():
        found = processes.send("SystemInfo.getProcessInfo")["processInfo"]
        return {process["id"]: process["cpuTime"] for process in found}

    before = cpu_seconds()
    times = [page.keyboard.press(key) or page.evaluate("painted") for key in keys]
    spent = sum(now - before.get(process, now) for process, now in cpu_seconds().items())
    return times, 1000 * spent / len(keys)


def timings(page, processes):
    """Those of a step in the costliest tab, and of a dead key."""
    page.evaluate(_STOPWATCH)
    by_tab = []
    for tab in range(1, page.locator("#tabs button").count() + 1):
        pressed(page, processes, [str(tab)])
        by_tab.append(pressed(page, processes, ["ArrowRight"] * PRESSES + ["ArrowLeft"] * PRESSES))
    for times, cpu in (max(by_tab, key=lambda one: one[1]), pressed(page, processes, "q" * 20)):
        yield f"{statistics.median(times):.0f}, {max(times):.0f}, {cpu:.0f}"


def main(files):
    print("| Run | Steps | KB | Unshared, KB | Written in, CPU s | Opens in, ms |", end="")
    print(" A step: median, worst, CPU ms | A dead key: median, worst, CPU ms |")
    print("| --- |" + " ---: |" * 7)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        processes, path = browser.new_browser_cdp_session(), Path(folder) / "run.html"
        for title, problem, spec, lesson, first in cases(files):
            start = time.process_time()
            with closing(fresh_batches(problem, spec)) as batches:
                replay = Replay(problem, spec, batches, first, None if lesson else first + STEPS)
                path.write_text(page_html(replay, lesson), "utf-8")
            seconds, end = time.process_time() - start, replay.moment.state.step
            with opened(browser, path, f"#step={(first + end) // 2}") as page:
                opening = ready(page).evaluate("performance.now()")
                step, dead_key = timings(page, processes)
                steps, unshared = (
                    int(page.get_attribute("#slider", "max")),
                    page.evaluate(_UNSHARED),
                )
            size = path.stat().st_size
            print(
                f"| {title} | {steps:,} | {size / 1000:,.0f} | {unshared / 1000:,.0f} "
                f"| {seconds:.1f} | {opening:,.0f} | {step} | {dead_key} |",
                flush=True,
            )


if __name__ == "__main__":
    main(sys.argv[1:])
