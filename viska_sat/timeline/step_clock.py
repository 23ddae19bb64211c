"""Turns passing time into steps."""

import math

from viska_sat.state.fold import NEVER

#: Playback that falls behind makes up for this many seconds at most.
_MOST_ARREARS = 0.25


class StepClock:
    def __init__(self) -> None:
        #: Steps a second; `math.inf` for as fast as possible.
        self.speed = 2.0
        self._owed = 0.0

    def start(self) -> None:
        """The first step comes soon, but not at once, which would look like a press of Step."""
        self._owed = 0.5

    def due(self, seconds_passed: float) -> int:
        if math.isinf(self.speed):
            return NEVER
        self._owed += self.speed * seconds_passed
        self._owed = min(self._owed, 1 + max(0.5, self.speed * _MOST_ARREARS))
        return int(self._owed + 1e-9)

    def spend(self, steps: int) -> None:
        self._owed = max(0.0, self._owed - steps)
