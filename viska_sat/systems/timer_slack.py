"""Calms the engine's X11 thread, which since Godot 4.5 wakes every millisecond even when idle.

Linux lets a thread's time-outs run late by its slack, and a new thread inherits its maker's.
Input still wakes that thread at once.
"""

import ctypes
import sys

_SET_TIMER_SLACK = 29
_LAX_NANOSECONDS = 20_000_000


def relax() -> None:
    """Threads that this one starts from now on are lax. A sound driver's must not be."""
    _set(_LAX_NANOSECONDS)


def restore() -> None:
    _set(0)  # Zero stands for the slack that this thread began with.


def _set(nanoseconds: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_TIMER_SLACK, *map(ctypes.c_ulong, (nanoseconds, 0, 0, 0)))
