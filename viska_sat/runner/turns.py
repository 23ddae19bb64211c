"""Python solvers share one interpreter with their reader, and so give way while it draws."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

#: A reader that waits for its solver during its own turn is held up no longer than this.
_LONGEST_TURN = 0.05

_solvers_may_run = threading.Event()
_solvers_may_run.set()


@contextmanager
def readers_turn() -> Iterator[None]:
    _solvers_may_run.clear()
    try:
        yield
    finally:
        _solvers_may_run.set()


def give_way() -> None:
    if not _solvers_may_run.is_set():
        _solvers_may_run.wait(_LONGEST_TURN)
