"""Impossible events are refused by name and change nothing; unusual solvers are accepted."""

import os
import random
import re
from array import array

import pytest

from tests.timeline.support import CDCL, LEARNING, RUNS, all_words, described, events_of
from viska_sat.events import kinds as e
from viska_sat.events.packing import pack, unpack
from viska_sat.events.results import Sat
from viska_sat.events.table import Kind
from viska_sat.formula.types import Assignment, Clause, ClauseMeta, Lit, Status
from viska_sat.runner.controls import QuietUntil
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.fold import Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import ImpossibleEvent, SearchState

lit, clause = Lit.from_dimacs, Clause.from_dimacs


@pytest.fixture(scope="module")
def trace():
    """Step 7 is the conflict, 8 and 9 resolve, 10 learns, 11 jumps and 17 finishes."""
    return list(unpack(all_words(LEARNING, SolverSpec("simple-cdcl"))))


def snapshot(*words):
    return e.Snapshot(e.Counters(50), array("i", words))


IMPOSSIBLE = [
    (0, e.Decide(7, True), "8 is no literal of a formula with 7 variables"),
    (1, e.Decide(0, False), "x₁ is given a value, but it is true already"),
    (7, e.Decide(3, True), "c6 is still false"),
    (0, e.Propagate(1, True, 0), "c1 cannot force x₂, as it is not unit: ¬x₁ is unassigned"),
    (1, e.Propagate(2, True, 0), "c1 cannot force x₃, which it does not hold"),
    (1, e.Propagate(1, True, 6), "c7 does not exist"),
    (2, e.Conflict(0), "c1 is no conflict: x₂ is true"),
    (2, e.Eval(Status.UNSATISFIED), "no clause is false"),
    (2, e.Eval(Status.SATISFIED), "c2 has no true literal"),
    (6, e.Eval(Status.UNRESOLVED), "c6 is false"),
    (16, e.Eval(Status.UNRESOLVED), "every clause is satisfied"),
    (0, e.Backtrack(0), "x₁ is undone, but it has no value"),
    (2, e.Backtrack(0), "x₁ is undone before x₂"),
    (6, e.Resolve(lit(-7), 3, clause([-2, -5, -6])), "no conflict"),
    (7, e.Resolve(lit(-7), 3, clause([-2, -5])), "the resolvent lacks ¬x₆"),
    (7, e.Resolve(lit(-7), 3, clause([-1, -2, -5, -6])), "should not hold ¬x₁"),
    (7, e.Resolve(lit(-7), 3, clause([7, -2, -5, -6])), "should not hold x₇"),
    (7, e.Resolve(lit(-7), 4, clause([-2, -5])), "c5 does not hold ¬x₇"),
    (7, e.Resolve(lit(6), 4, clause([-1, -2, -5, 7])), "does not hold ¬x₆"),
    (7, e.Resolve(lit(5), 2, clause([-2, -4, 7])), "c3 did not force x₅"),
    (9, e.LearntClause(clause([-2, -5])), "not the result of the analysis: it lacks ¬x₁"),
    (9, e.LearntClause(clause([-1, -2, -5], ClauseMeta(9))), "the next is c7"),
    (7, e.LearntClause(clause([-2, -5])), "does not follow"),
    (9, e.LiteralMinimised(lit(-1)), "¬x₁ is not redundant"),
    (9, e.LiteralMinimised(lit(-3)), "does not hold ¬x₃"),
    (2, e.LiteralMinimised(lit(-1)), "no clause to minimise"),
    (10, e.BacktrackTo(3), "level 3 from level 2"),
    (2, e.Restart(-1), "level -1"),
    (7, e.RootConflict(), "the conflict in c6 rests on a decision"),
    (0, e.RootConflict(), "no clause is false"),
    (0, e.Finish(Sat(Assignment([True] * 7))), "the model does not satisfy c4"),
    (0, e.Finish(Sat(Assignment([False] * 6))), "6 values for 7 variables"),
    (17, e.Backtrack(6), "after Finish"),
    (0, e.PureLiteral(4, True), "x₅ is not pure: c5 holds ¬x₅"),
    (2, e.BranchSkipped(0), "not a decision just undone"),
    (1, e.WatchMoved(4, lit(6), lit(-5)), "c5 does not watch x₆"),
    (1, e.WatchMoved(4, lit(-1), lit(7)), "x₇ is no unwatched literal of c5"),
    (1, e.ScoreBumped(lit(1), float("nan")), "malformed"),
    (0, e.ClauseDerived(e.Cause.PROOF, clause([9])), "9 is no literal"),
    (0, e.ClauseDerived(e.Cause.PROOF, clause([1]), 8), "c9 does not exist"),
    (0, e.ClausesDeleted(e.Cause.PROOF, (2, 1, 2)), "deleted twice"),
    (5, e.Summary(e.Counters(4), 0, 0, 0, 0), "counters"),
    (1, e.Watches(4, lit(-1), lit(7)), "not two of its literals"),
    (1, e.Watches(4, lit(6), lit(6)), "not two of its literals"),
    (1, e.Watches(9, lit(-1), lit(6)), "c10 does not exist"),
    (0, [Kind.WATCHES, 1, 4], "malformed"),
    (0, e.Scores(((8, 1.0),)), "8 is no literal"),
    (0, snapshot(6, 2, 1, -1, -1, -1, 0, 0), "holds x₁ twice"),
    (0, snapshot(6, 1, 2, 0, 0, 0), "not unit"),
    (0, snapshot(6, 2, 1, -1, 2, -2, 0, 0), "no reason for x₂"),
    (0, snapshot(6, 0, 0, 1, 0, 0, 0, 5, 6, -1), "malformed"),
    (0, snapshot(6, 1 << 30), "malformed"),
    (0, [99, 0], "malformed"),
    (0, [Kind.DECIDE, 5, 1], "cut short"),
    (0, [Kind.DECIDE, -1], "cut short"),
    (0, [Kind.DECIDE, 1, -(2**31)], "no literal"),
]


