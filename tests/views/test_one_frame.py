"""The panels alone tell the last step and its cause, and nothing of any other step."""

from dataclasses import replace

import pytest

from tests.runner.support import pigeons
from tests.views.moments import drawn, moment_at, moments, random_problem, traced, words_of
from viska_sat.course.lessons import lessons
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.events import kinds as e
from viska_sat.events.packing import pack
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import parse
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.algorithms import _ACTIONS
from viska_sat.views.analysis import AnalysisView
from viska_sat.views.clauses.query import Query
from viska_sat.views.clauses.view import ClausesView
from viska_sat.views.comparison import closing_words, draw_comparison
from viska_sat.views.result import ResultView
from viska_sat.views.scores import ScoresView
from viska_sat.views.strip import StripView
from viska_sat.views.trail import TrailView

USUAL, SMALLEST = (369, 240), (200, 88)


def told(view, moment, size=USUAL):
    return " ".join(words_of(drawn(view(), moment, size)))


def first(kind, problem, solver, wanted=lambda event: True):
    return next(
        moment
        for moment in moments(problem, solver, 8000)
        if isinstance(event := moment.state.last_event, kind) and wanted(event)
    )


def after(event):
    """Some steps come only late in a long run, so this one is put at the start."""
    moment = moment_at(traced("learning"), 0, "cdcl")
    moment.state.apply(pack([event]))
    return moment


def eliminating(event):
    return event.cause is e.Cause.ELIMINATION


def inks(picture):
    return {text[3] for text in picture.texts} | {shape.fill for shape in picture.shapes()}


def test_every_kind_of_step_has_a_line_of_pseudocode():
    by_their_fields = {e.Eval, e.Finish, e.ClauseDerived, e.StructureFound, e.ClausesDeleted}
    steps = {kind.event for kind in Kind if kind < FIRST_REPORT}
    assert steps == by_their_fields | set(_ACTIONS)


def test_a_backjump_shows_what_it_took_away():
    moment = moment_at(traced("learning"), 11)
    assert "Backjump L2 to L1 Learnt c7 is unit here. 4 undone x₃ x₅ x₆ ¬x₇" in told(
        TrailView, moment
    )
    assert "Backjump L2 to L1: 4 undone Learnt c7 is unit here." in told(
        TrailView, moment, SMALLEST
    )
    assert "undone" not in told(TrailView, moment_at(traced("learning"), 12))


def test_a_single_undo_names_its_literal_and_its_conflict():
    moment = first(e.Backtrack, traced("learning"), "dpll")
    assert "Undo ¬x₇ After the conflict in c6. undone ¬x₇" in told(TrailView, moment)
    assert Ink.CONFLICT not in inks(drawn(AnalysisView(), moment, USUAL))
    moment = first(e.Backtrack, traced("learning"), "brute-force")
    assert "Undo decision x₇ The assignment failed." in told(TrailView, moment)


def test_a_restart_shows_what_went_and_why():
    moment = first(e.Restart, Problem(pigeons(6)), SolverSpec("cdcl", {"restarts": "luby"}))
    state, words = moment.state, told(TrailView, moment)
    assert f"Restart L{state.previous_level} to L{state.level} Luby's quota" in words
    assert f"{state.undone_count} undone {moment.problem.literal_name(state.undone[0])}" in words


def test_a_skipped_branch_and_a_pure_literal_give_their_causes():
    moment = first(e.BranchSkipped, random_problem(25), SolverSpec("dpll", {"backjumping": "on"}))
    name = moment.problem.literal_name(moment.state.last_event.idx + 1)
    assert f"Skip branch ¬{name} {name} had no part in the conflict." in told(TrailView, moment)
    moment = first(e.PureLiteral, traced("learning"), SolverSpec("dpll", {"pure-literals": "on"}))
    assert "Pure literal ¬x₁ x₁ is in no open clause." in told(TrailView, moment)


def test_the_old_and_the_new_watch_differ():
    moment = first(e.WatchMoved, traced("learning"), "cdcl")
    picture = drawn(ClausesView(), moment, (330, 400))
    assert "Watch from ¬x₁ to x₆ ¬x₁ turned false in c5." in " ".join(words_of(picture))

    def marked(ink, part):
        shapes = (shape for shape in picture.shapes() if getattr(shape, part) == ink)
        return {picture.target_at(shape.centre_x, shape.centre_y + 5) for shape in shapes}

    assert marked(Ink.CONFLICT, "fill") == {("literal", -1)}
    assert ("literal", 6) in marked(Ink.GOOD, "stroke")


def test_a_bump_names_its_variable():
    moment = first(e.ScoreBumped, traced("learning"), "cdcl")
    name = moment.problem.literal_name(moment.state.last_event.lit.to_dimacs())
    for size in (USUAL, SMALLEST):
        assert f"Bump {name} It took part" in told(ScoresView, moment, size)


def test_a_decision_below_the_listed_scores_is_explained():
    problem = Problem(Cnf.from_lists([[-1, 2], [-1, -2], [1, 2], [3, 4]]))
    moment = next(
        moment
        for moment in moments(problem, "cdcl")
        if moment.state.counters.conflicts and isinstance(moment.state.last_event, e.Decide)
    )
    assert told(ScoresView, moment).count("All with higher scores are assigned.") == 1


