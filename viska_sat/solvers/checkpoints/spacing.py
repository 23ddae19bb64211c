"""How far apart checkpoints may lie, in seconds of solving: close near the present, then wider."""

from collections.abc import Sequence

#: Checkpoints are taken this often, and all stay for so long.
CLOSEST = 0.3
_RECENT = 12.0
#: Then the gap widens to this, which holds for so long. Beyond, it grows with the age.
_WIDE = 2.5
_LONG_RUN = 600.0


def widest_gap(age: float) -> float:
    if age <= _RECENT:
        return CLOSEST
    return min(age / 16, _WIDE) * max(1.0, age / _LONG_RUN)


def least_needed(times: Sequence[float], present: float) -> tuple[int, float]:
    """Which to give up first, and the gap that it would leave, as a share of the widest allowed.

    The run's furthest point counts as a present too, and its checkpoint is the last to go.
    """
    least = len(times) - 1, float("inf")
    before, furthest = 0.0, times[-1]
    for index in range(len(times) - 1):
        after = times[index + 1]
        age = (present if before < present else furthest) - after
        need = (after - before) / widest_gap(age)
        if need < least[1]:
            least = index, need
        before = times[index]
    return least
