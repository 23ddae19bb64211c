"""A player on each kind of runner, and on solvers that go wrong."""

import math
import subprocess
from functools import partial

import pytest

from tests.runner.support import TOKEN, long_run, serving
from tests.timeline.support import (
    CDCL,
    LEARNING,
    LONG,
    RUNS,
    all_words,
    described,
    go,
    played,
    tick_until,
)
from viska_sat.events.kinds import ClauseDerived
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text
from viska_sat.runner.proofs.playing import ProofRunner
from viska_sat.runner.recording import RecordingRunner, write_recording
from viska_sat.runner.service.remote import RemoteRunner
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.player import Player

STUDENT = """
from viska_sat.events.kinds import Decide, Propagate

class Solver:
    def __init__(self, cnf, handler):
        self.say = handler.handle_event

    def solve(self):
        self.say(Decide(0, True))
        self.say(Propagate(1, True, 0))
        {}
"""


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("self.say(Propagate(4, True, 1))", "step 3 is impossible: c2 cannot force x₅"),
        ("{}[3]", "KeyError: 3"),
    ],
)
def test_a_failure_shows_at_its_place_and_leaves_the_run(tmp_path, line, message):
    path = tmp_path / "mine.py"
    path.write_text(STUDENT.format(line))
    with Player(LEARNING, SolverSpec(f"{path}:Solver")) as player:
        player.speed = 100
        player.resume()
        tick_until(player, lambda: not player.playing)
        assert player.state.step == 2 and message in player.failure and not player.can_reconnect
        go(player, player.step_by, "event", -1)
        assert (player.state.trail(), player.failure) == ([1], "")
        for move in (player.run_to_end, partial(player.seek, 99), partial(player.seek_conflict, 1)):
            go(player, player.seek, 0)
            go(player, move)
            assert player.state.step == 2 and message in player.failure


def test_a_recording_with_a_gap_is_played_and_sought_around_it(tmp_path):
    path = tmp_path / "run.viska"
    with Player(LONG, CDCL) as player:
        go(player, player.seek, 1000)
        go(player, player.seek_conflict, 2500)
        blocks, conflict = list(player.store.blocks), player.state.step
        write_recording(path, LONG, CDCL, player.batches())
    after = next(block.first.steps for block in blocks[1:] if block.opens_stretch)
    before = max(block.last.steps for block in blocks if block.first.steps < after)
    expected = played(LONG, all_words(LONG, CDCL), [conflict, before, after + 1], whole=False)
    with Player(LONG, CDCL, partial(RecordingRunner, path)) as player:
        for move, step in [
            (partial(player.seek, (before + after) // 2), after + 1),
            (partial(player.step_by, "event", -1), before),
            (partial(player.step_by, "event", 1), after + 1),
            (partial(player.seek_conflict, 2500), conflict),
        ]:
            go(player, move)
            assert described(player.state, whole=False) == expected[step]
        for speed in (1e6, math.inf):
            go(player, player.seek, 0)
            player.speed = speed
            player.resume()
            tick_until(player, lambda: not player.playing)
            assert player.state.step == blocks[-1].last.steps and player.failure


def test_a_recording_that_ends_in_overview_stops_there(tmp_path):
    path, problem = tmp_path / "run.viska", Problem(long_run(14))
    with Player(problem, CDCL) as player:
        player.speed = math.inf
        player.resume()
        tick_until(player, lambda: player.state.overview)
        write_recording(path, problem, CDCL, player.batches())
    for speed in (1e6, math.inf):
        with Player(problem, CDCL, partial(RecordingRunner, path)) as player:
            player.speed = speed
            player.resume()
            tick_until(player, lambda: not player.playing)
            go(player, player.pause)
            assert player.failure and player.state.step > 0 and not player.state.overview


def test_a_cut_off_recording_plays_to_its_last_block(tmp_path):
    path, words = tmp_path / "run.viska", all_words(LONG, CDCL)
    write_recording(path, LONG, CDCL, [words])
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with Player(LONG, CDCL, partial(RecordingRunner, path)) as player:
        go(player, player.run_to_end)
        step = player.state.step
        assert step > 0 and "cut off" in player.failure
        assert described(player.state) == played(LONG, words, [step])[step]


def test_a_proof_is_played_into_the_chart(tmp_path):
    problem, formula, proof = RUNS["cdcl"][0], tmp_path / "f.cnf", tmp_path / "f.drat"
    formula.write_text(dimacs_text(problem))
    assert subprocess.run(["cadical", "-q", formula, proof], capture_output=True).returncode == 20
    with Player(problem, CDCL, partial(ProofRunner, proof)) as player:
        go(player, player.run_to_end)
        assert player.state.verdict is False and not player.failure
        chart = player.history.chart()
        go(player, player.seek, int(chart.step[20]))
        event = player.state.last_event
        assert isinstance(event, ClauseDerived) and chart.glue[20] == len(event.clause.lits)


def test_a_lost_connection_keeps_the_run_and_can_be_taken_up_again():
    words = all_words(LONG, CDCL)
    with serving() as second:
        with serving() as first:
            addresses = [first.address]
            player = Player(LONG, CDCL, lambda: RemoteRunner(addresses[-1], TOKEN))
            go(player, player.seek, 2000)
        with player:
            go(player, player.seek, 10**6)
            lost_at = player.state.step
            assert player.failure and player.can_reconnect and not player.finished
            go(player, player.reconnect)
            assert player.can_reconnect and player.failure and player.state.step == lost_at
            addresses.append(second.address)
            go(player, player.reconnect)
            assert (player.failure, player.state.step) == ("", lost_at)
            go(player, player.step_by, "conflict", 1)
            step = player.state.step
            assert step > lost_at
            assert described(player.state, False) == played(LONG, words, [step], False)[step]
            go(player, player.run_to_end)
            assert player.state.verdict is False
