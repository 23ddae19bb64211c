"""A player goes back, and forward again, from the solver's checkpoints: here and on a service."""

import math
import tempfile
from functools import partial

import pytest

from tests.runner.support import TOKEN, job, long_run, serving
from tests.timeline.support import CDCL, described, go, tick_until
from viska_sat.events.kinds import Summary
from viska_sat.events.packing import unpack
from viska_sat.events.protocols import OVERVIEW
from viska_sat.formula.problem import Problem
from viska_sat.runner.checkpoints import Checkpoints, ScratchShelf
from viska_sat.runner.controls import QuietUntil
from viska_sat.runner.service.remote import RemoteRunner
from viska_sat.runner.threaded import SolverRunner, share_checkpoints
from viska_sat.solvers.checkpoints import keeper
from viska_sat.timeline.player import Player
from viska_sat.timeline.store import Caps

HARD = Problem(long_run(13))


@pytest.fixture(scope="module")
def service():
    with serving("--max-clients", "2") as running:
        yield running


@pytest.fixture
def often(monkeypatch):
    monkeypatch.setattr(keeper, "CLOSEST", 0.03)
    monkeypatch.setattr("viska_sat.solvers.checkpoints.spacing.CLOSEST", 0.03)


def held(player):
    checkpoints = player.checkpoints
    return checkpoints.on_service or [each.conflicts for each in checkpoints.shelf.checkpoints]


def rush(player, until):
    player.speed = math.inf
    player.resume()
    tick_until(player, until)
    go(player, player.pause)


def set_out_for(player, conflict):
    """Seek, and give the conflict that the solver started from."""
    player.seek_conflict(conflict)
    journey, seen = player._journey, [0]
    tick_until(player, lambda: player.progress is None or seen.append(player.progress))
    assert player.state.counters.conflicts == conflict and not player.failure
    assert seen == sorted(seen) and seen[-1] <= 1
    return journey.origin


def solved_to(conflict):
    with Player(HARD, CDCL, caps=Caps(disk=0)) as player:
        go(player, player.seek_conflict, conflict)
        assert not held(player)
        return described(player.state, whole=False)


@pytest.mark.parametrize("place", ["thread", "service"])
def test_back_and_forward_from_checkpoints(place, request, often):
    runner = SolverRunner
    if place == "service":
        runner = partial(RemoteRunner, request.getfixturevalue("service").address, TOKEN)
    with Player(HARD, CDCL, runner) as player:
        rush(
            player, lambda: sum(n + 500 < player.state.counters.conflicts for n in held(player)) > 2
        )
        first, _, third = held(player)[:3]
        assert set_out_for(player, first + 150) == first
        assert described(player.state, whole=False) == solved_to(first + 150)
        assert set_out_for(player, third + 150) == third
    assert player.checkpoints.shelf.disk_bytes == 0


def test_a_wait_can_be_cancelled(often):
    with Player(HARD, CDCL) as player:
        rush(player, lambda: len(held(player)) >= 2)
        here = described(player.state)
        player.seek_conflict(held(player)[1] - 1)
        player.tick(0, 0)
        assert player.progress is not None
        go(player, player.pause)
        assert described(player.state) == here
        step = player.state.step
        go(player, player.seek, step + 20_000)
        assert player.state.step == step + 20_000 and not player.failure


def test_no_disk_costs_only_checkpoints(often, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    with Player(HARD, CDCL) as player:
        rush(player, lambda: player.state.counters.conflicts > 8000)
        set_out_for(player, 3000)
        assert not held(player) and described(player.state, whole=False) == solved_to(3000)


def first_summary(service, checkpoints, solving, until=lambda: True):
    with RemoteRunner(service.address, TOKEN) as runner:
        share_checkpoints(runner, checkpoints)
        runner.send_control(QuietUntil(OVERVIEW))
        runner.start_solver(solving)
        while not isinstance(event := next(unpack(runner.recv_packed(0))), Summary):
            pass
        while not until():
            runner.recv_packed()
        return event.counters.conflicts


def test_a_service_gives_checkpoints_only_to_the_same_key_and_job(service):
    mine, *others = (Checkpoints(ScratchShelf(0)) for _ in range(3))
    solving = job(HARD.cnf, "cdcl")
    for rival in ([(mine, job(HARD.cnf, "cdcl", seed=1))], [(each, solving) for each in others]):
        assert first_summary(service, mine, solving, lambda: mine.on_service) == 0
        assert first_summary(service, mine, solving) > 0
        # Another job empties the file; and two more keys take both places.
        for checkpoints, other_job in rival:
            assert first_summary(service, checkpoints, other_job) == 0
    assert first_summary(service, mine, solving) == 0
