"""Each caption is held to its event, and to the facts that its words claim."""

import re
from functools import cache

import pytest

from tests.course.runs import TABS, count, events_of, state_after
from viska_sat.course.lessons import lessons
from viska_sat.events import kinds as e
from viska_sat.events.results import Unsat
from viska_sat.events.trace import TraceWriter
from viska_sat.solvers.switches import switches_of

LESSONS = {lesson.key: lesson for lesson in lessons()}

# How the trace's line starts, for each caption after the introduction.
LINES = {
    "brute-force": "decide 1; decide 2; eval unsat; backtrack 3; eval unsat; finish SAT",
    "unit-propagation": "decide 1; propagate 2 c1; propagate 5 c4; conflict c5; decide -1; "
    "propagate -3 c3; finish SAT",
    "learning": "decide 4; conflict c3; resolve 6 c2; resolve 5 c1; learn c5 : -1 -4; "
    "backtrack-to 1; propagate -4 c5; finish SAT",
    "watched-literals": "decide 1; watch c1 -1 -> -3; watch c1 -2 -> -4; propagate -4 c1; "
    "conflict c4; backtrack-to 2; finish SAT",
    "scores-and-restarts": "decide; bump; backtrack-to; restart; decide; restart; finish UNSAT",
    "sudoku": "propagate 3 c1; propagate -; propagate; decide 19; conflict; learn; "
    "backtrack-to 0; finish SAT",
    "miter": "derive c16 congruence : 5 -4; derive c17 substitution : 7 -4; "
    "delete substitution : c4 c5 c11 c6 c12; delete substitution; propagate -3; finish UNSAT",
}


@cache
def opened(key):
    """The problem, the events, and for each caption the events up to it."""
    lesson = LESSONS[key]
    problem = lesson.problem()
    events = events_of(problem, lesson.spec)
    return problem, events, [events[: caption.step] for caption in lesson.captions]


@pytest.mark.parametrize("key", LESSONS)
def test_captions_stand_at_their_events(key):
    problem, events, _ = opened(key)
    captions = LESSONS[key].captions
    lines = list(map(TraceWriter(problem.cnf.num_clauses).line, events))
    steps = [caption.step for caption in captions]
    assert steps == sorted(set(steps)) and (steps[0], steps[-1]) == (0, len(events))
    for step, start in zip(steps[1:], LINES[key].split("; "), strict=True):
        assert lines[step - 1].startswith(start)
    assert all(caption.tab in TABS and len(caption.text) <= 220 for caption in captions)


def right_choice(key, part):
    question = LESSONS[key].captions[part].question
    return question.choices[question.correct]


def words_of(caption):
    question = caption.question
    return " ".join([caption.text, *([question.text, question.answer] if question else [])])


@pytest.mark.parametrize("key", LESSONS)
def test_the_clauses_and_variables_that_a_caption_names_exist_at_its_step(key):
    problem, _, upto = opened(key)
    names = {problem.variable_name(variable + 1) for variable in range(problem.cnf.num_vars)}
    for caption, events in zip(LESSONS[key].captions, upto, strict=True):
        clauses = problem.cnf.num_clauses + count(events, e.LearntClause)
        clauses += count(events, e.ClauseDerived)
        assert all(int(number) <= clauses for number in re.findall(r"\bc(\d+)", words_of(caption)))
        assert set(re.findall(r"x[₀-₉]+|r\dc\d=\d", words_of(caption))) <= names


@pytest.mark.parametrize("key", LESSONS)
def test_a_lesson_ends_with_a_short_task_that_meets_a_conflict(key):
    (task,) = LESSONS[key].tasks
    events = events_of(task.problem, task.spec)
    assert count(events, e.Conflict) or count(events, e.Eval) > 1
    assert len(events) < 25 or "propagate" not in task.asked


def test_the_first_lesson_brings_in_each_term_before_it_builds_on_it():
    texts = [caption.text for caption in LESSONS["brute-force"].captions]
    for term, definition in {
        "variable": "is either true or false",
        "clause": "is a clause:",
        "solver": "A solver is",
        "decision": "each guess is a decision",
        "literal": "are its literals",
        "∨": "∨ means",
        "assignment": "called an assignment",
        "formula": "together a formula",
        "model": "is a model",
    }.items():
        assert definition in next(text for text in texts if term in text)


def test_brute_force():
    problem, events, upto = opened("brute-force")
    assert state_after(problem, upto[2]).first_false_clause() == 0
    assert [count(upto[at], e.Eval) for at in (3, 5, 6)] == [1, 4, 8]
    assert state_after(problem, upto[5]).value(1) == 1
    assert events[-1].result.assignment.to_dimacs() == [-1, -2, -3]
    assert right_choice("brute-force", 3) == str(count(events, e.Eval))
    assert 2**60 // (10**9 * 365 * 86400) == 36


