"""What holds for every tab of the stage: legible at any size, and telling the step."""

from dataclasses import replace
from functools import cache

import pytest

from tests.views.crossings import struck_texts
from tests.views.legibility import illegible
from tests.views.moments import drawn, random_problem, traced, words_of
from tests.views.runs import moment_after, moments_of
from viska_sat.course.lessons import lessons
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as events
from viska_sat.events.packing import pack
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.formula.types import Clause
from viska_sat.solvers.refutation.core import used_clauses
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.views.boards.board import BoardView
from viska_sat.views.charts.view import ChartsView
from viska_sat.views.implication.view import ImplicationView
from viska_sat.views.search_tree.view import SearchTreeView
from viska_sat.views.variables.view import VariablesView

TABS = (ImplicationView, SearchTreeView, VariablesView, ChartsView, BoardView)
SIZES = ((330, 200), (420, 272), (610, 390), (847, 561), (1700, 1100))
LESSONS = {lesson.key: lesson for lesson in lessons()}


def assert_legible(views, moment):
    for view in views:
        for size in SIZES:
            picture, where = drawn(view, moment, size), (view, size, moment.state.step)
            assert illegible(picture) == [], where
            assert picture.texts and min(text[4] for text in picture.texts) >= 9, where
            if isinstance(view, ImplicationView | SearchTreeView):
                assert struck_texts(picture) == [], where


@pytest.mark.parametrize("key", LESSONS)
def test_every_tab_is_legible_at_every_part_of_a_lesson(key):
    lesson, views = LESSONS[key], [tab() for tab in TABS]
    parts = {caption.step for caption in lesson.captions}
    for moment in moments_of(lesson.problem(), lesson.spec, max(parts)):
        if moment.state.step in parts:
            assert_legible(views, moment)


def test_every_tab_is_legible_with_long_numbers_and_deep_cones():
    clauses = random_problem(150).cnf.signed_clauses()
    problem = Problem(Cnf.from_lists([211 * literal for literal in each] for each in clauses))
    views, seen = [tab() for tab in TABS[:2]], set()
    for moment in moments_of(problem, SolverSpec("cdcl", WINDOW_SWITCHES), 6000):
        kind = (type(moment.state.last_event), moment.state.step // 3000)
        if kind not in seen:
            seen.add(kind)
            assert_legible(views, moment)
    assert {events.Conflict, events.LearntClause, events.BacktrackTo} <= {kind for kind, _ in seen}


@cache
def undoing(kind):
    if kind is events.Backtrack:
        return moment_after(traced("learning"), SolverSpec("dpll"), kind, 2)
    lesson = LESSONS["learning" if kind is events.BacktrackTo else "scores-and-restarts"]
    return moment_after(lesson.problem(), lesson.spec, kind)


@pytest.mark.parametrize("tab", TABS[:4])
@pytest.mark.parametrize("size", SIZES[1::2])
def test_an_undo_a_backjump_and_a_restart_are_told_apart(tab, size):
    expected = {
        events.Backtrack: "Undone: x₆",
        events.BacktrackTo: "Backjump ",
        events.Restart: "Restart ",
    }
    for kind, words in expected.items():
        shown = " ".join(words_of(drawn(tab(), undoing(kind), size)))
        assert [each for each in expected.values() if each in shown] == [words]


def test_the_variables_that_went_are_ringed():
    moment, view = undoing(events.BacktrackTo), VariablesView()
    picture = drawn(view, moment)
    rings = (shape for shape in picture.shapes() if shape.stroke == Ink.LEARNT and shape.width > 20)
    ringed = {view.target_at(picture, ring.centre_x, ring.centre_y)[1] for ring in rings}
    assert ringed == set(map(abs, moment.state.undone)) == {2, 3, 4, 5, 6}


def test_a_low_panel_counts_the_charts_that_it_hides():
    picture = drawn(ChartsView(), undoing(events.Restart), SIZES[0])
    assert picture.note == "2 of 4 charts fit"
    assert picture.explanation_at(70, 10).startswith("Level: ")


def blamed(kind, **values):
    problem, spec = generate(kind, values), SolverSpec("simple-cdcl")
    moment, view = moment_after(problem, spec, events.Finish), BoardView()
    core = frozenset(used_clauses(problem.cnf, spec).core)
    picture = drawn(view, replace(moment, blamed=core))
    marks = [
        view.target_at(picture, shape.centre_x, shape.centre_y)
        for shape in picture.shapes()
        if shape.stroke == Ink.CONFLICT
    ]
    return picture.note.split(" · ")[0], [problem.names[abs(mark[1])] for mark in marks if mark]


def test_each_board_marks_what_is_to_blame():
    note, marked = blamed("sudoku", grid="12.." + "...." + "..1." + ".3.1")
    assert (note, marked) == ("2 givens to blame", ["r3c3=1", "r4c4=1"])
    note, marked = blamed("pigeons", pigeons="4", holes="2")
    assert (note, [name[:2] for name in marked]) == ("3 pigeons to blame", ["p1", "p2", "p3"])
    note, marked = blamed("colouring", graph="1 2\n2 3\n1 3\n3 4\n4 5", colours="2")
    assert note == "3 nodes and 3 edges to blame"
    assert [name[:2] for name in marked] == ["n1", "n2", "n3"]


def test_a_variable_that_a_proof_brings_in_is_counted():
    problem = Problem(Cnf.from_lists([[1, 2], [-1, 2]], 3))
    moment = next(moments_of(problem, SolverSpec("dpll")))
    derived = events.ClauseDerived(events.Cause.PROOF, Clause.from_dimacs([3, -1, -2]))
    moment.state.apply(pack([derived]))
    moment = replace(moment, spec=SolverSpec("proof"))
    assert_legible([tab() for tab in TABS], moment)
    assert words_of(drawn(VariablesView(), moment))[-1].startswith("Not drawn: 1 variable ")