def test_simplification_shows_what_came_and_what_went():
    problem, spec = random_problem(70), SolverSpec("cdcl")
    moment = first(e.ClauseDerived, problem, spec, eliminating)
    assert "A resolvent, to eliminate" in told(ClausesView, moment)
    moment = first(e.ClausesDeleted, problem, spec, eliminating)
    gone = moment.state.last_event.clause_ids
    deleting = told(ClausesView, moment)
    moment = first(e.VariableEliminated, problem, spec)
    event = moment.state.last_event
    name = problem.literal_name(event.idx + 1)
    assert f"Delete {len(gone)} clauses For the elimination of {name}. c{gone[0] + 1} " in deleting
    assert f"Eliminate {name} {event.added} resolvent" in told(TrailView, moment)
    problem = Problem(Cnf.from_lists([[1, 2, 3], [-1, 2], [-2, -3, 4], [-4, -2, 3]]))
    moment = first(e.ClauseDerived, problem, spec, lambda event: event.replaces is not None)
    assert "was c1 x₁ x₂ x₃ now c5 x₂ x₃" in told(ClausesView, moment)


@pytest.mark.parametrize("phases", e.Phases)
def test_a_rephase_says_which_values_are_preferred(phases):
    assert "Rephase Decisions now prefer" in told(TrailView, after(e.Rephased(phases)))


def test_the_jump_and_the_red_conflict_do_not_linger():
    for moment in moments(traced("learning")):
        step, picture = moment.state.step, drawn(AnalysisView(), moment, USUAL)
        assert ("Jump to level" in " ".join(words_of(picture))) == (step == 11)
        assert (Ink.CONFLICT in inks(picture)) == (7 <= step <= 10)
        assert (picture.note == "past") == (12 <= step <= 14)


def test_minimisation_has_its_own_caption():
    words = told(AnalysisView, first(e.LiteralMinimised, random_problem(70), "cdcl"))
    assert "is redundant" in words and "UIP" not in words


@pytest.mark.parametrize(
    ("scheme", "ending"),
    [("first-uip", "the first UIP."), ("last-uip", "the last UIP."), ("decision", "are left.")],
)
def test_the_caption_stops_where_the_learning_scheme_does(scheme, ending):
    spec, ended, learnt = SolverSpec("simple-cdcl", {"learning": scheme}), False, 0
    for moment in moments(random_problem(25), spec, 400):
        assert ended == isinstance(moment.state.last_event, e.LearntClause)
        learnt += ended
        ended = told(AnalysisView, moment).endswith(ending)
    assert learnt > 3


def test_the_lesson_on_backjumping_keeps_the_first_decision_in_sight():
    (lesson,) = (lesson for lesson in lessons() if lesson.key == "learning")
    steps = {caption.step for caption in lesson.captions[1:]}
    for moment in moments(lesson.problem(), lesson.spec):
        if moment.state.step in steps and moment.state.verdict is None:
            literals = map(moment.problem.literal_name, moment.state.trail())
            assert set(literals) <= set(words_of(drawn(TrailView(), moment, (369, 186))))


def test_what_is_out_of_sight_is_counted():
    moment = moment_at(traced("learning"), 6)
    assert told(TrailView, moment, (369, 88)).startswith("L1 x₁ x₂ L2 x₃ decided")
    assert told(TrailView, moment, (369, 70)).startswith("2 more literals above L2")
    assert told(ClausesView, moment_at(traced("learning"), 0), (240, 92)).endswith(
        "4 more clauses below"
    )


def test_nothing_gives_the_next_move_away():
    secrets = ("unit", "false", "UIP", "Resolve", "from level", "best free")
    run = list(moments(traced("learning")))[-1].history
    for moment in moments(traced("learning"), most=16):
        moment = replace(moment, concealed=True, history=run)
        for view in (ClausesView(), TrailView(), AnalysisView()):
            picture = drawn(view, moment, (369, 400))
            words = " ".join([picture.note, *words_of(picture)]).replace("was false", "")
            assert not [secret for secret in secrets if secret in words]
        bars = [it for it in drawn(StripView(), moment, (900, 60)).shapes() if it.width == 42]
        assert len(bars) == moment.state.step
        assert Query("unit").clause_ids(moment) == Query("false").clause_ids(moment)


def test_of_two_identical_searches_neither_is_better():
    runs = [(it, list(moments(traced("propagation"), it))[-1]) for it in ("dpll", "simple-cdcl")]
    assert runs[0][1].state.step != runs[1][1].state.step
    picture = Picture(1300, 128)
    draw_comparison(runs, picture)
    assert not any(text[6] for text in picture.texts)
    assert closing_words(runs).startswith("A draw")


def test_helpers_stand_apart_in_the_model():
    problem = parse("(a & b) | (c & d)", "typed")
    picture = drawn(ResultView(), list(moments(problem))[-1], USUAL)
    rows = {text[2].lstrip("¬"): text[1] for text in picture.texts}
    heading = rows[f"{len(problem.helpers)} helper variables, not part of the answer"]
    helpers = [rows[problem.variable_name(helper)] for helper in problem.helpers]
    assert max(rows[name] for name in "abcd") < heading < min(helpers)
    assert picture.explanation_at(50, heading).startswith("Helper variable:")


@pytest.mark.parametrize(
    ("claim", "verdict"), [("a | !a", "Valid There is no"), ("a -> b", "Not valid This counterex")]
)
def test_a_claim_is_valid_or_has_a_counterexample(claim, verdict):
    moment = list(moments(parse(claim, "claim", prove=True)))[-1]
    assert told(ResultView, moment).startswith(verdict)
