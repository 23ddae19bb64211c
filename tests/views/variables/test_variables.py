import threading
import weakref
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from tests.views.moments import drawn, moment_at, place_of, random_problem, traced, words_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture, legible
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.profiling.interaction import interaction_graph
from viska_sat.views.variables.layout import LayoutThread
from viska_sat.views.variables.view import VariablesView
from viska_sat.views.view import Selection


def lattice(side):
    """Variables on a square lattice, each in a clause with its right and lower neighbour."""
    cells = [row * side + column + 1 for row in range(side - 1) for column in range(side - 1)]
    return Problem(Cnf.from_lists([cell, -cell - 1, cell + side] for cell in cells))


def ringed(view, picture, ink):
    rings = (shape for shape in picture.shapes() if shape.stroke == ink)
    targets = (view.target_at(picture, ring.centre_x, ring.centre_y) for ring in rings)
    return {abs(target[1]) for target in targets if target}


def test_variables_are_joined_exactly_when_they_share_a_clause():
    clauses = [[1, -2], [2, 4, -5, 7, 9], [], [11], [4, -4], [-1, 2], [12, 13, 14, 15]]
    variables, graph = interaction_graph(Cnf.from_lists(clauses, 50))
    assert variables.tolist() == [1, 2, 4, 5, 7, 9, 11, 12, 13, 14, 15]
    pairs = {pair for clause in clauses for pair in combinations(sorted({*map(abs, clause)}), 2)}
    assert list(zip(variables[graph.first], variables[graph.second], strict=True)) == sorted(pairs)


def test_the_layout_untangles_a_lattice_and_is_the_same_each_time():
    cnf = lattice(30).cnf
    threads = [LayoutThread(cnf), LayoutThread(lattice(30).cnf)]
    for thread in threads:
        thread.wait()
    points = threads[0].layout.points
    assert np.array_equal(points, threads[1].layout.points)
    _, graph = interaction_graph(cnf)
    assert np.abs(points[graph.first] - points[graph.second]).mean() < 0.06
    assert min(points.real.std(), points.imag.std()) > 0.15


def test_a_finished_layout_serves_later_runs_and_goes_with_its_formula():
    cnf = lattice(10).cnf
    first = LayoutThread(cnf)
    first.wait()
    later = LayoutThread(cnf)
    assert later.done
    assert later.layout is first.layout
    points = weakref.ref(first.layout.points)
    del cnf, first, later
    assert points() is None


def test_a_small_formula_shows_names_values_the_conflict_and_the_selection():
    view = VariablesView()
    moment = replace(moment_at(traced("learning"), 7), selection=Selection(frozenset({4})))
    picture = drawn(view, moment)
    assert view.target_at(picture, *place_of(picture, "x₇")) == ("literal", -7)
    assert ringed(view, picture, Ink.CONFLICT) == {2, 5, 7}
    assert ringed(view, picture, Ink.TEXT) == {4}
    assert {"true", "false", "unassigned", "decided"} <= set(words_of(picture))


def test_the_side_list_is_the_top_of_the_score_heap():
    moment, view = moment_at(random_problem(120), 1500, "cdcl"), VariablesView()
    view.colour_by = "activity"
    words = words_of(drawn(view, moment))
    best = [legible(moment.problem.literal_name(lit)) for lit, _ in moment.state.top_scores(5)]
    start = words.index(best[0], words.index("Highest scores"))
    assert words[start : start + 5] == best
    assert "more active" in words


def test_a_large_graph_is_sampled_until_zoomed_in():
    moment, view = moment_at(lattice(100), 0), VariablesView()
    picture = drawn(view, moment)
    assert "3,000 of 9,999 variables" in words_of(picture)[-1]
    assert 3000 < len(list(picture.shapes())) <= 6000
    view.wheel(425, 280, 15)
    picture = drawn(view, moment)
    name = picture.texts[0]
    variable = view.target_at(picture, name[0], name[1] - 14)[1]
    assert legible(moment.problem.variable_name(variable)) == name[2]


def test_closing_ends_the_layout():
    view = VariablesView()
    before = set(threading.enumerate())
    view.draw(moment_at(lattice(100), 0), Picture(850, 600))
    view.close()
    for thread in set(threading.enumerate()) - before:
        thread.join(30)
        assert not thread.is_alive()


@pytest.mark.parametrize(
    "clauses", [[[1]], [[1, 2]], [[variable] for variable in range(1, 500)], [range(1, 1500)]]
)
def test_odd_formulas_get_finite_places(clauses):
    picture = drawn(VariablesView(), moment_at(Problem(Cnf.from_lists(clauses)), 0))
    shapes = list(picture.shapes())
    assert len(shapes) > len(clauses)
    assert all(0 <= shape.centre_x <= 850 and 0 <= shape.centre_y <= 600 for shape in shapes)


def test_a_formula_without_literals_says_so():
    picture = drawn(VariablesView(), moment_at(Problem(Cnf.from_lists([[]], 3)), 0))
    assert "no graph" in " ".join(words_of(picture))
