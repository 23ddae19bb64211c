"""Answers as people type them, the words that a fault gets, and damaged answers."""

import random

import pytest

from tests.solvers.textbook.running import DATA
from viska_sat.formula.loading import load, parse
from viska_sat.marking.attempt import Attempt
from viska_sat.marking.marker import Marker
from viska_sat.solvers.spec import SolverSpec

LEARNING = load(DATA / "traces/learning.cnf")
RUN = (DATA / "traces/learning.simple-cdcl.txt").read_text().splitlines()
WEATHER = "(!rain | wet) & (rain | Sprinkler) & (!Sprinkler | wet) & (!c | v) & (c | !wet)"


def mark(text, problem=LEARNING, solver="simple-cdcl", exact=False, **switches):
    return Marker(problem, SolverSpec(solver, switches), exact).mark(text)


def with_line(number, line):
    return "\n".join([*RUN[: number - 1], line, *RUN[number:]])


@pytest.mark.parametrize(
    ("number", "line"),
    [
        (1, "DECIDE X1"),
        (1, "1. Decide x₁  # the first guess"),
        (1, "(1) decide: x_1 = True"),
        (1, "Step 1: decide 1."),
        (1, "c a comment\n\n// another\n% a third\n-----\n1\tdecide\t+1"),
        (1, "; one\n-- two\n3 c three\ndecide 1#four"),
        (2, "- propagate x2, C1"),
        (2, "2,propagate,2,c1,,"),
        (2, "propagate x2 because c₁ // unit"),
        (2, "propagate 2 (c1)"),
        (6, "6) propagate ¬x7 c4"),
        (6, "propagate ¬ X₇"),
        (6, "propagate not x7 by c4"),
        (6, "propagate\u00a0−7\u200b c4"),
        (6, "propagate x7=0 c4"),
        (7, "Conflict"),
        (7, "conflict: 6"),
        (8, "resolve -7"),
        (8, "resolve on x7 with c4: ¬x2 ∨ ¬x5 ∨ ¬x6"),
        (8, "resolve ~x7 c4 -6, -5, -2"),
        (8, "resolve -7 : -2 -5 -6"),
        (8, "resolve -7 -2 -5 -6"),
        (8, ""),
        (9, ""),
        (10, "learn -5 -2 -1 0"),
        (10, "learn : -1, -2, -5"),
        (10, "Learnt C7: (¬x₁∨¬x₂∨¬x₅)"),
        (10, "learn c7 = {!x1, !x2, !x5}"),
        (10, "learned clause c7 -x1 v -x2 or -x5"),
        (11, "Backtrack to level 1"),
        (11, "backtrack–to 1"),
        (11, "backjump 1"),
        (17, "sat"),
        (17, "finish sat\ns SATISFIABLE\nv 1 2 -3 -4 -5 6 -7 0"),
    ],
)
@pytest.mark.parametrize("exact", [False, True])
def test_a_line_may_be_typed_in_many_ways(number, line, exact):
    marked = mark(with_line(number, line), exact=exact)
    assert marked.outcome == "right", marked.explanation


