"""Slow work on a thread of its own, so that the window never freezes."""

import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")

#: Work that ends within this many seconds is delivered at once, with no progress bar.
_PROMPTLY = 0.05


class Cancelled(Exception):
    """Unwinds a task that is no longer wanted."""


class Task(Generic[T]):
    """Runs `work`, then lets the window's thread pass its result to `then`."""

    def __init__(self, label: str, work: Callable[["Task[T]"], T], then: Callable[[T], None]):
        self.label = label
        #: The share done; negative while that is unknown.
        self.progress = -1.0
        self.cancelled = False
        self._work, self._then = work, then
        self._results: list[T] = []
        self._error: Exception | None = None
        self._thread = threading.Thread(target=self._run, name="viska-task", daemon=True)
        self._thread.start()

    def _run(self) -> None:
        try:
            self._results.append(self._work(self))
        except Exception as error:
            self._error = error

    def report(self, progress: float) -> None:
        """Called by the work, which it ends if the task was cancelled."""
        if self.cancelled:
            raise Cancelled
        self.progress = progress

    def is_done(self, wait: float = 0) -> bool:
        if wait:
            self._thread.join(wait)
        return not self._thread.is_alive()

    def deliver(self) -> None:
        """Pass on the result of a task that is done, or raise its error."""
        if self.cancelled:
            return
        if self._error is not None:
            raise self._error
        self._then(self._results[0])


class Tasks:
    """One task at a time: a new one cancels the one before."""

    def __init__(self) -> None:
        self.current: Task[Any] | None = None
        self._abandoned: list[Task[Any]] = []

    def start(self, label: str, work: Callable[[Task[T]], T], then: Callable[[T], None]) -> None:
        self.cancel()
        self.current = Task(label, work, then)
        self.deliver(_PROMPTLY)

    def cancel(self) -> None:
        self._abandoned = [task for task in self._abandoned if not task.is_done()]
        if self.current is not None:
            self.current.cancelled = True
            self._abandoned.append(self.current)
            self.current = None

    def deliver(self, wait: float = 0) -> None:
        if self.current is not None and self.current.is_done(wait):
            task, self.current = self.current, None
            task.deliver()

    def close(self) -> None:
        self.cancel()
        for task in self._abandoned:
            task.is_done(wait=2)
