"""The last resort against a solver that loops without sending events."""

import sys
import threading
from collections.abc import Callable
from traceback import walk_stack
from typing import TypeVar

T = TypeVar("T")


class Interrupted(BaseException):
    """Not an `Exception`, so that a solver's `except Exception` does not swallow it."""


class Interruptible:
    """Runs one call, in which another thread may raise `Interrupted`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._thread: int | None = None

    def run(self, work: Callable[[], T]) -> T:
        self._set_thread(threading.get_ident())
        try:
            return work()
        finally:
            self._set_thread(None)

    def _set_thread(self, thread: int | None) -> None:
        with self._lock:
            self._thread = thread

    def interrupt(self) -> None:
        """Takes effect when the thread next runs Python code."""
        import ctypes

        with self._lock:
            frame = sys._current_frames().get(self._thread or 0)
            if self._thread is None or frame is None:
                return
            # A module whose import is broken off may be unusable for the rest of the process.
            if any(caller.f_code.co_name == "_find_and_load" for caller, _ in walk_stack(frame)):
                return
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(self._thread), ctypes.py_object(Interrupted)
            )
            self._thread = None