@pytest.mark.parametrize(
    ("number", "line", "reason", "expected"),
    [
        (1, "decide 9", "no variable 9", "decide 1"),
        (2, "decide 3", "while c1 is unit", "propagate 2 c1"),
        (2, "propagate 5 c3", "c3 is not unit: ¬x₄ and x₅ are both free", "propagate 2 c1"),
        (2, "propagate -2", "c1 forces x₂", "propagate 2 c1"),
        (2, "propagate 2 c9", "there is no c9", "propagate 2 c1"),
        (3, "decide -2", "x₂ is true already", "decide 3"),
        (3, "restart 0", "simple-cdcl has no step `restart`", "decide 3"),
        (3, "pure 7", "without --pure-literals", "decide 3"),
        (3, "finish UNSAT", "do not show", "decide 3"),
        (3, "finish SAT", "c2 is not satisfied", "decide 3"),
        (7, "conflict c5", "c5 is not false: x₆ is true", "conflict c6"),
        (8, "resolve -7 c4 : -2 -5", "lacks ¬x₆", "resolve -7 c4 : -2 -5 -6"),
        (8, "resolve 2 c1", "x₂ is from level 1", "resolve -7 c4 : -2 -5 -6"),
        (10, "learn -1 -2 -3", "should not hold ¬x₃, and lacks ¬x₅", "learn c7 : -1 -2 -5"),
        (10, "learn c8 : -1 -2 -5", "is c7, not c8", "learn c7 : -1 -2 -5"),
        (11, "backtrack-to 0", "too far", "backtrack-to 1"),
    ],
)
def test_a_fault_has_its_line_its_reason_and_what_was_right(number, line, reason, expected):
    marked = mark(f"# a comment counts as a line\n{with_line(number, line)}")
    assert (marked.outcome, marked.line, marked.steps) == ("wrong", number + 1, number - 1)
    assert reason in marked.reason
    assert marked.expected == expected
    assert len(marked.events) == number - 1


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("propogate 2 c1", "did you mean `propagate`"),
        ("propagate 2 5 c1", "as in `propagate -3 c2`"),
        ("decide", "as in `decide -3`"),
        ("2", "no step"),
        ("__import__('os').abort()", "neither a step"),
        ("decide " + "1 " * 20_000, "limit"),
    ],
    ids=lambda text: text[:20],
)
def test_a_line_that_means_nothing_is_not_guessed_at(line, advice):
    marked = mark(with_line(2, line))
    assert (marked.outcome, marked.line) == ("unreadable", 2)
    assert advice in marked.reason


def test_a_reason_that_is_left_out_may_be_any_unit_clause():
    problem = parse("p cnf 5 5\n-1 -3 4 0\n-2 -3 4 0\n-3 -4 5 0\n-3 -4 -5 0\n1 2 3 0\n")
    start = "decide 1\ndecide 2\ndecide 3\npropagate 4{}\npropagate 5\nconflict\nlearn {}\n"
    for clause, level in (("-1 -3", 1), ("-2 -3", 2)):
        marked = mark(start.format("", clause) + f"backtrack-to {level}", problem)
        assert (marked.outcome, marked.events[3].reason) == ("unfinished", level - 1)
    assert mark(start.format(" c1", "-2 -3"), problem).line == 7


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("c found by hand\ns SATISFIABLE\nv 1 2 -3\nv 4 5 0", "right"),
        ("SAT\n1 2 -3 4 5 0", "right"),
        ("RAIN, wet, ¬sprinkler, c, v", "right"),
        ("Model: {rain ↦ 1, wet ↦ 1, c ↦ 1, v ↦ 1}", "right"),
        ("1. rain = true\n2. wet: T\nc = true\nv = true", "right"),
        ("rain ∧ wet ∧ c ∧ v", "right"),
        ("1 rain true\n2 wet is true\n3 c -> 1\n4 (v = T)", "right"),
        ("[1, 2, -3, 4, 5]", "right"),
        ("1 2 ¬3 4 5", "right"),
        ("c wet v rain", "right"),
        ("rain, wet", "unfinished"),
        ("s SATISFIABLE", "unfinished"),
        ("", "unfinished"),
        ("rain, !wet, c, v", "wrong"),
        ("rain wet c v -rain", "wrong"),
        ("v 1 2 -3 4 5 6 0", "wrong"),
        ("s UNSATISFIABLE", "wrong"),
        ("rain wet c v\nUNSAT", "wrong"),
    ],
)
def test_a_model_is_an_answer(text, outcome):
    assert mark(text, parse(WEATHER)).outcome == outcome


def test_a_model_need_not_name_the_helpers_of_typed_logic():
    problem = parse("(a & b) | (!a & (b xor d))\n(a <-> d) | (b & !d)")
    assert problem.cnf.num_vars > 3
    for bits in range(8):
        a, b, d = (bool(bits >> place & 1) for place in range(3))
        holds = ((a and b) or (not a and b != d)) and (a == d or (b and not d))
        assert mark(f"a={a} b={b} d={d}", problem).outcome == ("right" if holds else "wrong")


