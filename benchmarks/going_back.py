"""Going back in a long run at top speed, with the window's frames and no Godot.

python -m benchmarks.going_back [--seconds 600] [--wall] [--seeks 20] [--connect HOST:PORT] FILE...

For the baseline, run this file with a release's Python, and `--seeks 1`. The run lasts `--seconds`
of processor time (of wall time with `--wall`, or on a service). Each time is by the wall, and then
in brackets by this process's processor time.
"""

import argparse
import math
import random
import resource
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from viska_sat import RemoteRunner, SolverRunner, SolverSpec, load
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.timeline.player import Player

#: What the engine leaves between frames that draw nothing, and the window's budget in each.
FRAME_SECONDS, TICK_SECONDS = 0.0069, 0.0025
saving_seconds: list[float] = []


def count_saving() -> None:
    from viska_sat.solvers.checkpoints.keeper import Keeper

    end_saving = Keeper.end_saving

    def counted(keeper: Keeper, tail: int) -> None:
        end_saving(keeper, tail)
        saving_seconds.append(keeper._costs[-1][0])

    Keeper.end_saving = counted  # type: ignore[assignment, method-assign]


def frame(player: Player) -> None:
    start = time.perf_counter()
    player.tick(FRAME_SECONDS, TICK_SECONDS)
    time.sleep(max(0, start + FRAME_SECONDS - time.perf_counter()))


def wait_after(player: Player, move: Callable[[], None]) -> tuple[float, float]:
    wall, processor = time.perf_counter(), time.process_time()
    move()
    while player.progress is not None:
        frame(player)
    assert not player.failure and not player.state.overview, player.failure
    return time.perf_counter() - wall, time.process_time() - processor


def worst(player: Player, conflicts: list[int]) -> str:
    waits = []
    for conflict in conflicts:
        waits.append(wait_after(player, partial(player.seek_conflict, conflict)))
        assert player.state.counters.conflicts == conflict
    return "{:.2f} s ({:.2f})".format(*map(max, zip(*waits, strict=True)))


def measure(path: str, seconds: float, wall: bool, seeks: int, service: str | None) -> None:
    problem, rng = load(path), random.Random(1)
    clock = time.perf_counter if wall or service else time.process_time
    runner = partial(RemoteRunner, service) if service else SolverRunner
    saving_seconds.clear()
    with Player(problem, SolverSpec("cdcl", WINDOW_SWITCHES), runner) as player:
        player.speed, start, recent = math.inf, clock(), 1
        wall_before, before = time.perf_counter(), time.process_time()
        player.resume()
        while clock() - start < seconds and not player.finished:
            frame(player)
            if clock() - start < seconds - 10:
                recent = player.state.counters.conflicts
        last, taken = player.state.counters.conflicts, time.process_time() - before
        run = f"{time.perf_counter() - wall_before:.0f} s ({taken:.0f})"
        cost = sum(saving_seconds) / taken
        disk = player.checkpoints.shelf.disk_bytes if saving_seconds else 0
        wait_after(player, player.pause)
        back = wait_after(player, partial(player.step_by, "conflict", -1))
        cells = [
            problem.title.partition(".")[0], run, f"{last:,}",
            "{:.2f} s ({:.2f})".format(*back),
            worst(player, [rng.randint(recent, last) for _ in range(seeks)]),
            worst(player, [rng.randint(1, last) for _ in range(seeks)]),
            f"{cost:.1%}", f"{disk / 1e6:,.0f} MB",
            f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:.0f} MB",
        ]  # fmt: skip
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--wall", action="store_true")
    parser.add_argument("--seeks", type=int, default=20)
    parser.add_argument("--connect")
    args = parser.parse_args()
    with suppress(ImportError):  # The first release has no checkpoints.
        count_saving()
    print(
        "| Formula | Run | Conflicts | One back | Last 10 s, worst | Anywhere, worst "
        "| Saving | Disk | Peak memory |"
    )
    print("| --- " * 9 + "|", flush=True)
    for path in args.files:
        measure(path, args.seconds, args.wall, args.seeks, args.connect)


if __name__ == "__main__":
    main()
