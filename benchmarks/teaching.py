"""Times puzzles, boards and "Why unsatisfiable?", the last beside python-sat's MUSX.

python -m benchmarks.teaching [UNSATISFIABLE_FILE...]
"""

import statistics
import sys
import time
from collections.abc import Callable
from types import SimpleNamespace
from typing import TypeVar

from pysat.examples.musx import MUSX
from pysat.formula import WCNF

from viska_sat.formula.loading import load
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.events import Event
from viska_sat.solvers.packing import pack
from viska_sat.solvers.refutation.core import used_clauses
from viska_sat.solvers.refutation.minimal import minimal_core
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.history import History
from viska_sat.timeline.state import SearchState
from viska_sat.views.boards.board import BoardView
from viska_sat.views.picture import Picture
from viska_sat.views.view import Moment

T = TypeVar("T")


def timed(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    start = time.process_time()
    return work(*arguments), time.process_time() - start


class Patience:
    """Never cancels, and notes the longest time for which it was not asked."""

    def __init__(self) -> None:
        self.longest, self._last = 0.0, time.process_time()

    def __call__(self) -> bool:
        now = time.process_time()
        self.longest, self._last = max(self.longest, now - self._last), now
        return False


def board(kind: str) -> None:
    problem, making = timed(generate, kind, {})
    spec, state, view = SolverSpec("dpll"), SearchState(problem.cnf), BoardView()
    events: list[Event] = []
    make_solver(problem.cnf, spec, SimpleNamespace(handle_event=events.append)).solve()
    moment, draws = Moment(problem, spec, state, History()), []
    for event in events:
        state.apply(pack([event]))
        draws.append(timed(view.draw, moment, Picture(850, 600))[1] * 1000)
    print(
        f"{problem.title}: generated in {making * 1000:.1f} ms; first draw {draws[0]:.1f} ms, "
        f"then median {statistics.median(draws):.2f} ms, most {max(draws[1:]):.2f} ms"
    )


def blame(path: str) -> None:
    problem, patience = load(path), Patience()
    refutation, tracing = timed(used_clauses, problem.cnf, None, patience)
    minimal, shrinking = timed(minimal_core, problem.cnf, refutation.core, patience)
    soft = WCNF()
    for clause_id in refutation.core:
        soft.append(problem.cnf.signed_clause(clause_id), weight=1)
    with MUSX(soft, verbosity=0) as peer:
        theirs, their_time = timed(peer.compute)
    print(
        f"{problem.title}: {len(refutation.core)} of {problem.cnf.num_clauses} clauses used "
        f"({tracing:.2f} s); minimal {len(minimal)} ({shrinking:.2f} s), "
        f"MUSX {len(theirs)} ({their_time:.2f} s); cancels within {patience.longest * 1000:.0f} ms"
    )


if __name__ == "__main__":
    for name in ("sudoku", "queens", "pigeons", "colouring"):
        board(name)
    for file in sys.argv[1:]:
        blame(file)
