"""What a reader can tell a solver."""

from enum import Enum
from typing import NamedTuple


class SolverControl(Enum):
    """Stop before the next event, or go on."""

    PAUSE = "pause"
    RESUME = "resume"


class Advance(NamedTuple):
    """Go on by so many events, then pause. A solver that sends batches ends its batch first."""

    events: int = 1


class QuietUntil(NamedTuple):
    """Report only summaries up to this many conflicts; see `PackedEventHandler.quiet_until`.

    It neither pauses nor resumes, and only a later `QuietUntil` replaces it.
    """

    conflicts: int


#: Of these, only the latest counts.
Pace = SolverControl | Advance
Control = Pace | QuietUntil
