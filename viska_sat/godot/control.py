"""The node that GDScript talks to."""

from viska_sat.godot.binding.classes import GodotClass, GodotObject, Signal, exported, hint, method
from viska_sat.godot.request import launch_request


class SolverRunnerControl(GodotClass, base="Control"):
    stepped = Signal(step=int, sentence=str)

    def __init__(self) -> None:
        self._frames = 0
        self._paused = False
        self._speed = 2.0

    @exported
    @hint(limits=(0.5, 1000, 0.5))
    def speed(self) -> float:
        return self._speed

    @speed.setter
    def speed(self, value: float) -> None:
        self._speed = value

    @method
    def request(self) -> dict[str, object]:
        return launch_request()

    def _process(self, delta: float) -> None:
        if not self._paused:
            self._frames += 1
            self.stepped.emit(self._frames, "running")

    def _input(self, event: GodotObject) -> None:
        if event.call("is_action_pressed", "ui_accept"):
            self._paused = not self._paused
            self.stepped.emit(self._frames, "paused" if self._paused else "running")
