"""CPU time to draw the graphs and charts, when the state changes on every frame.

The baseline, in the same run, is the clause list: a view that lays nothing out.
python -m benchmarks.graph_views FILE...
"""

import statistics
import sys
import time
from contextlib import closing

from viska_sat.formula.loading import load
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.timeline.player import Player
from viska_sat.views.charts.view import ChartsView
from viska_sat.views.clauses.view import ClausesView
from viska_sat.views.implication.view import ImplicationView
from viska_sat.views.picture import Picture
from viska_sat.views.variables.view import VariablesView
from viska_sat.views.view import Moment, View

FIRST_CONFLICT = 100
FRAMES = 600
STEPS_PER_FRAME = 37


def milliseconds(view: View, moment: Moment) -> float:
    picture = Picture(850, 600)
    start = time.thread_time()
    view.draw(moment, picture)
    return (time.thread_time() - start) * 1000


def measure(path: str) -> None:
    problem, spec = load(path), SolverSpec("cdcl", WINDOW_SWITCHES)
    variables = VariablesView()
    views = [ClausesView(), ImplicationView(), variables, ChartsView()]
    times: list[list[float]] = [[] for _ in views]
    with closing(Player(problem, spec)) as player:

        def moment() -> Moment:
            player.wait()
            return Moment(problem, spec, player.state, player.history, hurried=True)

        start = time.process_time()
        while milliseconds(variables, moment()) and variables.unsettled:
            time.sleep(0.1)
        layout = time.process_time() - start
        player.seek_conflict(FIRST_CONFLICT)
        for _ in range(FRAMES):
            now = moment()
            for view, taken in zip(views, times, strict=True):
                taken.append(milliseconds(view, now))
            player.seek(now.state.step + STEPS_PER_FRAME)
    cells = [
        f"{statistics.median(taken):.2f} / {statistics.quantiles(taken, n=100)[98]:.2f}"
        for taken in times
    ]
    print("|", " | ".join([problem.title, *cells, f"{layout:.1f} s"]), "|")


if __name__ == "__main__":
    print("Milliseconds, median / 99th percentile\n")
    print("| Formula | Clauses | Implication graph | Variables | Charts | Variables' layout |")
    print("| --- " * 6 + "|")
    for argument in sys.argv[1:]:
        measure(argument)
