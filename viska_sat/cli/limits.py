"""The limits of a solve, and the line that shows how far it has come."""

import argparse
import math
import sys
import time
from contextlib import suppress

_PROGRESS_SECONDS = 0.25


def add_limit_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--time-limit", type=_seconds, metavar="SEC", help="give up after this long, loading too")
    add("--conflict-limit", type=_count, metavar="N", help="give up after this many conflicts")


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def _count(text: str) -> int:
    with suppress(ValueError):
        if int(text) >= 0:
            return int(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0")


class ProgressLine:
    """On standard error, if that is a terminal. It is wiped at the end of a `with` block."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._due = self._started + _PROGRESS_SECONDS if sys.stderr.isatty() else math.inf
        self._showing = False

    def is_due(self) -> bool:
        return time.monotonic() >= self._due

    def show(self, text: str) -> None:
        now = time.monotonic()
        self._due, self._showing = now + _PROGRESS_SECONDS, True
        print(f"\r{now - self._started:.1f} s, {text}\x1b[K", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> None:
        pass

    def __exit__(self, *details: object) -> None:
        if self._showing:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
