"""Pace, stepping, breakpoints and choices."""

import math
import time

import pytest

from tests.runner.support import long_run
from tests.timeline.support import (
    CDCL,
    LEARNING,
    LONG,
    all_words,
    events_of,
    go,
    random_problem,
    tick_until,
)
from viska_sat.errors import ViskaError
from viska_sat.events import kinds as e
from viska_sat.events.choice import Choice
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.breakpoints import KINDS, Breakpoint
from viska_sat.state.search_state import SearchState
from viska_sat.timeline.feed import READ_AHEAD
from viska_sat.timeline.player import Player

SIMPLE = SolverSpec("simple-cdcl")
SOLVERS = [SolverSpec("brute-force"), SolverSpec("dpll"), SIMPLE, CDCL]
ENDLESS = Problem(Cnf.from_lists([[50], [-50]]))
HARD = Problem(long_run(14))


def play_until_stopped(player, speed=math.inf):
    player.speed = speed
    player.resume()
    tick_until(player, lambda: not player.playing, seconds_a_frame=0.1)


def test_playback_keeps_its_pace_holds_when_paused_and_starts_over():
    with Player(LEARNING, SIMPLE) as player:
        tick_until(player, lambda: player.history.complete)
        assert player.state.step == 0 and not player.tick(1, 0.003)
        player.speed = 4
        player.resume()
        for _ in range(64):
            player.tick(1 / 64, 1)
        assert player.state.step == 4
        player.pause()
        player.tick(10, 1)
        assert player.state.step == 4
        play_until_stopped(player)
        assert player.finished and player.state.step == 17
        player.speed = 1
        player.resume()
        player.tick(0, 1)
        assert player.playing and player.state.step == 0


def test_a_paused_solver_goes_only_a_little_ahead():
    with Player(ENDLESS, SolverSpec("brute-force")) as player:
        tick_until(player, lambda: player.history.steps >= READ_AHEAD)
        for _ in range(20):
            time.sleep(0.005)
            player.tick(1, 0.003)
        assert player.history.steps < 4 * READ_AHEAD and not player.tick(1, 0.003)


def test_a_journey_shows_progress_and_can_be_cancelled():
    with Player(ENDLESS, SolverSpec("brute-force")) as player:
        player.seek(10**9)
        tick_until(player, lambda: player.progress > 0)
        player.pause()
        assert (player.progress, player.state.step) == (None, 0)
        player.run_to_end()
        tick_until(player, lambda: player.state.step > 0)
        assert player.progress < 0 and not player.playing


@pytest.mark.parametrize(
    ("start", "moves", "end"),
    [
        (0, [("event", 1)] * 5 + [("event", -1)] * 2, 3),
        (0, [("event", -1), ("event", 1)], 1),
        (0, [("conflict", 1)] * 2, 17),
        (0, [("conflict", 1), ("event", 1), ("event", 1), ("decision", 1)], 12),
        (20, [("conflict", -1)], 17),
        (17, [("conflict", -1)], 7),
        (7, [("conflict", -1)], 0),
        (13, [("decision", -1)] * 2, 3),
        (26, [("conflict", 1), ("event", -1)], 33),
        (5, [("restart", 1)], 34),
        (99, [("event", 1)], 34),
    ],
)
def test_quick_moves_add_up(start, moves, end):
    with Player(LEARNING, SolverSpec("dpll")) as player:
        go(player, player.seek, start)
        for move in moves:
            player.step_by(*move)
        player.wait()
        assert player.state.step == end


@pytest.fixture(scope="module")
def expected_stops():
    """For each kind, a breakpoint and its first three steps, found without the fold's tests."""
    words, state = all_words(LONG, CDCL), SearchState(LONG.cnf)
    conditions = {
        Breakpoint("variable", 17): lambda w: w[0] <= Kind.PROPAGATE and abs(w[2]) == 17,
        Breakpoint("clause", 9): lambda w: w[0] in (Kind.PROPAGATE, Kind.CONFLICT) and w[-1] == 9,
        Breakpoint("any-conflict"): lambda w: w[0] == Kind.CONFLICT,
        Breakpoint("learnt-size", 5): lambda w: w[0] == Kind.LEARNT_CLAUSE and len(w) <= 9,
        Breakpoint("restart"): lambda w: w[0] == Kind.RESTART,
        Breakpoint("level", 12): lambda w: w[0] == Kind.DECIDE and state.level == 12,
        Breakpoint("conflict-number", 1500): (
            lambda w: w[0] == Kind.CONFLICT and state.counters.conflicts == 1500
        ),
    }
    stops = {point: [] for point in conditions}
    for event in events_of(words):
        state.apply(event)
        for point, holds in list(conditions.items()) if event[0] < FIRST_REPORT else ():
            if holds(event):
                stops[point].append(state.step)
                if len(stops[point]) == (1 if point.kind == "conflict-number" else 3):
                    del conditions[point]
        if not conditions:
            return {point.kind: (point, steps) for point, steps in stops.items()}