@pytest.mark.parametrize(("step", "event", "message"), IMPOSSIBLE)
def test_an_impossible_event_is_named_and_changes_nothing(trace, step, event, message):
    state, untouched = SearchState(LEARNING.cnf), SearchState(LEARNING.cnf)
    untouched.apply(pack(trace[:step]))
    words = array("i", event) if isinstance(event, list) else pack([event])
    with pytest.raises(ImpossibleEvent, match=re.escape(message)) as refusal:
        state.apply(pack(trace[:step]) + words)
    assert refusal.value.step == step + 1
    assert state.checkpoint() == untouched.checkpoint()


@pytest.mark.parametrize(
    ("events", "message"),
    [
        ([e.ClausesDeleted(e.Cause.REDUCTION, (0,)), e.Conflict(0)], "c1 was deleted"),
        ([e.VariableEliminated(0, 0, 0), e.Decide(0, True)], "rain is .* eliminated"),
        ([e.Summary(e.Counters(9), 0, 0, 0, 0), e.Decide(0, True)], "from a Snapshot"),
    ],
)
def test_what_is_gone_cannot_be_used(events, message):
    with pytest.raises(ImpossibleEvent, match=message):
        SearchState(LEARNING.cnf, {1: "rain"}).apply(pack(events))


@pytest.mark.parametrize(
    "events",
    [
        [e.LearntClause(clause([-5, -1, -2])), e.BacktrackTo(1)],
        [e.LearntClause(clause([-1, -3])), e.BacktrackTo(1), e.Propagate(2, False, 6)],
        [e.BacktrackTo(0), e.LearntClause(clause([-1, -5]))],
        [e.LiteralMinimised(lit(-2)), e.LearntClause(clause([-1, -5]))],
        [
            e.Backtrack(6),
            e.Resolve(lit(-7), 3, clause([-2, -5, -6])),
            e.Backtrack(5),
            e.Resolve(lit(6), 4, clause([-1, -2, -5])),
            e.LearntClause(clause([-1, -2, -5])),
            e.LearntClause(clause([-1, -3])),
        ],
        [e.Eval(Status.UNSATISFIED), e.BacktrackTo(1), e.Decide(2, False)],
    ],
)
def test_other_ways_to_handle_a_conflict_are_accepted(trace, events):
    state = SearchState(LEARNING.cnf)
    state.apply(pack(trace[:7] + events))
    assert (state.step, state.counters.conflicts) == (7 + len(events), 1)


def with_gap(problem):
    with SolverRunner() as runner:
        runner.send_control(QuietUntil(30))
        return sum(runner.start_solver(Job(problem.cnf, CDCL)).batches(), array("i"))


@pytest.mark.parametrize("name", [*RUNS, "gap"])
def test_mutated_words_are_refused_whole_or_leave_a_usable_state(name):
    """VISKA_FUZZ_ROUNDS makes this as long as wanted."""
    problem, spec = RUNS.get(name, RUNS["cdcl"])
    events = list(events_of(with_gap(problem) if name == "gap" else all_words(problem, spec)))[:900]
    rng, refused = random.Random(name), 0
    odd = [0, 1, -1, 2, 3, -2, 2**31 - 1, -(2**31), 2**30, 2**20 - 1, problem.cnf.num_vars + 1]
    rounds = int(os.environ.get("VISKA_FUZZ_ROUNDS", 4))
    for _ in range(rounds):
        state, history = SearchState(problem.cnf), History()
        fold = Fold(history)
        for event in events:
            for _ in range(8 if event[0] >= Kind.SUMMARY else rng.random() < 0.4):
                words = (event if rng.random() < 0.7 else rng.choice(events))[:]
                at = rng.randrange(len(words))
                small = rng.randint(-problem.cnf.num_vars, problem.cnf.num_clauses + 40)
                words[at] = rng.choice([rng.choice(odd), small, rng.choice(list(Kind)), words[at]])
                if at != 1 and rng.random() < 0.2:
                    del words[rng.randint(2, len(words)) :]
                    words[1] = len(words) - 2
                before = state.checkpoint()
                try:
                    state.fold(fold, words, 0)
                except ImpossibleEvent:
                    refused += 1
                    assert at == 1 or state.checkpoint() == before
                else:
                    assert described(state) and len(history.strip(50)) <= 50
                    assert state.snapshot() and len(history.chart().step) <= 1024
                if rng.random() < 0.98:
                    state.restore(before)
            try:
                state.fold(fold, event, 0)
            except ImpossibleEvent:
                refused += 1
    assert refused > 50 * rounds
