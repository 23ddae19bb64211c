"""Ctrl-C, requests to end, and time limits. These work on the main thread only."""

import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager

if sys.platform == "win32":
    _REQUESTS_TO_END = (signal.SIGTERM, signal.SIGBREAK)
else:
    _REQUESTS_TO_END = (signal.SIGTERM, signal.SIGXCPU)

#: Ctrl-C, and the ways in which another program or the system asks us to end.
STOP_SIGNALS = (signal.SIGINT, *_REQUESTS_TO_END)
#: On Windows no signal breaks into a wait for a lock or a process, so wait this long at a time.
LONGEST_WAIT = 0.05 if sys.platform == "win32" else None


class TimeIsUp(BaseException):
    """Not an `Exception`, so that no solver or loader takes it for a failure of its own."""


@contextmanager
def handling(numbers: Iterable[int], handler: Callable[[int, object], object]) -> Iterator[None]:
    with ExitStack() as previous:
        for number in numbers:
            previous.callback(signal.signal, number, signal.signal(number, handler))
        yield


@contextmanager
def stoppable(seconds: float | None = None) -> Iterator[None]:
    """Raise `TimeIsUp` in the block after `seconds`, and treat a request to end like Ctrl-C."""
    with ExitStack() as stack:
        stack.enter_context(handling(_REQUESTS_TO_END, _interrupt))
        if seconds:
            error = TimeIsUp(f"the limit of {seconds:g} s was reached")
            stack.enter_context(_raising_after(min(seconds, _LONGEST_LIMIT), error))
        yield


def _interrupt(number: int, frame: object) -> None:
    raise KeyboardInterrupt


if sys.platform == "win32":
    _LONGEST_LIMIT = 4e6

    @contextmanager
    def _raising_after(seconds: float, error: BaseException) -> Iterator[None]:
        """There is no alarm, so a thread sends Ctrl-C: the one signal that also ends a sleep."""
        import threading

        from viska_sat.systems.windows import cancel_waiting

        rung, over, main = threading.Event(), threading.Event(), threading.get_native_id()

        def ring() -> None:
            if not over.wait(seconds):
                rung.set()
                signal.raise_signal(signal.SIGINT)
                while not over.wait(0.05):  # It is reading a pipe, and deaf meanwhile.
                    cancel_waiting(main)

        def stop(number: int, frame: object) -> None:
            if not rung.is_set():
                raise KeyboardInterrupt
            over.set()
            if in_block:
                raise error

        timer, in_block = threading.Thread(target=ring, name="viska-limit", daemon=True), True
        with handling([signal.SIGINT], stop):
            try:
                timer.start()
                yield
            finally:
                in_block = False
                over.set()
                timer.join()

else:
    _LONGEST_LIMIT = 1e8

    @contextmanager
    def _raising_after(seconds: float, error: BaseException) -> Iterator[None]:
        def stop(number: int, frame: object) -> None:
            raise error

        with handling([signal.SIGALRM], stop):
            try:
                signal.setitimer(signal.ITIMER_REAL, seconds)
                yield
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
