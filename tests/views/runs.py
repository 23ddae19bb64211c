"""Moments of a run under any solver's spec."""

from contextlib import suppress
from types import SimpleNamespace

from viska_sat.events.packing import pack
from viska_sat.solvers.catalogue import make_solver
from viska_sat.state.fold import Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import SearchState
from viska_sat.views.view import Moment


def moments_of(problem, spec, most=10_000):
    """The start and the moment after each event. They share one state."""
    taken = []

    def take(event):
        taken.append(event)
        if len(taken) > most:
            raise InterruptedError

    with suppress(InterruptedError):
        make_solver(problem.cnf, spec, SimpleNamespace(handle_event=take)).solve()
    state, history = SearchState(problem.cnf), History()
    fold, moment = Fold(history), Moment(problem, spec, state, history)
    yield moment
    for event in taken:
        state.fold(fold, pack([event]), 0)
        yield moment


def moment_after(problem, spec, kind, number=1):
    for moment in moments_of(problem, spec):
        number -= isinstance(moment.state.last_event, kind)
        if not number:
            return moment
    raise AssertionError(f"the run has too few of {kind.__name__}")
