"""Real runs to draw, for the tests of the graphs, the charts and the exports."""

import random
import time
from contextlib import suppress
from pathlib import Path

from viska_sat.drawing.picture import Picture
from viska_sat.events.packing import pack
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import load
from viska_sat.formula.problem import Problem
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.state.fold import Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import SearchState
from viska_sat.views.view import Moment

TRACES = Path(__file__).parents[1] / "data/traces"


class _EnoughError(Exception):
    pass


def traced(name):
    return load(TRACES / f"{name}.cnf")


def random_problem(variables, seed=1):
    chance = random.Random(seed)
    clauses = [
        [
            variable * chance.choice((1, -1))
            for variable in chance.sample(range(1, variables + 1), 3)
        ]
        for _ in range(int(variables * 4.3))
    ]
    return Problem(Cnf.from_lists(clauses, variables))


def moments(problem, solver="simple-cdcl", most=2000):
    """The moment after each step. They share one state, so use each before taking the next.

    `solver` is a spec, or the name of a solver to run as the window does.
    """
    spec = solver
    if isinstance(solver, str):
        spec = SolverSpec(solver, WINDOW_SWITCHES if solver == "cdcl" else {})
    steps = []

    class Listener:
        def handle_event(self, event):
            steps.append(pack([event]))
            if len(steps) >= most:
                raise _EnoughError

    with suppress(_EnoughError):
        make_solver(problem.cnf, spec, Listener()).solve()
    state, history = SearchState(problem.cnf, choices=spec.choices), History()
    fold = Fold(history)
    for words in steps:
        state.fold(fold, words, 0)
        yield Moment(problem, spec, state, history)


def moment_at(problem, step, solver="simple-cdcl"):
    if not step:
        return Moment(problem, SolverSpec(solver), SearchState(problem.cnf), History())
    return list(moments(problem, solver, step))[-1]


def drawn(view, moment, size=(850, 600)):
    """The view's picture, once it has settled."""
    while True:
        picture = Picture(*size)
        view.draw(moment, picture)
        if not view.unsettled:
            return picture
        time.sleep(0.01)


def words_of(picture):
    return [text[2] for text in picture.texts]


def place_of(picture, words):
    return next(text[:2] for text in picture.texts if text[2] == words)
