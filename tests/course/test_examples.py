"""What each example says to watch for is true of its run."""

from types import SimpleNamespace

from tests.course.runs import TABS, count, events_of
from viska_sat.course.examples import examples
from viska_sat.events import kinds as e
from viska_sat.events.packing import unpack
from viska_sat.events.protocols import OVERVIEW
from viska_sat.events.results import Sat, Unsat
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec

EXAMPLES = {example.key: example for example in examples()}


def run(key):
    return events_of(EXAMPLES[key].problem(), EXAMPLES[key].spec)


def test_each_opens_on_a_tab_that_it_can_fill():
    assert (examples()[0].title, examples()[0].spec.solver) == ("learning.cnf", "simple-cdcl")
    for example in examples():
        assert example.tab in TABS
        assert (example.tab == "board") == (puzzle_of(example.problem()) is not None)


def test_learning():
    events = run("learning")
    jump = events.index(e.BacktrackTo(1))
    assert count(events, e.Conflict) == 1
    assert [type(each) for each in events[jump + 1 : jump + 5]] == [e.Propagate] * 3 + [e.Decide]


def test_propagation():
    events = run("propagation")
    assert events[:2] == [e.Decide(0, True), e.Propagate(1, False, 1)]
    assert count(events, e.Conflict) == 0
    assert (
        count(events_of(EXAMPLES["propagation"].problem(), SolverSpec("brute-force")), e.Eval) == 3
    )


def test_long_jump():
    events = run("long-jump")
    assert count(events[: events.index(e.BacktrackTo(1))], e.Decide) == 4


def test_pigeons():
    events = run("pigeons")
    assert [each.idx for each in events if type(each) is e.Decide] == [0, 0]
    assert events[-1].result == Unsat()
    events = run("five-pigeons")
    assert (count(events, e.Conflict), events[-1].result) == (18, Unsat())


def test_weather():
    assert "(rain → wet)" in EXAMPLES["weather"].problem().names.values()
    assert count(run("weather"), e.Decide) == 0


def test_queens():
    events = run("queens")
    assert count(events[: events.index(e.Decide(0, False))], e.Conflict) == 7


def test_wheel():
    events = run("wheel")
    assert (count(events, e.Conflict), events[-1].result) == (2 * 3, Unsat())


def test_sudoku():
    events = run("sudoku")
    guesses = [each for each in events if type(each) is e.Decide and each.assign]
    assert (len(guesses), count(events, e.Conflict), type(events[-1].result)) == (2, 1, Sat)


def test_random():
    events = []
    handler = SimpleNamespace(
        handle_packed=lambda words: events.extend(unpack(words)), quiet_until=lambda: OVERVIEW
    )
    make_solver(EXAMPLES["random"].problem().cnf, EXAMPLES["random"].spec, handler).solve()
    counters = [each.counters for each in events if type(each) is e.Summary][-1]
    assert counters.conflicts > 2000 and counters.reductions > 2
