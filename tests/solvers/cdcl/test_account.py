"""The run is the same whoever listens, and its reports agree with its steps."""

import io
import random
from types import SimpleNamespace

import pytest

from tests.solvers.cdcl.checking import Follower, solve_and_check
from tests.solvers.cdcl.formulas import SCALE, demanding, pigeons, veiled_pigeons
from viska_sat.events import kinds as e
from viska_sat.events.choice import Choice
from viska_sat.events.packing import pack, unpack
from viska_sat.events.protocols import OVERVIEW
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.switches import PRESETS, WINDOW_SWITCHES

LEARNING = [[-1, 2], [-3, 5], [-3, 4], [-6, -7], [-1, -5, 6], [-2, -5, 7]]


def events_of(clauses, **options):
    events = []
    handler = SimpleNamespace(handle_event=events.append)
    CdclSolver(Cnf.from_lists(clauses), handler, **options).solve()
    return events


def split(words):
    at = 0
    while at < len(words):
        yield words[at : at + 2 + words[at + 1]]
        at += 2 + words[at + 1]


def packed_run(cnf, switches, quiet_until):
    follower = Follower(cnf, lambda state: quiet_until, keep=True)
    CdclSolver(cnf, follower, switches=switches).solve()
    return list(split(follower.words))


def test_a_small_run_reads_like_the_textbook():
    events = events_of(LEARNING, switches={**WINDOW_SWITCHES, "watch-moves": "off"})
    kinds = [type(event).__name__ for event in events if not isinstance(event, e.ScoreBumped)]
    assert kinds[kinds.index("Conflict") :][:7] == [
        "Conflict", "Resolve", "Resolve", "LiteralMinimised", "LearntClause", "BacktrackTo",
        "Propagate",
    ]  # fmt: skip
    assert events[:2] == [e.Decide(0, True), e.Propagate(1, True, 0)]
    learnt = next(event.clause for event in events if isinstance(event, e.LearntClause))
    assert (learnt.to_dimacs(), learnt.meta) == ([-5, -1], (6, 2))


@pytest.mark.parametrize("watch_moves", ["on", "off"])
def test_zooming_in_gives_the_steps_of_the_full_run(watch_moves):
    cnf, switches = Cnf.from_lists(pigeons(7)), {"watch-moves": watch_moves}
    steps = [event for event in packed_run(cnf, switches, 0) if event[0] < FIRST_REPORT]
    for conflicts in (1, 1500, OVERVIEW):
        zoomed = packed_run(cnf, switches, conflicts)
        at = next(at for at, event in enumerate(zoomed) if event[0] == Kind.SNAPSHOT)
        assert all(event[0] >= FIRST_REPORT for event in zoomed[:at])
        counters = next(unpack(zoomed[at])).counters
        if conflicts != OVERVIEW:
            assert counters.conflicts == conflicts
            assert steps[counters.steps - 1][0] == Kind.BACKTRACK_TO
        assert [event for event in zoomed if event[0] < FIRST_REPORT] == steps[counters.steps :]


def test_a_plain_handler_hears_the_same_steps_and_no_reports():
    cnf, switches = Cnf.from_lists(pigeons(5)), {"decisions": "vsids"}
    steps = [event for event in packed_run(cnf, switches, 0) if event[0] < FIRST_REPORT]
    assert list(split(pack(events_of(pigeons(5), switches=switches)))) == steps


@pytest.mark.parametrize("batch", range(SCALE))
def test_going_quiet_and_back_changes_nothing(batch):
    rng = random.Random(batch)
    clauses = demanding(batch)

    def whim(state):
        return state.counters.conflicts + rng.choice((0, 0, 0, 300))

    for switches in ({"watch-moves": "on"}, {"decisions": "vsids-literals"}):
        unheard = CdclSolver(Cnf.from_lists(clauses), switches=switches, proof=io.BytesIO())
        unheard.solve()
        assert unheard.statistics().items() <= solve_and_check(clauses, switches, 0, whim).items()


def test_watch_moves_add_steps_and_nothing_else():
    shown = events_of(pigeons(5), switches=WINDOW_SWITCHES)
    others = [event for event in shown if not isinstance(event, e.WatchMoved)]
    assert len(shown) > len(others)
    assert others == events_of(pigeons(5), switches={**WINDOW_SWITCHES, "watch-moves": "off"})


def test_vivification_reports_the_watches_that_it_moves_and_no_whole_state():
    kinds = {event[0] for event in packed_run(Cnf.from_lists(pigeons(7)), WINDOW_SWITCHES, 0)}
    assert Kind.WATCHES in kinds and Kind.SNAPSHOT not in kinds


def test_an_overview_has_summaries_and_the_top_scores():
    cnf = Cnf.from_lists(veiled_pigeons(24))
    follower = Follower(cnf, lambda state: OVERVIEW, keep=True)

    def stop():
        if follower.state.counters.conflicts > 3000:
            raise LimitReached

    with pytest.raises(LimitReached):
        CdclSolver(cnf, follower, progress=stop).solve()
    *reports, scores = unpack(follower.words)
    summary = max(  # The first at the last conflict: later ones have no means.
        (report for report in reports if isinstance(report, e.Summary)),
        key=lambda report: report.counters.conflicts,
    )
    assert 0 < summary.mean_level <= summary.mean_trail <= cnf.num_vars
    assert summary.mean_glue >= 1
    ranked = [score for _, score in scores.scores]
    assert 0 < len(ranked) <= 256
    assert ranked == pytest.approx(sorted(ranked, reverse=True), abs=0.01)


def test_the_seed_changes_the_run():
    runs = [events_of(pigeons(4), switches=WINDOW_SWITCHES, seed=seed) for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


def test_choices_fix_decisions_and_leave_the_run_before_them_alone():
    plain = PRESETS["plain"].switches
    chosen = events_of(LEARNING, switches=plain, choices=[Choice(-2), Choice(1), Choice(-7)])
    assert [event for event in chosen if isinstance(event, e.Decide)][:2] == [
        e.Decide(1, False),
        e.Decide(6, False),
    ]
    usual = events_of(pigeons(4), switches=plain)
    at = [at for at, event in enumerate(usual) if isinstance(event, e.Decide)][3]
    other = events_of(pigeons(4), switches=plain, choices=[Choice(-usual[at].idx - 1, 3)])
    assert other[: at + 1] == [*usual[:at], e.Decide(usual[at].idx, False)]


def test_an_exception_from_the_handler_ends_the_search():
    def refuse(event):
        raise KeyError("enough")

    with pytest.raises(KeyError, match="enough"):
        CdclSolver(Cnf.from_lists(veiled_pigeons(12)), SimpleNamespace(handle_event=refuse)).solve()
