"""The processor time of drawing each panel once, with no Godot.

python -m benchmarks.panels FILE...

`cdcl` runs as the window starts it. "Each step" draws 1,500 steps in a row from step 5,000, as at
a readable speed; "hurried" draws every 100th. Each figure is the best of three passes.
"""

import statistics
import sys
import time
from contextlib import suppress

from viska_sat.drawing.picture import Picture
from viska_sat.events.packing import pack
from viska_sat.formula.loading import load
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.state.fold import Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import SearchState
from viska_sat.views.analysis import AnalysisView
from viska_sat.views.clauses.view import ClausesView
from viska_sat.views.counters import CountersView
from viska_sat.views.pseudocode import PseudocodeView
from viska_sat.views.scores import ScoresView
from viska_sat.views.strip import StripView
from viska_sat.views.trail import TrailView
from viska_sat.views.view import Moment

PANELS = [
    (ClausesView, 327, 279),
    (PseudocodeView, 327, 214),
    (TrailView, 369, 186),
    (AnalysisView, 369, 239),
    (ScoresView, 369, 239),
    (CountersView, 369, 76),
    (StripView, 640, 68),
]
SPEC = SolverSpec("cdcl", WINDOW_SWITCHES)
DRAWN = {"each step": range(5_000, 6_500), "hurried": range(5_000, 60_000, 100)}


class Steps(list):
    def handle_event(self, event):
        self.append(pack([event]))
        if len(self) >= DRAWN["hurried"].stop:
            raise StopIteration


def one_pass(problem, steps, pace):
    state, history = SearchState(problem.cnf), History()
    fold, moment = Fold(history), Moment(problem, SPEC, state, history, hurried=pace == "hurried")
    views = [(kind(), size, []) for kind, *size in PANELS]
    for words in steps[: DRAWN[pace].stop]:
        state.fold(fold, words, 0)
        for view, size, times in views if state.step in DRAWN[pace] else ():
            start = time.thread_time()
            view.draw(moment, Picture(*size))
            times.append(time.thread_time() - start)
    return [statistics.mean(times) * 1000 for _, _, times in views]


def main(paths):
    print("| ms |", " | ".join(kind.__name__.removesuffix("View") for kind, *_ in PANELS), "|")
    for path in paths:
        problem, steps = load(path), Steps()
        with suppress(StopIteration):
            make_solver(problem.cnf, SPEC, steps).solve()
        for pace in DRAWN:
            passes = [one_pass(problem, steps, pace) for _ in range(3)]
            figures = " | ".join(f"{min(times):.3f}" for times in zip(*passes, strict=True))
            print(f"| {problem.title}, {pace} | {figures} |")


if __name__ == "__main__":
    main(sys.argv[1:])
