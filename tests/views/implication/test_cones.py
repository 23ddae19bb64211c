from dataclasses import replace

import pytest

from tests.views.crossings import crossings, dot_crossings, strokes
from tests.views.implication.looking import is_shaded, nodes_of, ringed
from tests.views.moments import drawn, random_problem, traced, words_of
from tests.views.runs import moment_after, moments_of
from viska_sat.course.lessons import lessons
from viska_sat.drawing.palette import Ink
from viska_sat.events import kinds as events
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.views.implication.view import ImplicationView

CDCL = SolverSpec("cdcl", WINDOW_SWITCHES)
SIMPLE = SolverSpec("simple-cdcl")


def test_the_counter_finds_the_crossings_that_no_layout_avoids():
    assert crossings([(0, 2 + 2j), (2j, 2), (2, 4), (5j, 6j)]) == 1
    assert dot_crossings([(tail, head) for tail in "abc" for head in "xyz"]) == (9, 9)


def test_cones_have_about_as_few_crossings_as_graphviz_gives_them():
    view, ours, theirs = ImplicationView(), 0, 0
    for moment in moments_of(random_problem(150), CDCL, 4000):
        state = moment.state
        if isinstance(state.last_event, events.Conflict) and state.counters.conflicts <= 12:
            ours += crossings(strokes(drawn(view, moment)))
            theirs += dot_crossings(zip(view.scene.tails, view.scene.heads, strict=True))[0]
    assert 0 < ours <= 1.25 * theirs


def test_a_chain_deeper_than_the_panel_is_wide_has_no_crossing():
    chain = [[-variable, variable + 1] for variable in range(1, 60)]
    moment = moment_after(Problem(Cnf.from_lists([*chain, [-1, -60]][::-1])), CDCL, events.Conflict)
    view = ImplicationView()
    picture = drawn(view, moment)
    assert len(nodes_of(view, picture)) > 20
    assert crossings(strokes(picture)) == 0


def test_a_cone_stands_still_until_its_page_turns():
    view, before, turns, steps = ImplicationView(), {}, 0, 0
    for moment in moments_of(random_problem(150), CDCL, 500):
        state = moment.state
        if state.conflict < 0:
            before = {}
            continue
        places = {lit: node[1:3] for lit, node in nodes_of(view, drawn(view, moment)).items()}
        if any(before.get(literal, place) != place for literal, place in places.items()):
            turns += 1
            assert state.analysis.count > 10 or not isinstance(state.last_event, events.Resolve)
        before, steps = places, steps + 1
    assert turns < steps / 12


def test_the_sudokus_long_cone_keeps_its_conflict_in_sight():
    lesson = next(lesson for lesson in lessons() if lesson.key == "sudoku")
    moment, view = (
        moment_after(lesson.problem(), lesson.spec, events.LearntClause),
        ImplicationView(),
    )
    picture = drawn(view, moment)
    nodes = nodes_of(view, picture)
    assert 0 in nodes
    assert f"({len(set(moment.state.analysis.pivots()) - set(nodes))} of it" in words_of(picture)


@pytest.mark.parametrize("variables", [12, 60])
@pytest.mark.parametrize("scheme", ["first-uip", "last-uip", "decision"])
def test_the_cut_and_its_captions_follow_the_scheme(scheme, variables):
    view, checked = ImplicationView(), 0
    spec = SolverSpec("simple-cdcl", {"learning": scheme})
    for moment in moments_of(random_problem(variables), spec, 300):
        analysis = moment.state.analysis
        if isinstance(moment.state.last_event, events.LearntClause):
            picture = drawn(view, moment)
            nodes, words = nodes_of(view, picture), words_of(picture)
            clause = nodes.keys() & {-literal for literal in analysis.clause}
            assert ringed(view, picture, Ink.LEARNT) == clause
            assert not any(is_shaded(picture, nodes[literal]) for literal in clause)
            assert all(is_shaded(picture, nodes[each]) for each in nodes.keys() & analysis.pivots())
            tags = [each for each in words if each in ("first UIP", "last UIP")]
            assert tags == {"first-uip": ["first UIP"], "last-uip": ["last UIP"]}.get(scheme, [])
            assert ("the decisions" if scheme == "decision" else tags[0]) in words[-1]
            checked += 1
    assert checked


def test_a_student_is_not_shown_where_the_analysis_stops():
    small = moment_after(traced("learning"), SIMPLE, events.Resolve, 2)
    assert "first UIP" in words_of(drawn(ImplicationView(), small))
    assert "UIP" not in " ".join(words_of(drawn(ImplicationView(), replace(small, concealed=True))))

    clauses = [[-1, 2], [-2, 3], *([-1, other] for other in range(6, 40))]
    problem = Problem(Cnf.from_lists([*clauses, [-3, 4], [-3, 5], [-4, -5]]))
    large, view = moment_after(problem, SIMPLE, events.Conflict), ImplicationView()
    assert 2 not in nodes_of(view, drawn(view, large))
    assert {1, 2} <= nodes_of(view, drawn(view, replace(large, concealed=True))).keys()


def test_a_backjump_leaves_hollow_nodes_in_place_for_one_step():
    view, pictures = ImplicationView(), []
    for moment in moments_of(traced("learning"), SIMPLE, 11):
        pictures.append(drawn(view, moment))
    learnt, jumped, after = pictures[10:13]
    before = nodes_of(view, learnt)
    hollow = {shape[1:3] for shape in jumped.shapes() if shape.stroke == Ink.FALSE}
    assert hollow == {before[literal][1:3] for literal in (3, 5, 6, -7, 0)}
    assert not any(shape.fill == Ink.CONFLICT for shape in jumped.shapes())
    assert not any(shape.stroke == Ink.FALSE for shape in after.shapes())


def test_literals_can_carry_their_levels():
    picture = drawn(
        ImplicationView(True), moment_after(traced("learning"), SIMPLE, events.Conflict)
    )
    assert {"x₁@1", "x₂@1", "x₃@2", "¬x₇@2"} <= set(words_of(picture))


def test_a_caption_never_says_both_all_and_hidden():
    view, seen = ImplicationView(), 0
    for moment in moments_of(random_problem(60), SIMPLE, 60):
        picture, length = drawn(view, moment), moment.state.trail_length
        assert f"{length} of {length} " not in words_of(picture)[-1]
        seen += words_of(picture)[-1].startswith("Every assignment is shown. Dots mark arrows")
    assert seen
