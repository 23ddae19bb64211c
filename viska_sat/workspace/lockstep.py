"""The runs on screen, moved together: one, or a few side by side."""

import math
from collections.abc import Callable, Sequence

from viska_sat.drawing.lettering import count_of
from viska_sat.errors import ViskaError
from viska_sat.timeline.player import Player
from viska_sat.workspace.run import Run

SPEEDS = (1, 2, 5, 10, 20, 60, 200, 1_000, 10_000, 100_000, 1_000_000, math.inf)
#: Seconds of each frame that go to taking in events, shared by all runs on screen.
TICK_SECONDS = 0.0025


class Playback:
    def __init__(self) -> None:
        self.runs: list[Run] = []
        self._speed: float = 2
        #: For how many seconds the runs have been on their way to a step, and what waits for that.
        self.travelling = 0.0
        self.after_arrival: Callable[[], None] | None = None
        #: The counter and number that were asked for, until the runs have arrived.
        self._wanted: tuple[str, int] | None = None

    def show(self, runs: Sequence[Run]) -> None:
        self.runs, self.after_arrival, self._wanted = list(runs), None, None
        self.speed = self._speed

    @property
    def players(self) -> list[Player]:
        return [run.player for run in self.runs]

    @property
    def speed(self) -> float:
        return self._speed

    @speed.setter
    def speed(self, speed: float) -> None:
        if not speed > 0:
            raise ViskaError(f"the speed must be above 0 steps a second, not {speed:g}")
        self._speed = speed if speed <= SPEEDS[-2] else math.inf
        for player in self.players:
            player.speed = self._speed

    @property
    def notch(self) -> int:
        """The place in `SPEEDS` of the first one that is at least the current speed."""
        return sum(speed < self._speed for speed in SPEEDS)

    @notch.setter
    def notch(self, notch: int) -> None:
        self.speed = SPEEDS[max(0, min(notch, len(SPEEDS) - 1))]

    @property
    def step(self) -> int:
        return max((player.state.step for player in self.players), default=0)

    @property
    def playing(self) -> bool:
        return any(player.playing for player in self.players)

    @property
    def moving(self) -> bool:
        return self.playing or self.progress is not None

    @property
    def finished(self) -> bool:
        return bool(self.runs) and all(player.finished for player in self.players)

    @property
    def failure(self) -> str:
        return next((player.failure for player in self.players if player.failure), "")

    @property
    def progress(self) -> float | None:
        """How far the slowest run is on its way to a step that was asked for."""
        shares = [player.progress for player in self.players]
        return min((share for share in shares if share is not None), default=None)

    def tick(self, seconds: float) -> bool:
        travelling = self.progress is not None
        self.travelling = self.travelling + seconds if travelling else 0
        changes = [player.tick(seconds, TICK_SECONDS / len(self.runs)) for player in self.players]
        return travelling or any(changes)

    def take_miss(self) -> str:
        """Once the runs have arrived: what was asked for and is not in them, in words."""
        if self._wanted is None or self.progress is not None or not self.runs:
            return ""
        (unit, number), self._wanted = self._wanted, None
        most = self._count(unit)
        if most >= number or not all(p.finished or p.failure for p in self.players):
            return ""
        whose = "The longest run" if len(self.runs) > 1 else "The run"
        had = f"only {count_of(most, unit)}" if most else f"no {unit}"
        return f"There is no {unit} {number:,}. {whose} has {had}, and this is its end."

    def _count(self, unit: str) -> int:
        return max((int(getattr(p.state.counters, f"{unit}s")) for p in self.players), default=0)

    def pause(self) -> None:
        self._wanted = None
        for player in self.players:
            player.pause()

    def resume(self) -> None:
        again, self._wanted = self.finished, None
        for player in self.players:
            if again or not player.finished:
                player.resume()

    def seek(self, step: int) -> None:
        self._wanted = "step", step
        for player in self.players:
            player.seek(max(0, step))

    def seek_conflict(self, conflict: int) -> None:
        self._wanted = "conflict", max(1, conflict)
        for player in self.players:
            player.seek_conflict(max(1, conflict))

    def step_by(self, unit: str, direction: int) -> None:
        furthest, onward = self.step, direction > 0 and unit != "event"
        self._wanted = (unit, self._count(unit) + 1) if onward else None
        for player in self.players:
            # A run that ended early waits there until the others have come back to it.
            if direction > 0 or not player.finished or player.state.step == furthest:
                player.step_by(unit, direction)

    def run_to_end(self) -> None:
        self._wanted = None
        for player in self.players:
            player.run_to_end()