def test_a_resolvent_tells_apart_readings_that_end_in_one_clause():
    problem = parse("p cnf 5 5\n-1 -2 3 0\n-3 4 0\n-1 -3 4 0\n-3 -4 5 0\n-4 -5 0\n")
    steps = "decide 1\ndecide 2\npropagate 3\npropagate 4\npropagate 5\nconflict\n"
    for resolvent in ("-3", "-1 -3"):
        text = f"{steps}resolve 4 : {resolvent}\nlearn -1 -2"
        assert mark(text, problem, learning="last-uip").outcome == "unfinished"


def test_backjumping_blames_by_any_reason_that_was_left_out():
    spec = SolverSpec("dpll", {"backjumping": "on"})
    problem = parse("p cnf 4 5\n-1 -2 3 0\n-2 3 0\n-2 -3 0\n2 4 0\n2 -4 0\n")
    start = (
        "decide 1\ndecide 2\npropagate 3{}\nconflict c3\nundo 3\nundo 2\n"
        "decide -2\npropagate 4\nconflict\nundo 4\nundo 2\nundo 1\n"
    )
    for ending in ("decide -1", "skip 1"):
        marked = Marker(problem, spec).mark(start.format("") + ending)
        assert (marked.outcome, marked.steps) == ("unfinished", 13)
        assert len(Attempt(problem, spec, ["flip"], marked.events).referee.events) == 13
    assert "rests on x₁" in Marker(problem, spec).mark(start.format(" c1") + "skip 1").reason


@pytest.mark.parametrize("solver", ["brute-force", "dpll", "simple-cdcl"])
@pytest.mark.parametrize("text", ["p cnf 0 0", "p cnf 0 1\n0", "p cnf 2 0", "p cnf 1 2\n1 -1 0\n0"])
def test_degenerate_formulas(solver, text):
    problem = parse(text)
    attempt = Attempt(problem, SolverSpec(solver), ())
    attempt.play_on(20)
    for exact in (False, True):
        assert mark(attempt.answer_text(), problem, solver, exact).outcome == "right"


def test_names_stand_in_steps_and_in_what_was_right():
    problem = parse(WEATHER)
    marked = mark("decide ¬Rain\npropagate SPRINKLER c2\ndecide c", problem)
    assert (marked.line, marked.expected) == (3, "propagate wet c3")
    assert mark("rain wet c v", problem, exact=True).outcome == "unfinished"


@pytest.mark.parametrize("solver", ["simple-cdcl", "dpll", "cdcl"])
def test_damaged_answers_get_a_mark_and_never_a_crash(solver):
    chance = random.Random(solver)
    run = (
        DATA / f"traces/learning.{'dpll' if solver == 'dpll' else 'simple-cdcl'}.txt"
    ).read_text()
    pieces = [*run.split(), *'\n\n :,;=#"()[]{}¬-0∨v\0\x1b²٣ßİ', "9" * 5000, "c0", "rain", "not "]
    markers = [Marker(each, SolverSpec(solver)) for each in (LEARNING, parse(WEATHER))]
    outcomes = set()
    for _ in range(500):
        text = run[chance.choice((0, 0, chance.randrange(len(run)))) :]
        for _ in range(chance.randint(0, 4)):
            at = chance.randrange(len(text) + 1) // chance.choice((1, 20))
            new = "".join(chance.choices(pieces, k=chance.randint(0, 3)))
            text = text[:at] + new + text[at + chance.randint(0, 6) :]
        marked = chance.choice(markers).mark(text)
        assert marked.outcome == "right" or (marked.line and marked.explanation.isprintable())
        assert len(marked.explanation) < 600
        outcomes.add(marked.outcome)
    assert {"wrong", "unreadable"} <= outcomes
