import cmath
from dataclasses import replace

import pytest

from tests.views.implication.looking import is_shaded, nodes_of, ringed
from tests.views.legibility import illegible
from tests.views.moments import (
    drawn,
    moment_at,
    moments,
    place_of,
    random_problem,
    traced,
    words_of,
)
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form
from viska_sat.events import kinds as events
from viska_sat.events.packing import pack
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.views.implication.view import ImplicationView
from viska_sat.views.view import Selection

SMALL = ["learning", "long-jump", "pigeons", "propagation"]
SIZES = [(850, 600), (620, 430)]


def test_the_textbook_conflict_shows_its_cut_clause_and_first_uip():
    view = ImplicationView()
    picture = drawn(view, moment_at(traced("learning"), 9))
    nodes = nodes_of(view, picture)
    assert set(nodes) == {1, 2, 3, 5, 6, -7, 0}
    assert {literal for literal, node in nodes.items() if node.radius < node.height / 3} == {1, 3}
    assert ringed(view, picture, Ink.LEARNT) == {1, 2, 5}
    assert {literal for literal, node in nodes.items() if is_shaded(picture, node)} == {6, -7, 0}
    assert place_of(picture, "first UIP")[0] == pytest.approx(nodes[5].centre_x)
    labels = sorted(words for words in words_of(picture) if words[1:].isdecimal())
    assert labels == ["c1", "c2", "c4", "c5", "c5", "c6", "c6", "c6"]
    assert view.target_at(picture, *place_of(picture, "c4")) == ("clause", 3)
    assert view.target_at(picture, *place_of(picture, "Level 2")) == ("level", 2)


def test_nodes_keep_their_places_and_a_step_always_looks_the_same():
    view, places = ImplicationView(), {}
    for moment in moments(traced("learning"), most=10):
        picture = drawn(view, moment)
        for literal, node in nodes_of(view, picture).items():
            assert places.setdefault(literal, node[1:3]) == node[1:3]
        assert drawn(ImplicationView(), moment).records == picture.records


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("solver", ["dpll", "simple-cdcl", "cdcl"])
@pytest.mark.parametrize("name", SMALL)
def test_small_graphs_are_whole_and_nothing_covers_anything(name, solver, size):
    view = ImplicationView()
    for moment in moments(traced(name), solver):
        picture = drawn(view, moment, size)
        nodes = nodes_of(view, picture)
        assert set(nodes) - {0} == set(moment.state.trail())
        assert illegible(picture) == []
        for line in picture.shapes():
            if line.form == Form.BOX and line.height < 3 and line.fill != Ink.ON_FILL:
                along = cmath.rect(line.width, line.angle)
                for share in range(-10, 11):
                    point = complex(line.centre_x, line.centre_y) + along * share / 20
                    for node in nodes.values():
                        assert abs(point - complex(*node[1:3])) > node.height / 2


@pytest.mark.parametrize("size", SIZES)
def test_large_graphs_follow_the_cut_and_say_what_is_hidden(size):
    view, seen = ImplicationView(), set()
    for moment in moments(random_problem(150), "cdcl", 2500):
        state, event = moment.state, moment.state.last_event
        is_analysis = isinstance(event, events.Resolve | events.LiteralMinimised)
        if state.step % (7 if is_analysis else 80):
            continue
        picture = drawn(view, moment, size)
        nodes, words = nodes_of(view, picture), words_of(picture)
        assert len(words) <= 120
        assert len({node[1:3] for node in nodes.values()}) == len(nodes)
        if len(set(nodes) - {0}) < state.trail_length:
            assert f"{len(set(nodes) - {0})} of {state.trail_length} " in words[-1]
        if isinstance(event, events.Resolve):
            assert event.lit.to_dimacs() in nodes
            for literal in nodes.keys() & state.analysis.pivots():
                assert is_shaded(picture, nodes[literal])
            clause = nodes.keys() & {-literal for literal in state.analysis.clause}
            assert ringed(view, picture, Ink.LEARNT) == clause
            assert not any(is_shaded(picture, nodes[literal]) for literal in clause)
            assert 0 in nodes
            seen.add("first page" if state.analysis.pivots()[0] in nodes else "later page")
        elif isinstance(event, events.LiteralMinimised):
            assert "minimised" in words and "first UIP" not in words
            seen.add("minimised")
    assert seen == {"first page", "later page", "minimised"}


