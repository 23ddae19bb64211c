"""The two one-way channels between a solver and its reader.

Each has one sender and one receiver. Either may close it, and the other then learns of that.
"""

from __future__ import annotations

import threading
from array import array
from collections import deque

from viska_sat.events.protocols import DETAIL
from viska_sat.runner.controls import Control, Pace, QuietUntil
from viska_sat.runner.errors import ReceiveFailed, SendFailed
from viska_sat.runner.wire.framing import cut

#: A packed batch counts as one event here, so the words are what bounds a compiled solver.
MAX_QUEUED_EVENTS = 8192
MAX_QUEUED_WORDS = 2**20
#: Joining more batches than this in one call would take a good part of a frame.
_MOST_JOINED = 512


class EventChannel:
    """A bounded queue of packed events, which loses and reorders nothing.

    A sender that finds it full sleeps until it is half empty: waking for each event would have
    the two threads fight over the interpreter.
    """

    def __init__(
        self, most_events: int = MAX_QUEUED_EVENTS, most_words: int = MAX_QUEUED_WORDS
    ) -> None:
        self._most_events, self._most_words = most_events, most_words
        self._lock = threading.Lock()
        self._changed = threading.Condition(self._lock)
        self._batches: deque[array[int]] = deque()
        self._taken = 0  # of the first batch's words
        self._words = 0
        self._sender_gone = self._receiver_gone = False

    def send(self, words: array[int]) -> None:
        """Queue whole, well-formed events, waiting for room."""
        with self._lock:
            if len(self._batches) >= self._most_events or self._words >= self._most_words:
                self._changed.wait_for(self._has_good_room)
            if self._receiver_gone:
                raise SendFailed("the reader has gone")
            if words:
                self._batches.append(words)
                self._words += len(words)
                if len(self._batches) == 1:
                    self._changed.notify_all()

    def receive(self, most_words: int, timeout: float | None = 0) -> array[int] | None:
        """Whole events, one at least; None if none comes within `timeout` seconds."""
        if self._receiver_gone:
            raise ReceiveFailed("the runner is closed")
        with self._lock:
            if timeout != 0:
                self._changed.wait_for(self._has_news, timeout)
            if not self._batches:
                if self._has_news():
                    raise ReceiveFailed("the solver has gone")
                return None
            words = self._take(most_words)
            if self._has_good_room():
                self._changed.notify_all()
            return words

    def _take(self, most_words: int) -> array[int]:
        words = array("i")
        for _ in range(min(len(self._batches), _MOST_JOINED)):
            batch, start = self._batches[0], self._taken
            room = most_words - len(words)
            end = len(batch) if len(batch) - start <= room else cut(batch, start, room)
            if words and end - start > room:
                break
            words += batch if end - start == len(batch) else batch[start:end]
            if end < len(batch):
                self._taken = end
                break
            self._batches.popleft()
            self._taken = 0
        self._words -= len(words)
        return words

    def _has_good_room(self) -> bool:
        return len(self._batches) <= self._most_events // 2 and self._words <= self._most_words // 2

    def _has_news(self) -> bool:
        return bool(self._batches) or self._sender_gone or self._receiver_gone

    def close_sender(self) -> None:
        with self._lock:
            self._sender_gone = True
            self._changed.notify_all()

    def close_receiver(self) -> None:
        with self._lock:
            self._receiver_gone = True
            self._batches.clear()
            self._words = 0
            self._changed.notify_all()


class ControlChannel:
    """A queue that keeps only the latest pace and the latest `QuietUntil`, so it never fills."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._changed = threading.Condition(self._lock)
        self._pace: Pace | None = None
        self._closed = False
        self.quiet_until = DETAIL

    def send(self, control: Control) -> None:
        if not isinstance(control, Control):
            raise TypeError(f"{control!r} is not a control")
        if self._closed:
            raise SendFailed("the solver has gone")
        with self._lock:
            if isinstance(control, QuietUntil):
                self.quiet_until = control.conflicts
            else:
                self._pace = control
            self._changed.notify_all()

    def try_receive(self) -> Pace | None:
        if self._pace is None and not self._closed:
            return None
        return self.receive()

    def receive(self) -> Pace:
        with self._lock:
            while self._pace is None and not self._closed:
                self._changed.wait()
            pace, self._pace = self._pace, None
        if pace is None:
            raise ReceiveFailed("the reader has gone")
        return pace

    def wait(self, quiet_until: int, timeout: float) -> None:
        """Sleep until there is a pace to receive, or `self.quiet_until` differs from this."""
        with self._lock:
            self._changed.wait_for(
                lambda: self._closed or self._pace is not None or self.quiet_until != quiet_until,
                timeout,
            )

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._changed.notify_all()
