"""The real window under Xvfb: first frame, work per frame, pausing, idling and memory.

Run from the project's root: python -m benchmarks.window CNF_FOLDER [PART...]
CNF_FOLDER holds small/uuf100-01.cnf and, under bench/, the three large formulas.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from tests.window.harness import Screen, Window, assert_clean, godot_command

PROBE = Path(__file__).with_name("window_probe.gd")
LARGE = ("uuf250-01", "bmc-1", "manol-pipe-f6b")
TABS = ("implication graph", "search tree", "variables", "charts", "profile")
TOP_SPEED = 2e6
GRID = "39...8.2.....24.....59...8....4.37.61...8...46.72.1....5...29.....14.....1.8...72"
VISKA = (sys.executable, "-m", "viska_sat")

Part = dict[str, Any]


def probe_command(plan: Sequence[Part]) -> list[Any]:
    return list(godot_command("--script", PROBE.resolve(), "--", json.dumps(plan, default=str)))


def play(screen: Screen, plan: Sequence[Part]) -> list[Part]:
    done = subprocess.run(
        probe_command(plan),
        env=screen.environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert_clean(done.stdout + done.stderr)
    return [json.loads(line[5:]) for line in done.stdout.splitlines() if line.startswith("part ")]


def spread(work: Sequence[int]) -> str:
    ordered = sorted(work)
    median, p99 = statistics.median(ordered), ordered[int(0.99 * (len(ordered) - 1) + 0.5)]
    return (
        f"median {median / 1000:5.2f} ms, p99 {p99 / 1000:5.2f} ms, "
        f"worst {ordered[-1] / 1000:5.1f} ms, {len(work)} frames"
    )


def summary(result: Part) -> str:
    pictures = result["pictures"]
    each = sum(result["work"]) / pictures / 1000
    return (
        f"{spread(result['work'])}; {pictures / result['seconds']:.0f} pictures/s of {each:.1f} ms"
    )


def seconds_of(command: Sequence[Any], screen: Screen) -> float:
    start = time.perf_counter()
    subprocess.run(command, env=screen.environment, stdin=subprocess.DEVNULL, capture_output=True)
    return time.perf_counter() - start


def large_files(folder: Path, scratch: Path, tenfold: bool = True) -> list[Path]:
    files = [folder / "bench" / f"{name}.cnf.xz" for name in LARGE]
    if tenfold:
        files.append(scratch / "circuit.cnf")
        subprocess.run([sys.executable, "-m", "benchmarks.formulas", files[-1]], check=True)
    return files


def first_frame(screen: Screen, folder: Path, scratch: Path) -> None:
    """From starting the command until a screenshot of the filled window is on disk."""
    (scratch / "project.godot").write_text(
        '[rendering]\nrenderer/rendering_method="gl_compatibility"\n'
    )
    (scratch / "quit.gd").write_text("extends SceneTree\nfunc _process(_delta):\n\treturn true\n")
    empty = godot_command("--audio-driver", "Dummy", "--script", "quit.gd", project=scratch)
    print(f"baseline, an empty project: {min(seconds_of(empty, screen) for _ in range(3)):.2f} s")
    sudoku, shot = scratch / "sudoku.cnf", scratch / "shot.png"
    subprocess.run([*VISKA, "generate", "sudoku", GRID, "-o", sudoku], check=True)
    for file in (None, sudoku, *large_files(folder, scratch)):
        times = []
        for _ in range(3):
            start = time.time()
            seconds_of([*VISKA, *filter(None, [file]), "--screenshot", shot], screen)
            times.append(shot.stat().st_mtime - start)
        print(f"{file.name if file else 'the example':24} {statistics.median(times):.2f} s")
    (dialog,) = play(screen, [{"generate": "Sudoku…", "values": {"grid": GRID}}])
    print(f"a Sudoku from the dialog, until it is on screen: {dialog['seconds']:.2f} s")


def loading(screen: Screen, folder: Path, scratch: Path) -> None:
    """Frames while a large packed file loads into a window that is already open."""
    formula = scratch / "large.cnf"
    subprocess.run([sys.executable, "-m", "benchmarks.formulas", formula, "2000000"], check=True)
    size = formula.stat().st_size
    subprocess.run(["xz", "-1", formula], check=True)
    (opened,) = play(screen, [{"formula": f"{formula}.xz"}])
    print(f"{size / 1e6:.0f} MB as .xz: {spread(opened['loading'])}")


def classroom(screen: Screen, folder: Path, scratch: Path) -> None:
    formula = folder / "small" / "uuf100-01.cnf"
    for solver in ("brute-force", "dpll", "simple-cdcl", "cdcl"):
        plan: list[Part] = [
            {"solver": solver, "formula": formula, "speed": 60, "seconds": 15},
            {"speed": 1000, "seconds": 1, "press": True},
        ]
        playing, pressed = play(screen, plan)
        slipped = pressed["slipped"]
        print(f"{solver:12} {summary(playing)}; {slipped} steps after the key press")
    three = {"first": "DPLL", "second": "Simple CDCL", "third": "CDCL"}
    speeds = (60, 10_000, TOP_SPEED)
    plan = [{"formula": folder / "bench" / "uuf250-01.cnf.xz", "compare": three}]
    results = play(screen, plan + [{"speed": speed, "seconds": 8} for speed in speeds])
    for speed, result in zip(speeds, results[1:], strict=True):
        print(f"three side by side at {speed:>9,.0f}/s: {summary(result)}")


def industrial(screen: Screen, folder: Path, scratch: Path) -> None:
    speeds = (60, 10_000, 1_000_000, TOP_SPEED)
    for file in large_files(folder, scratch):
        cases = [(speed, tab) for speed in speeds for tab in range(len(TABS) - 1)]
        # Last, since the profile's own solve goes on once its tab has been opened.
        cases += [(speed, TABS.index("profile")) for speed in (60, TOP_SPEED)]
        plan: list[Part] = [{"solver": "cdcl", "formula": file}]
        plan += [{"tab": tab + 1, "speed": speed, "seconds": 6} for speed, tab in cases]
        _, *results = play(screen, plan)
        print(file.name)
        for (speed, tab), result in zip(cases, results, strict=True):
            rate = result["steps"] / result["seconds"]
            print(f"  {TABS[tab]:18}{rate:>12,.0f} of {speed:>9,.0f}/s  {summary(result)}")
        print(f"  all: {spread([spent for result in results for spent in result['work']])}")


def overview(screen: Screen, folder: Path, scratch: Path) -> None:
    from viska_sat.solvers.switches import WINDOW_SWITCHES

    switches = [f"--{name}={choice}" for name, choice in WINDOW_SWITCHES.items()]
    for file in large_files(folder, scratch, tenfold=False):
        alone = statistics.median(
            seconds_of([*VISKA, "solve", file, *switches], screen) for _ in range(3)
        )
        rush = {"formula": file, "tab": 4, "speed": TOP_SPEED, "seconds": 200, "to_end": True}
        results = play(screen, [{"solver": "cdcl"}, rush, rush, rush])
        watched = statistics.median(result["seconds"] for result in results[1:])
        print(f"{file.name:24} solve {alone:.2f} s, window {watched:.2f} s, {watched / alone:.2f}×")


def watch_memory(window: Window, seconds: int, samples: int = 6) -> str:
    sizes = []
    for _ in range(samples):
        time.sleep(seconds / samples)
        sizes.append(f"{window.memory() / 1e6:.0f}")
    return f"{' '.join(sizes)} MB over {seconds} s"


def idling(screen: Screen, folder: Path, scratch: Path) -> None:
    formula = scratch / "fifty.cnf"
    formula.write_text("p cnf 50 2\n50 0\n-50 0\n")
    with Window(screen, formula, "--solver", "brute-force", "--speed", "max") as window:
        print(f"brute force on 50 variables, top speed: {watch_memory(window, 60)}")
        window.key("space")
        window.wait_for_title("paused")
        time.sleep(2)
        before = window.cpu_seconds()
        memory = watch_memory(window, 30)
        print(f"paused: {(window.cpu_seconds() - before) / 30:.1%} of a core, {memory}")


def soak(screen: Screen, folder: Path, scratch: Path) -> None:
    """A formula that the solver will not finish, in full detail for half an hour."""
    formula = scratch / "hard.cnf"
    subprocess.run([*VISKA, "generate", "random", "600", "2700", "-o", formula], check=True)
    with Window(screen, formula, "--speed", "200000", "--resolution", "1280x720") as window:
        print(watch_memory(window, 1800, 10), flush=True)
        window.key("space")
        print(window.wait_for_title("paused at step .* —")[0])


PARTS: dict[str, Callable[[Screen, Path, Path], None]] = {
    part.__name__: part
    for part in (first_frame, loading, classroom, industrial, overview, idling, soak)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; all but soak by default")
    args = parser.parse_args()
    for name in args.parts or list(PARTS)[:-1]:
        print(f"\n{name}", flush=True)
        with Screen() as screen, tempfile.TemporaryDirectory() as scratch:
            PARTS[name](screen, args.folder.resolve(), Path(scratch))


if __name__ == "__main__":
    main()
