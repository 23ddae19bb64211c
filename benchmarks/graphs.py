"""Crossings in the implication graph beside Graphviz `dot`, and the stage's CPU time per drawing.

python -m benchmarks.graphs FOLDER [crossings] [drawing]

FOLDER holds the formulas below, as .cnf.xz. docs/benchmarks/graphs.md gives the method.
"""

import statistics
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from tests.views.crossings import crossings, dot_crossings, strokes
from viska_sat.drawing.picture import Picture
from viska_sat.events.kinds import LearntClause
from viska_sat.formula.loading import load
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.timeline.player import Player
from viska_sat.views.charts.view import ChartsView
from viska_sat.views.implication.view import ImplicationView
from viska_sat.views.search_tree.view import SearchTreeView
from viska_sat.views.variables.view import VariablesView
from viska_sat.views.view import Moment, View

FORMULAS = (
    "cmu-bmc-barrel6", "manol-pipe-f6b", "cmu-bmc-longmult15", "manol-pipe-c9", "minor032",
    "hanoi5", "AProVE09-17", "q_query_3_l37_lambda", "2bitadd_10", "prime4294967297",
)  # fmt: skip
CONFLICTS = range(250, 5001, 250)
#: The stage in a window of 1366×768.
SIZE = (847, 561)
SPEC = SolverSpec("cdcl", WINDOW_SWITCHES)


def conflicts(path: Path) -> Iterator[tuple[Player, Moment]]:
    problem = load(path)
    with Player(problem, SPEC) as player:
        for number in CONFLICTS:
            player.seek_conflict(number)
            player.wait()
            assert player.state.counters.conflicts == number, f"{path} ends before {number}"
            yield player, Moment(problem, SPEC, player.state, player.history)


def step(player: Player) -> None:
    player.seek(player.state.step + 1)
    player.wait()


def timed(view: View, moment: Moment) -> tuple[Picture, float]:
    picture, start = Picture(*SIZE), time.thread_time()
    view.draw(moment, picture)
    return picture, (time.thread_time() - start) * 1000


def tally(moment: Moment) -> tuple[int, ...]:
    """Nodes, edges, our crossings, and dot's two counts."""
    view = ImplicationView()
    picture, _ = timed(view, moment)
    scene = view.scene
    edges = list(zip(scene.tails, scene.heads, strict=True))
    return len(scene.nodes), len(edges), crossings(strokes(picture)), *dot_crossings(edges)


def report_crossings(folder: Path) -> None:
    tables: dict[str, dict[str, list[tuple[int, ...]]]] = {"At the conflict": {}, "Once learnt": {}}
    for name in FORMULAS:
        for player, moment in conflicts(folder / f"{name}.cnf.xz"):
            tables["At the conflict"].setdefault(name, []).append(tally(moment))
            while not isinstance(moment.state.last_event, LearntClause) and not player.finished:
                step(player)
            tables["Once learnt"].setdefault(name, []).append(tally(moment))
    for title, table in tables.items():
        print(f"| {title} | Nodes | Edges | Ours | `dot`, drawn | `dot`, reported |")
        table["All"] = [row for rows in table.values() for row in rows]
        for name, rows in table.items():
            sums = [sum(column) for column in zip(*rows, strict=True)]
            print(f"| {name} |", *(f"{each:,} |" for each in sums))
        print(f"Ratios: {sums[2] / sums[3]:.2f} and {sums[2] / sums[4]:.2f}")


def report_drawing(folder: Path) -> None:
    """A new conflict costs a layout; the steps after it mostly reuse one."""
    times: dict[tuple[str, str], list[float]] = {}
    for name in FORMULAS[:2]:
        views = [ImplicationView(), SearchTreeView(), VariablesView(), ChartsView()]
        for player, moment in conflicts(folder / f"{name}.cnf.xz"):
            while timed(views[2], moment) and views[2].unsettled:
                time.sleep(0.05)
            for later in range(30):
                for view in views:
                    key = (type(view).__name__, "later steps" if later else "a new conflict")
                    times.setdefault(key, []).append(timed(view, moment)[1])
                for _ in range(1 + later // 2):
                    step(player)
            player.seek_conflict(moment.state.counters.conflicts + 100)
            player.wait()
            for view in views:
                key = (type(view).__name__, "a new conflict, playing fast")
                times.setdefault(key, []).append(timed(view, replace(moment, hurried=True))[1])
    print("| View | At | Median ms | 99th percentile |")
    for (view_name, when), each in sorted(times.items()):
        worst = statistics.quantiles(each, n=100, method="inclusive")[98]
        print(f"| {view_name} | {when} | {statistics.median(each):.2f} | {worst:.2f} |")


if __name__ == "__main__":
    PARTS = {"crossings": report_crossings, "drawing": report_drawing}
    for part in sys.argv[2:] or PARTS:
        PARTS[part](Path(sys.argv[1]))