@pytest.mark.parametrize("speed", [30_000, 1e6, math.inf])
@pytest.mark.parametrize("kind", KINDS)
def test_a_breakpoint_stops_on_exactly_its_event(expected_stops, kind, speed):
    point, steps = expected_stops[kind]
    with Player(LONG, CDCL) as player:
        player.breakpoints = [Breakpoint("any-conflict", enabled=False), point]
        for step in steps:
            play_until_stopped(player, speed)
            assert (player.state.step, player.stopped_by) == (step, point)
    assert point.describe(LONG)


@pytest.mark.parametrize("kind", ["conflict-number", "learnt-size"])
def test_a_breakpoint_inside_an_earlier_overview_is_not_passed(expected_stops, kind):
    point, steps = expected_stops[kind]
    with Player(LONG, CDCL) as player:
        go(player, player.seek_conflict, 2500)
        go(player, player.seek, 0)
        player.breakpoints.append(point)
        go(player, player.run_to_end)
        assert (player.state.step, player.stopped_by) == (steps[0], point)


def test_pausing_in_overview_goes_to_a_step_in_detail():
    with Player(HARD, CDCL) as player:
        player.speed = math.inf
        player.resume()
        tick_until(player, lambda: player.state.overview and player.state.top_scores(1))
        step = player.state.step
        go(player, player.pause)
        state = player.state
        assert state.step > step and not state.overview and state.last_event is not None
        conflicts = state.counters.conflicts
        go(player, player.step_by, "conflict", -1)
        assert isinstance(state.last_event, e.Conflict) and state.counters.conflicts == conflicts


@pytest.mark.parametrize("spec", SOLVERS, ids=lambda spec: spec.solver)
def test_manual_mode_waits_for_each_free_decision(spec):
    problem, chosen = random_problem(12, ratio=1), []
    player = Player(problem, spec)
    player.manual = True
    for _ in range(3):
        play_until_stopped(player, 1000)
        assert player.awaiting_choice
        step, literal = player.state.step, -player.state.free_variables(99)[-1]
        with player:
            player = player.with_choice(literal)
        player.wait()
        assert (player.state.step, player.state.last_event) == (
            step + 1,
            e.Decide(-literal - 1, False),
        )
        chosen.append(literal)
    with player:
        assert [choice.literal for choice in player.spec.choices] == chosen
        go(player, player.seek, 0)
        assert not player.awaiting_choice
        play_until_stopped(player)
        assert player.state.step > step and (player.awaiting_choice or player.finished)


def test_the_solvers_own_decision_can_be_accepted():
    with Player(LEARNING, SolverSpec("dpll")) as player:
        player.manual, stops = True, []
        player.wait()
        assert player.awaiting_choice
        go(player, player.step_by, "event", 1)
        while not player.finished:
            play_until_stopped(player)
            stops.append(player.state.step)
    assert stops == [2, 12, 22, 30, 34]


@pytest.mark.parametrize("spec", SOLVERS, ids=lambda spec: spec.solver)
def test_what_if_keeps_earlier_choices_and_drops_later_ones(spec):
    choices = (Choice(-4), Choice(4), Choice(-3), Choice(6))
    with Player(LEARNING, spec._replace(choices=choices)) as player:
        for _ in range(2):
            go(player, player.step_by, "decision", 1)
        assert player.state.last_event == e.Decide(2, False)
        with pytest.raises(ViskaError, match="x₄ has a value already"):
            player.with_choice(4)
        with player.with_choice(3) as other:
            other.wait()
            assert other.spec.choices == (Choice(-4), Choice(3, 1))
            assert other.state.trail() == [-4, 3] and player.state.trail() == [-4, -3]


def test_what_if_far_into_a_run():
    with Player(LONG, CDCL) as player:
        go(player, player.seek_conflict, 1000)
        go(player, player.step_by, "decision", 1)
        trail = player.state.trail()
        with player.with_choice(-trail[-1]) as other:
            other.wait()
            assert other.state.counters == player.state.counters
            assert other.state.trail() == [*trail[:-1], -trail[-1]]


@pytest.mark.parametrize(
    ("step", "literal", "message"),
    [(5, 4, "takes no decision here"), (11, 4, "second branch"), (0, 8, "not a literal")],
)
def test_a_choice_that_cannot_be_made_is_refused(step, literal, message):
    with Player(LEARNING, SolverSpec("dpll")) as player:
        go(player, player.seek, step)
        with pytest.raises(ViskaError, match=message):
            player.with_choice(literal)