def test_a_hidden_chain_of_reasons_replaces_the_latest_assignments():
    clauses = [[-1, 2], [-2, 3], *([-variable, variable + 1] for variable in range(4, 200))]
    moment = moment_at(Problem(Cnf.from_lists(clauses)), 150)
    view = ImplicationView()
    assert 3 not in nodes_of(view, drawn(view, moment))
    why = Selection(frozenset({1, 2, 3}), frozenset({0, 1}))
    picture = drawn(view, replace(moment, selection=why))
    assert set(nodes_of(view, picture)) == {1, 2, 3}
    assert words_of(picture)[-1].startswith("The chain of reasons: 3 of 3")


def test_zooming_out_shows_more_nodes_with_less_detail():
    chain = Problem(Cnf.from_lists([-variable, variable + 1] for variable in range(1, 400)))
    moment, view = moment_at(chain, 350), ImplicationView()
    fitted = drawn(view, moment)
    view.wheel(400, 300, -9)
    far = drawn(view, moment)
    assert len(nodes_of(view, far)) > 2 * len(nodes_of(view, fitted))
    assert len(far.texts) < len(fitted.texts)
    view.fit()
    assert drawn(view, moment).records == fitted.records


def test_the_selection_is_lit_and_long_names_fit():
    problem = traced("learning")._replace(names={5: "the sprinkler is on", 6: "W" * 5000})
    view = ImplicationView()
    picture = drawn(view, replace(moment_at(problem, 6), selection=Selection(frozenset({5}))))
    assert ringed(view, picture, Ink.TEXT) == {5}
    assert "the sprinkler is on" in " ".join(words_of(picture))
    assert illegible(picture) == []


def test_a_panel_with_no_graph_says_why():
    def notice(moment):
        return " ".join(words_of(drawn(ImplicationView(), moment)))

    problem = traced("learning")
    assert "Nothing is assigned yet" in notice(moment_at(problem, 0))
    assert "Brute force only guesses" in notice(moment_at(problem, 3, "brute-force"))
    moment = moment_at(problem, 0, "cdcl")
    moment.state.apply(pack([events.Summary(events.Counters(90, 9, 70, 3, 3), 2, 5, 2, 9)]))
    assert "Pause to see detail" in notice(moment)


def test_an_empty_clause_is_a_conflict_without_causes():
    view = ImplicationView()
    picture = drawn(view, moment_at(Problem(Cnf.from_lists([[1], []][::-1])), 1, "dpll"))
    assert set(nodes_of(view, picture)) == {0}
    assert "c1" in words_of(picture)


def test_a_large_conflicts_cone_ends_at_its_first_uip():
    view, checked = ImplicationView(), 0
    for moment in moments(random_problem(100), most=1500):
        state = moment.state
        if isinstance(state.last_event, events.LearntClause) and state.trail_length > 12:
            uip = max(map(state.position_of, state.analysis.clause))
            for literal in nodes_of(view, drawn(view, moment)).keys() - {0}:
                assert state.level_of(literal) < state.level or state.position_of(literal) >= uip
            checked += 1
    assert checked > 10


def test_the_latest_assignments_hang_from_their_hidden_cause():
    fan = Problem(Cnf.from_lists([-1, variable] for variable in range(2, 200)))
    moment, view = moment_at(fan, 150), ImplicationView()
    moment.state.apply(pack([events.Decide(198, True)]))
    picture = drawn(view, moment)
    nodes = nodes_of(view, picture)
    assert 1 in nodes and 2 not in nodes
    assert sum(shape.form == Form.TRIANGLE for shape in picture.shapes()) == len(nodes) - 2
