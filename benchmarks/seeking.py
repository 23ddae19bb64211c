"""Seeking in ten million events, with no Godot, beside playing from the start to the same step.

python -m benchmarks.seeking FILE...

Each formula is measured in a process of its own, with `cdcl` as the window starts it. A frame is
one tick of the window's budget, and then sleep until the next is due.
"""

import multiprocessing
import random
import resource
import statistics
import sys
import time

from viska_sat.formula.loading import load
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.timeline.player import Player
from viska_sat.workspace.lockstep import TICK_SECONDS

EVENTS, SEEKS = 10_000_000, 200
#: What the engine leaves between frames that draw nothing.
FRAME_SECONDS = 0.0069


def seek(player: Player, step: int) -> float:
    """Milliseconds until the cursor is there."""
    start = time.perf_counter()
    player.seek(step)
    while True:
        frame = time.perf_counter()
        player.tick(FRAME_SECONDS, TICK_SECONDS)
        if player.progress is None:
            assert player.state.step == step, player.failure
            return 1000 * (time.perf_counter() - start)
        time.sleep(max(0, frame + FRAME_SECONDS - time.perf_counter()))


def measure(path: str) -> None:
    problem, rng = load(path), random.Random(1)
    with Player(problem, SolverSpec("cdcl", WINDOW_SWITCHES)) as player:
        start = time.perf_counter()
        player.seek(EVENTS)
        player.wait()
        playing, last = 1000 * (time.perf_counter() - start), player.state.step
        waits = [seek(player, rng.randrange(last)) for _ in range(SEEKS)]
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
        print(
            f"| {problem.title.partition('.')[0]} | {last:,} | {statistics.median(waits):.0f} ms "
            f"| {max(waits):.0f} ms | {playing:,.0f} ms | {peak:.0f} MB "
            f"| {player.store.spool.disk_bytes / 1e6:.0f} MB |"
        )


if __name__ == "__main__":
    print("| Formula | Events | Median seek | Worst | Solving that far | Peak memory | On disk |")
    print("| --- " * 7 + "|", flush=True)
    for argument in sys.argv[1:]:
        process = multiprocessing.Process(target=measure, args=(argument,))
        process.start()
        process.join()
        if process.exitcode:
            raise SystemExit(1)
