"""Playback, overview, seeking and memory of the timeline, with no Godot.

python -m benchmarks.timeline FILE... [--generated] [--flat SECONDS]

Each formula is measured in a process of its own, with `cdcl` as the window starts it. A frame is
one `tick` with a budget of 3 ms, and then sleep until the next is due. Ticks and drawing are timed
by the thread's CPU time, and all else by the clock.
"""

import argparse
import math
import multiprocessing
import random
import resource
import statistics
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import psutil  # type: ignore[import-untyped]

from benchmarks.formulas import large_circuit
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load
from viska_sat.formula.problem import Problem
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.timeline.player import Player
from viska_sat.views.picture import Picture
from viska_sat.views.search_tree.view import SearchTreeView
from viska_sat.views.view import Moment

SPEC = SolverSpec("cdcl", WINDOW_SWITCHES)
BUDGET = 0.003
EVENTS = 10_000_000
PLAY_SECONDS, SOLVE_SECONDS = 4, 6


def frames(
    player: Player, rate: int, done: Callable[[], bool], budget: float = BUDGET
) -> list[float]:
    """Tick at this frame rate until done, and give each tick's seconds."""
    ticks, before = [], time.perf_counter()
    while True:
        now, work = time.perf_counter(), time.thread_time()
        player.tick(now - before, budget)
        ticks.append(time.thread_time() - work)
        assert not player.failure, player.failure
        if done():
            return ticks
        before = now
        time.sleep(max(0, now + 1 / rate - time.perf_counter()))


def spread(seconds: list[float]) -> str:
    ordered = sorted(seconds)
    figures = (statistics.median(ordered), ordered[len(ordered) * 99 // 100], ordered[-1])
    return "median {:.1f}, 99th percentile {:.1f}, worst {:.1f} ms".format(
        *(1000 * figure for figure in figures)
    )


def playback(problem: Problem, speed: float, rate: int, budget: float = BUDGET) -> None:
    with Player(problem, SPEC) as player:
        player.seek_conflict(100)
        player.wait()
        player.speed, first, start = speed, player.state.step, time.perf_counter()
        player.resume()
        ticks = frames(
            player,
            rate,
            lambda: not player.playing or time.perf_counter() > start + PLAY_SECONDS,
            budget,
        )
        reached = (player.state.step - first) / (time.perf_counter() - start)
    asked = f"{speed:,.0f} events/s at {rate} frames/s and {1000 * budget:.0f} ms"
    print(f"  {asked}: {reached:,.0f}; tick {spread(ticks)}")


def overview(problem: Problem) -> None:
    """The same conflicts, with nobody listening and at top speed."""
    start = time.perf_counter()
    solver = CdclSolver(problem.cnf, switches=WINDOW_SWITCHES, time_limit=SOLVE_SECONDS)
    with suppress(LimitReached):
        solver.solve()
    alone, conflicts = time.perf_counter() - start, solver.statistics()["conflicts"]
    del solver
    start = time.perf_counter()
    with Player(problem, SPEC) as player:
        player.speed = math.inf
        player.resume()
        ticks = frames(player, 60, lambda: player.state.counters.conflicts >= conflicts)
        watched = time.perf_counter() - start
    print(
        f"  {conflicts:,} conflicts: alone {alone:.2f} s, in overview {watched:.2f} s "
        f"({watched / alone:.2f} times); tick {spread(ticks)}"
    )


def seeking(problem: Problem) -> None:
    with Player(problem, SPEC) as player:
        player.seek(EVENTS)
        player.wait()
        last, rng = player.state.step, random.Random(1)
        view, moment = SearchTreeView(), Moment(problem, SPEC, player.state, player.history)
        works, waits, ticks, draws = [], [], [], []
        for _ in range(100):
            step, start = rng.randrange(last), time.perf_counter()
            player.seek(step)
            these = frames(player, 60, lambda: player.progress is None)
            waits.append(time.perf_counter() - start)
            works.append(sum(these))
            ticks += these
            assert player.state.step == step
            start = time.thread_time()
            view.draw(moment, Picture(850, 600))
            draws.append(time.thread_time() - start)
        spool = player.store.spool
        print(f"  seek in {last:,} events, work: {spread(works)}")
        print(f"    until shown at 60 frames/s: {spread(waits)}; tick {spread(ticks)}")
        print(f"    drawing the search tree: {spread(draws)}")
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"    peak memory {peak:.0f} MB, spilled {spool.disk_bytes / 2**20:.0f} MB")


def measure(path: Path | None) -> None:
    problem = large_circuit() if path is None else load(path)
    print(
        f"{problem.title}: {problem.cnf.num_vars:,} variables, {problem.cnf.num_clauses:,} clauses"
    )
    seeking(problem)
    playback(problem, 200_000, 15)
    playback(problem, 200_000, 15, 2 * BUDGET)
    playback(problem, 1_000_000, 60)
    overview(problem)


def flat_memory(seconds: int) -> None:
    """Runs that never end, in full detail, with the memory after each tenth of the time."""
    holes = 14
    places = [[holes * pigeon + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    apart = [[-a[h], -b[h]] for a in places for b in places if a < b for h in range(holes)]
    for title, clauses, spec in (
        ("brute force on 50 variables", [[50], [-50]], SolverSpec("brute-force")),
        ("cdcl on 15 pigeons", places + apart, SPEC),
    ):
        with Player(Problem(Cnf.from_lists(clauses)), spec) as player:
            player.speed = 1_000_000
            player.resume()
            sizes = []
            for _ in range(10):
                frames(player, 60, _after(seconds / 10))
                sizes.append(f"{psutil.Process().memory_info().rss / 2**20:.0f}")
            print(f"{title}, {player.state.step:,} events in {seconds} s: {' '.join(sizes)} MB")


def _after(seconds: float) -> Callable[[], bool]:
    end = time.perf_counter() + seconds
    return lambda: time.perf_counter() > end


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--generated", action="store_true", help="add the large circuit")
    parser.add_argument("--flat", type=int, metavar="SECONDS", help="watch memory in long runs")
    arguments = parser.parse_args()
    for path in arguments.files + [None] * arguments.generated:
        process = multiprocessing.Process(target=measure, args=(path,))
        process.start()
        process.join()
        if process.exitcode:
            raise SystemExit(1)
    if arguments.flat:
        flat_memory(arguments.flat)


if __name__ == "__main__":
    main()
