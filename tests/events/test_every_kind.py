"""A kind that is added to the table fails here until a run makes it and every layer knows it."""

from array import array
from typing import get_args

import pytest

from tests.timeline.support import CDCL, LEARNING, LONG, RUNS, all_words, events_of, random_problem
from viska_sat.events.kinds import (
    Cause,
    Event,
    Order,
    OrderChanged,
    StructureFound,
    VariableSubstituted,
)
from viska_sat.events.packing import pack, unpack
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.events.trace import TraceWriter
from viska_sat.formula.types import Lit
from viska_sat.runner.controls import QuietUntil
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.state.search_state import ImpossibleEvent, SearchState
from viska_sat.views.sentences import sentence

PROTOCOL = """DECIDE PROPAGATE CONFLICT EVAL BACKTRACK RESOLVE LEARNT_CLAUSE BACKTRACK_TO
    ROOT_CONFLICT FINISH PURE_LITERAL BRANCH_SKIPPED WATCH_MOVED SCORE_BUMPED LITERAL_MINIMISED
    RESTART CLAUSE_DERIVED CLAUSES_DELETED VARIABLE_ELIMINATED REPHASED
    VARIABLE_SUBSTITUTED STRUCTURE_FOUND ORDER_CHANGED"""


def runs():
    for problem, spec in [*RUNS.values(), (random_problem(20, ratio=2), RUNS["dpll-switches"][1])]:
        yield problem, spec, all_words(problem, spec)
    for event in (
        VariableSubstituted(1, Lit.from_dimacs(-1)),
        StructureFound(Cause.PARITY, 1, (0,)),
        OrderChanged(Order.BY_QUEUE),
    ):
        yield LEARNING, CDCL, pack([event])
    with SolverRunner() as runner:
        runner.send_control(QuietUntil(500))
        runner.start_solver(Job(LONG.cnf, CDCL))
        yield LONG, CDCL, sum(runner.batches(), array("i"))


@pytest.fixture(scope="module")
def firsts():
    """For each kind: a run, its words before the first such event, and that event's."""
    found = {}
    for problem, spec, words in runs():
        at = 0
        for packed in events_of(words):
            if packed[0] not in found:
                found[packed[0]] = problem, spec, words[:at], packed
            at += len(packed)
    return found


def test_the_table_has_every_class_and_the_numbers_of_the_protocol():
    assert {kind.event for kind in Kind} == set(get_args(Event))
    assert [Kind[name] for name in PROTOCOL.split()] == list(range(1, 24))
    assert [Kind.SUMMARY, Kind.SCORES, Kind.SNAPSHOT, Kind.WATCHES] == [32, 33, 34, 35]


def test_each_kind_has_a_check_an_effect_a_sentence_and_a_line(firsts):
    assert [kind.name for kind in Kind if kind not in firsts] == []
    for kind in Kind:
        problem, spec, before, packed = firsts[kind]
        state = SearchState(problem.cnf)
        state.apply(before)
        step = state.step
        state.apply(packed)  # A kind with no check or no effect raises NotImplementedError.
        (event,) = unpack(packed)
        assert pack([event]) == packed
        assert TraceWriter(0).line(event).split()[0] == kind.line.split()[0]
        if kind < FIRST_REPORT:
            assert (state.step, state.last_event) == (step + 1, event)
            assert sentence(problem, spec, state).text


@pytest.mark.parametrize("number", sorted(set(range(-1, 40)) - set(Kind)))
def test_no_other_number_is_an_event(number):
    with pytest.raises(ImpossibleEvent, match="malformed"):
        SearchState(LEARNING.cnf).apply(array("i", [number, 1, 1]))
