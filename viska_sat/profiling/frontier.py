"""How far a run has gone, as the thread that repeats it hears of it."""

import threading


class Closed(BaseException):
    """Unwinds the follower. No solver takes it for a failure of its own."""


class Frontier:
    def __init__(self) -> None:
        self.conflicts = 0
        self.has_ended = self.is_closed = False
        self._changed = threading.Condition()

    def reach(self, conflicts: int, has_ended: bool) -> None:
        with self._changed:
            self.conflicts = max(self.conflicts, conflicts)
            self.has_ended |= has_ended
            self._changed.notify_all()

    def close(self) -> None:
        self.is_closed = True
        self.reach(0, False)

    def check(self) -> None:
        if self.is_closed:
            raise Closed

    def wait_past(self, conflicts: int, seconds: float | None) -> bool:
        """Whether the run goes on after so many conflicts, as far as is known within `seconds`."""
        with self._changed:
            is_past = self._changed.wait_for(
                lambda: self.conflicts > conflicts or self.has_ended or self.is_closed, seconds
            )
        self.check()
        return is_past