def test_unit_propagation():
    problem, events, upto = opened("unit-propagation")
    assert list(problem.names.values()) == ["rain", "wet", "icy", "bike", "bus", "sun"]
    assert e.Propagate(3, False, 2) in upto[3]
    assert len(problem.cnf.signed_clause(upto[3][-1].reason)) == 3
    assert (count(upto[4], e.Decide), count(events, e.Decide)) == (1, 2)
    assert events[len(upto[5]) :][:2] == [e.Propagate(5, True, 5), e.Propagate(3, True, 6)]
    assert right_choice("unit-propagation", 5) == "None"


def test_learning():
    problem, _, upto = opened("learning")
    assert count(upto[1], e.Propagate) == 0
    assert state_after(problem, upto[2]).cone([1, 5, 6], 9)[0] == [1, 4, 5, 6]
    assert (len(upto[2]) - len(upto[1]), right_choice("learning", 1)) == (3, "x₁ and x₄")


def test_watched_literals():
    problem, events, upto = opened("watched-literals")
    before, after = state_after(problem, upto[5]), state_after(problem, upto[6])
    assert all(before.watches(each) == after.watches(each) for each in range(4))
    assert [before.value(literal) for literal in before.watches(3)] == [-1, -1]
    assert set(state_after(problem, events).watches(1)) == {5, 6}
    assert not any(isinstance(each, e.WatchMoved) and each.clause_id == 1 for each in events)


def test_scores_and_restarts():
    problem, events, upto = opened("scores-and-restarts")
    assert problem.cnf.num_vars == 90
    assert [count(upto[at], e.Conflict) for at in (1, 2, 3)] == [0, 1, 30]
    assert upto[4][-1] == e.Restart(0)
    decision, earlier = upto[5][-1], upto[5][:-1]
    scores = {each.lit.var_id: each.log_score for each in earlier if type(each) is e.ScoreBumped}
    free = state_after(problem, earlier).free_variables(90)
    assert scores[decision.idx] == max(scores.get(variable - 1, 0) for variable in free)
    values = {each.idx: each.assign for each in earlier if type(each) in (e.Decide, e.Propagate)}
    assert decision.assign == values[decision.idx]
    texts = [caption.text for caption in LESSONS["scores-and-restarts"].captions]
    restarts = [at for at, each in enumerate(events, 1) if type(each) is e.Restart]
    assert [count(events[:at], e.Conflict) for at in restarts] == [100, 200]
    assert restarts[1] == len(upto[6]) and "two, after 100 conflicts each" in texts[6]
    assert texts[7].startswith(f"{count(events, e.Conflict)} conflicts")
    assert count(events, e.Conflict) < 400 and events[-1].result == Unsat()
    choices = {switch.title: switch.choices for switch in switches_of("cdcl").values()}
    named = re.findall(r"([A-Z]\w+) to (\w+)", texts[7])
    assert len(named) == 2 and all(choice in choices[title] for title, choice in named)


def test_two_conflicts_are_enough_for_the_task_on_scores():
    problem, spec, *_ = LESSONS["scores-and-restarts"].tasks[0]
    events = events_of(problem, spec._replace(switches={"order": "5"}))
    assert (count(events, e.Conflict), events[-1].result) == (2, Unsat())
    assert count(events_of(problem, spec), e.Conflict) > 4


def test_sudoku():
    problem, events, upto = opened("sudoku")
    sizes = [len(problem.cnf.signed_clause(upto[at][-1].reason)) for at in (1, 2, 3)]
    assert sizes == [1, 2, 9]
    assert (problem.cnf.num_vars, round(problem.cnf.num_clauses, -3)) == (729, 11_000)
    assert problem.variable_name(19) == "r1c3=1"
    assert sum(literal > 0 for literal in state_after(problem, upto[5]).trail()) > 60
    assert upto[6][-1].clause.to_dimacs() == [-19]
    assert (count(events, e.Decide), count(events, e.Conflict)) == (2, 1)


def test_miter():
    problem, events, upto = opened("miter")
    lesson, state = LESSONS["miter"], state_after(problem, upto[4])
    p_or_c = [{6, -4}, {6, -3}, {-6, 4, 3}]
    assert [problem.variable_name(v) for v in (3, 4, 5, 6, 7)] == ["c", "p", "q", "left", "right"]
    assert [set(state.clause(at)) for at in (6, 7, 8, 10)] == [*p_or_c, {7, -5}]
    assert [set(state.clause(at)) for at in (18, 19, 20)] == [{6, 3, 4}, {-6, -3}, {-6, -4}]
    assert count(events, e.Decide) == 0
    assert switches_of("cdcl")["substitution"].title in lesson.captions[-1].text
    without = lesson.spec._replace(switches={**lesson.spec.switches, "substitution": "off"})
    assert count(events_of(problem, without), e.Conflict) == 4
