"""Every event as packed words and as a line of `trace`."""

from array import array
from typing import get_args

import pytest

from viska_sat.events import kinds as e
from viska_sat.events.packing import MalformedEvent, pack, unpack
from viska_sat.events.results import Sat, Unsat
from viska_sat.events.trace import TraceWriter
from viska_sat.formula.types import Assignment, Clause, ClauseMeta, Lit, Status

COUNTERS = e.Counters(2**40 + 5, 4, 3, 2, 1, 0, 0)
CLAUSE = Clause.from_dimacs([-1, 3])
RUN = [
    (e.Decide(0, False), "decide -1"),
    (e.Propagate(1, True, 0), "propagate 2 c1"),
    (e.Conflict(4), "conflict c5"),
    (e.Eval(Status.UNRESOLVED), "eval unresolved"),
    (e.Backtrack(2), "backtrack 3"),
    (e.Resolve(Lit(6, True), 3, CLAUSE), "resolve -7 c4 : -1 3"),
    (e.LearntClause(CLAUSE), "learn c7 : -1 3"),
    (e.LearntClause(Clause(CLAUSE.lits, ClauseMeta(7, 2))), "learn c8 : -1 3"),
    (e.BacktrackTo(1), "backtrack-to 1"),
    (e.RootConflict(), "root-conflict"),
    (e.PureLiteral(3, False), "pure -4"),
    (e.BranchSkipped(0), "skip 1"),
    (e.WatchMoved(0, Lit(0, True), Lit(4)), "watch c1 -1 -> 5"),
    (e.ScoreBumped(Lit(2), 1.5), "bump 3 1.500"),
    (e.LiteralMinimised(Lit(1, True)), "minimise -2"),
    (e.Restart(0), "restart 0"),
    (e.ClauseDerived(e.Cause.ROOT_VALUES, CLAUSE, 0), "derive c9 root-values replaces c1 : -1 3"),
    (e.ClauseDerived(e.Cause.PROOF, Clause([])), "derive c10 proof :"),
    (e.ClausesDeleted(e.Cause.REDUCTION, (6, 7)), "delete reduction : c7 c8"),
    (e.VariableEliminated(4, 3, 2), "eliminate 5 removed 3 added 2"),
    (e.VariableSubstituted(4, Lit.from_dimacs(-2)), "substitute 5 by -2"),
    (e.StructureFound(e.Cause.COUNTING, 1, (0, 2)), "structure counting size 1 : c1 c3"),
    (e.OrderChanged(e.Order.BY_QUEUE), "order by-queue"),
    (e.Rephased(e.Phases.LOCAL_SEARCH), "rephase local-search"),
    (e.Summary(COUNTERS, 1.5, 2.5, 3.5, 9), f"summary step {2**40 + 5} conflicts 2"),
    (e.Scores(((1, 0.5), (-2, -4.0))), "scores 2"),
    (e.Watches(4, Lit(0), Lit(2, True)), "watches c5 : 1 -3"),
    (e.Snapshot(COUNTERS, array("i", [40, 0, 0, 0])), f"snapshot step {2**40 + 5} conflicts 2"),
    (e.LearntClause(CLAUSE), "learn c41 : -1 3"),
    (e.Finish(Sat(Assignment([True, False]))), "finish SAT"),
    (e.Finish(Unsat()), "finish UNSAT"),
]
EVENTS = [event for event, _ in RUN]


def test_every_event_survives_packing():
    assert set(map(type, EVENTS)) == set(get_args(e.Event))
    unpacked = list(unpack(pack(EVENTS)))
    assert unpacked == EVENTS
    assert unpacked[7].clause.meta == ClauseMeta(7, 2)


def test_every_event_has_its_line():
    assert list(map(TraceWriter(6).line, EVENTS)) == [line for _, line in RUN]


@pytest.mark.parametrize(
    "event",
    ["decide", e.Decide(-1, True), e.Conflict("c1"), e.Conflict(2**40), e.LearntClause([1]),
     e.Finish(True)],
)  # fmt: skip
def test_what_is_no_event_is_not_packed(event):
    with pytest.raises(MalformedEvent):
        pack([event])


@pytest.mark.parametrize("words", [[1], [1, 2, 5], [1, -1], [1, 0], [1, 1, 0], [99, 0], [4, 1, 7]])
def test_damaged_words_are_not_unpacked(words):
    with pytest.raises(MalformedEvent):
        list(unpack(words))
