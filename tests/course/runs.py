"""Whole runs, for checking what is said or drawn about them."""

from types import SimpleNamespace

from viska_sat.events.packing import pack
from viska_sat.solvers.catalogue import make_solver
from viska_sat.state.search_state import SearchState

TABS = {"implication-graph", "search-tree", "variables", "charts", "board"}


def events_of(problem, spec):
    events = []
    make_solver(problem.cnf, spec, SimpleNamespace(handle_event=events.append)).solve()
    return events


def state_after(problem, events):
    state = SearchState(problem.cnf)
    state.apply(pack(events))
    return state


def count(events, kind):
    return sum(isinstance(event, kind) for event in events)
