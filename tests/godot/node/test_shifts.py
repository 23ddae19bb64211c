"""A picture that takes several frames is still of one moment, and input does not wait for it."""

import threading
import time

import pytest

from tests.workspace.desk import Desk
from viska_sat.formula.puzzles.catalogue import generate
from viska_sat.godot.node import shifts
from viska_sat.runner import turns
from viska_sat.workspace.actions import opening


class SlowMachine:
    """A window on which each panel takes a frame of its own."""

    def __init__(self, desk):
        self.desk, self.shifts = desk, shifts.Shifts(desk.workspace, desk.link)
        self.told = []

    def frame(self):
        time.sleep(0.001)
        return self.shifts.work(0.02, self.told.append)


@pytest.fixture
def machine(monkeypatch):
    clock = iter(range(10**9))
    for module in ("viska_sat.godot.node.shifts", "viska_sat.workspace.interface.panels"):
        monkeypatch.setattr(f"{module}.perf_counter", lambda: next(clock) * 0.0002)
    desk = Desk()
    opening.show_problem(desk.workspace, generate("pigeons", {"pigeons": "8", "holes": "7"}))
    desk.workspace.playback.speed = 200
    desk.command("toggle")
    yield SlowMachine(desk)
    desk.workspace.close()


def test_the_panels_of_a_spread_picture_show_one_step_and_their_words_come_first(machine):
    desk, spread, step = machine.desk, 0, 0
    while step < 200:
        machine.told.clear()
        steps = []
        while not machine.frame():
            steps.append(desk.state.step)
        step = desk.state.step
        if len(machine.told) == 2 and "trail" in machine.told[1].get("frames", {}):
            spread += len(steps) > 1
            ahead, shown = machine.told
            assert steps[-1] == step and shown["status"]["step"] == str(step)
            assert ahead["words"]["trail"][0] == shown["frames"]["trail"]["words"]
            assert shown["frames"]["trail"]["note"].startswith(f"{desk.state.trail_length} of")
    assert spread > 3


@pytest.mark.parametrize("frames", range(30, 36))
def test_a_pause_shows_in_its_own_frame_and_holds(machine, frames):
    for _ in range(frames):
        machine.frame()
    step = machine.desk.state.step
    machine.desk.tell("command", "toggle")
    assert machine.frame()
    assert machine.told[-1]["status"]["state"] == "Paused at step"
    machine.told.clear()
    for _ in range(20):
        machine.frame()
    assert machine.desk.state.step == step
    assert {panel for news in machine.told for panel in news.get("frames", {})} <= {"strip"}


def test_a_python_solver_waits_for_the_readers_turn_to_end(monkeypatch):
    monkeypatch.setattr(turns, "_LONGEST_TURN", 60)
    solver = threading.Thread(target=turns.give_way)
    with turns.readers_turn():
        solver.start()
        solver.join(0.1)
        assert solver.is_alive()
    solver.join(30)
    assert not solver.is_alive()
