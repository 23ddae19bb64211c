import pytest

from tests.views.moments import drawn, moment_at, place_of, random_problem, traced, words_of
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as events
from viska_sat.events.packing import pack
from viska_sat.formula.types import Clause
from viska_sat.state.fold import Fold
from viska_sat.views.charts.axes import tick_label, ticks_around, ticks_within
from viska_sat.views.charts.view import ChartsView


def titles(picture):
    return [text[2] for text in picture.texts if text[6]]


def long_run():
    moment = moment_at(traced("learning"), 0, "cdcl")
    counters = events.Counters(10**7, 10**5, 10**6, 50_000, 50_000, 4000, 30)
    moment.state.fold(Fold(moment.history), pack([events.Summary(counters, 9.5, 70.5, 6, 900)]), 0)
    return moment


@pytest.mark.parametrize(
    ("ticks", "labels"),
    [
        (ticks_around(0, 0, 3), "0 1"),
        (ticks_around(0, 13.2, 3), "0 5 10 15"),
        (ticks_around(109_570, 109_600, 2), "109,560 109,580 109,600"),
        (ticks_within(0, 7000, 4), "0 2k 4k 6k"),
        (ticks_within(4_900_000, 6_100_000, 3), "5M 5.5M 6M"),
    ],
)
def test_ticks_are_round(ticks, labels):
    assert [tick_label(tick, ticks) for tick in ticks] == labels.split()


def test_the_figures_at_the_cursor_are_those_of_its_conflict():
    picture = drawn(ChartsView(), moment_at(traced("learning"), 10))
    values = [text[2] for text in picture.texts if text[3] == Ink.TEXT]
    assert values == ["2", "6", "2", "6", "At conflict 1 of 1"]


@pytest.mark.parametrize(("solver", "count"), [("brute-force", 2), ("dpll", 2), ("cdcl", 4)])
def test_each_solver_gets_the_charts_that_suit_it(solver, count):
    picture = drawn(ChartsView(), moment_at(random_problem(20), 500, solver))
    assert len(titles(picture)) == count


def test_a_click_names_the_conflict_under_it_also_when_zoomed():
    view, moment = ChartsView(), long_run()
    picture = drawn(view, moment)
    x = place_of(picture, "20k")[0]
    assert view.target_at(picture, x, 200) == ("conflict", 20_000)
    beside = view.target_at(picture, x + 100, 200)[1]
    view.wheel(x, 200, 8)
    picture = drawn(view, moment)
    assert view.target_at(picture, x, 200) == ("conflict", 20_000)
    assert 20_000 < view.target_at(picture, x + 100, 200)[1] < beside


def test_thousands_of_restarts_do_not_flood_the_chart():
    picture = drawn(ChartsView(), long_run())
    assert {"restarts", "reductions"} <= set(words_of(picture))
    assert len(list(picture.shapes())) < 1400


def test_a_proof_is_charted_by_its_derived_clauses():
    view, moment = ChartsView(), moment_at(traced("learning"), 0, "proof")
    derived = [events.ClauseDerived(events.Cause.PROOF, Clause.from_dimacs([-1, -2, -5]))] * 3
    moment.state.fold(Fold(moment.history), pack(derived), 0)
    picture = drawn(view, moment)
    assert titles(picture) == ["Size of the derived clause", "Clauses"]
    assert view.target_at(picture, 800, 200) == ("step", 3)


def test_before_the_first_conflict_there_is_a_hint():
    assert "No conflict yet" in words_of(drawn(ChartsView(), moment_at(traced("learning"), 3)))[0]
