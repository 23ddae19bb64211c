"""Seeking to a step gives the state that playing to it gives, however the run is stored."""

import math
import random
from array import array

import pytest

from tests.timeline.support import (
    CDCL,
    LONG,
    RUNS,
    all_words,
    described,
    go,
    played,
    steps_of,
    tick_until,
)
from viska_sat.events.kinds import Conflict
from viska_sat.events.table import Kind
from viska_sat.state.search_state import SearchState
from viska_sat.timeline import store
from viska_sat.timeline.player import Player
from viska_sat.timeline.store import Caps

CAPS = {"memory": Caps(block=0), "spilled": Caps(0, 10**8, 0), "dropped": Caps(0, 5000, 0)}


@pytest.fixture(scope="module")
def long_words():
    return all_words(LONG, CDCL)


@pytest.mark.parametrize("caps", CAPS)
@pytest.mark.parametrize("name", RUNS)
def test_seeking_gives_the_state_that_playing_gives(name, caps, monkeypatch):
    if caps == "spilled":  # As a large state is copied: a part on each call.
        monkeypatch.setattr(store, "_COPIED_AT_ONCE", 300)
    problem, spec = RUNS[name]
    words, rng = all_words(problem, spec), random.Random(name + caps)
    last = len(steps_of(words))
    steps = [last, *(rng.randrange(last) for _ in range(4 if caps == "dropped" else 60)), 0]
    steps += [max(0, steps[-2] + offset) for offset in (0, -1, -2, 1)]
    # A quiet second run knows less of its past.
    whole = caps != "dropped" or spec.solver != "cdcl"
    expected = played(problem, words, steps, whole)
    with Player(problem, spec, caps=CAPS[caps]) as player:
        for step in steps:
            go(player, player.seek, step)
            assert described(player.state, whole) == expected[step]
        assert player.store.has_dropped == (caps == "dropped")
        assert (player.store.spool.disk_bytes > 0) == (caps != "memory")


def test_seeking_into_an_overview_runs_again(long_words):
    with Player(LONG, CDCL) as player:
        go(player, player.run_to_end)
        last = player.state.step
        assert player.finished and Kind.SUMMARY in {
            kind for _, _, kind, _ in player.history.strip(99)
        }
        steps = [last, last - 1, last * 3 // 4, last * 3 // 4 - 1, last // 2, 5, last * 7 // 8]
        expected = played(LONG, long_words, steps, whole=False)
        for step in steps:
            go(player, player.seek, step)
            assert described(player.state, whole=False) == expected[step]
        assert player.history.chart().restarts.sum() == expected[last][0].restarts


def test_a_far_conflict_is_reached_quietly(long_words):
    with Player(LONG, CDCL) as player:
        go(player, player.seek_conflict, 2000)
        state = player.state
        assert isinstance(state.last_event, Conflict) and state.counters.conflicts == 2000
        assert described(state, False) == played(LONG, long_words, [state.step], False)[state.step]
        assert sum(block.last.steps - block.first.steps for block in player.store.blocks) < 30_000
        go(player, player.seek_conflict, 10**9)
        assert player.finished


@pytest.mark.parametrize("seed", range(3))
def test_any_mix_of_moves_shows_true_states_and_saves_a_true_run(seed, long_words):
    rng, seen, last = random.Random(seed), {}, len(steps_of(long_words))
    with Player(LONG, CDCL, caps=[Caps(), Caps(0, 10**8, 0), Caps(0, 10**6, 0)][seed]) as player:
        for _ in range(14):
            move = rng.randrange(5)
            if move == 0:
                player.seek(rng.randrange(last))
            elif move == 1:
                player.seek_conflict(rng.randrange(2000))
            elif move == 2:
                player.step_by(rng.choice(["event", "decision", "restart"]), rng.choice([1, -1]))
            else:
                player.speed, start = (math.inf, 1e6)[move - 3], player.state.step
                player.resume()
                tick_until(
                    player,
                    lambda s=start: abs(player.state.step - s) > 40_000 or not player.playing,
                )
                player.pause()
            if rng.random() < 0.2:
                player.tick(0, 0.001)
                player.pause()
            player.wait()
            assert not player.failure and not player.state.overview
            seen[player.state.step] = described(player.state, whole=False)
        saved, furthest = sum(player.batches(), array("i")), player.history.steps
        if player.store.has_dropped:
            furthest = player.store.landmarks[-1].counters.steps
    assert seen == played(LONG, long_words, seen, whole=False)
    state = SearchState(LONG.cnf)
    state.apply(saved)
    assert state.step >= furthest


@pytest.mark.parametrize("caps", CAPS)
@pytest.mark.parametrize("name", ["dpll-switches", "simple-cdcl", "cdcl"])
def test_the_saved_run_is_checked_and_ends_as_the_real_one(name, caps):
    problem, spec = RUNS[name]
    words = all_words(problem, spec)
    with Player(problem, spec, caps=CAPS[caps]) as player:
        go(player, player.seek, len(steps_of(words)))
        batches = player.batches()
    saved, state = sum(batches, array("i")), SearchState(problem.cnf)
    state.apply(saved)
    assert state.verdict is False and state.step == len(steps_of(words))
    assert (saved == words) == (caps != "dropped")
