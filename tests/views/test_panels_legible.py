"""No text of a panel overlaps another or is cut, however small the panel."""

import random
from dataclasses import replace

import pytest

from tests.views.legibility import illegible
from tests.views.moments import drawn, moments, random_problem, traced, words_of
from viska_sat.course.lessons import lessons
from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.picture import Picture
from viska_sat.events.kinds import Counters, Summary
from viska_sat.events.packing import pack
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.loading import parse
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.views.algorithms import action_of
from viska_sat.views.analysis import AnalysisView
from viska_sat.views.clauses.view import ClausesView
from viska_sat.views.comparison import draw_comparison
from viska_sat.views.counters import CountersView
from viska_sat.views.pseudocode import PseudocodeView
from viska_sat.views.result import ResultView
from viska_sat.views.scores import ScoresView
from viska_sat.views.trail import TrailView

SIZES = [(200, 88), (250, 92), (240, 126), (300, 150), (327, 279), (369, 186), (520, 420)]
VIEWS = (ClausesView, TrailView, AnalysisView, ScoresView, CountersView, PseudocodeView)


def check(moment, sizes=SIZES):
    state = moment.state
    for size in sizes:
        for view in VIEWS + (ResultView,) * (state.verdict is not None):
            picture = drawn(view(), moment, size)
            assert illegible(picture) == [], (view.__name__, state.step, state.last_event)
            literals = {picture.target_at(*text[:2]) for text in picture.texts} - {None}
            if (view is TrailView and state.trail_length) or (
                view is AnalysisView and state.analysis and state.clause(state.analysis.conflict)
            ):
                assert "literal" in dict(literals), (view.__name__, size, state.step)
            for x, y, words, _, _, _, _ in picture.texts:
                if words.startswith("+"):
                    assert picture.explanation_at(x + 2, y), (view.__name__, words)


@pytest.mark.parametrize("lesson", lessons(), ids=lambda lesson: lesson.key)
def test_every_part_of_every_lesson(lesson):
    steps = {caption.step for caption in lesson.captions}
    for moment in moments(lesson.problem(), lesson.spec, max(steps)):
        if moment.state.step in steps:
            check(moment)


def wide_problem():
    """Long names, long numbers and long clauses."""
    chance, offset = random.Random(3), 123_400
    variables = range(offset, offset + 60)
    clauses = [[offset + 60]] * 1200 + [
        [it * chance.choice((1, -1)) for it in chance.sample(variables, size)]
        for size in [3] * 250 + [2, 5, 9, 40] * 4
    ]
    names = {it: f"top.cpu.alu.carry_out[{it}]" for it in variables[::4]}
    return Problem(Cnf.from_lists(clauses), names=names)


@pytest.mark.parametrize(
    ("problem", "spec"),
    [
        (wide_problem(), SolverSpec("cdcl", {"watch-moves": "on", "elimination": "off"})),
        (random_problem(70), SolverSpec("cdcl")),
        (traced("long-jump"), SolverSpec("dpll", {"backjumping": "on"})),
        (traced("learning"), SolverSpec("dpll", {"pure-literals": "on"})),
        (traced("pigeons"), SolverSpec("brute-force")),
        (parse("(rain & cold) | (sun & warm) -> !(wet & dry)", "", prove=True), SolverSpec("dpll")),
    ],
    ids=["wide", "cdcl", "skipping", "pure", "brute-force", "helpers"],
)
def test_every_kind_of_step(problem, spec):
    seen = {}
    for moment in moments(problem, spec, 4000):
        kind = action_of(moment), type(moment.state.last_event)
        seen[kind] = seen.get(kind, 0) + 1
        if seen[kind] in (1, 30):
            check(moment)
            check(replace(moment, choosing=True, concealed=True), SIZES[:1])


@pytest.mark.parametrize("size", [(420, 70), (640, 90), (1300, 128)])
def test_the_comparison_drops_columns_and_counts_them(size):
    runs = [
        (f"{solver} with a long list of switches", list(moments(traced("pigeons"), solver))[-1])
        for solver in ("brute-force", "dpll", "cdcl")
    ]
    picture = Picture(*size)
    draw_comparison(runs, picture)
    assert illegible(picture) == []
    assert ("Restarts" in words_of(picture)) != words_of(picture)[0].endswith(" columns")


@pytest.mark.parametrize("size", SIZES)
def test_large_counts_stand_apart(size):
    moment = next(moments(traced("pigeons"), "cdcl"))
    moment.state.apply(pack([Summary(Counters(10**8, *[8_880_000] * 6), 1, 1, 1, 1)]))
    counts = [text for text in drawn(CountersView(), moment, size).texts if text[2] == "8.88M"]
    (left, _, words, _, height, *_), (right, *_) = counts[:2]
    assert right - left - text_width(words, height) >= 8
