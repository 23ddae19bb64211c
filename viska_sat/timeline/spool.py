"""Keeps pieces of data in order of arrival: the newest in memory, older ones in a file.

The file is anonymous and is used as a ring, so the oldest pieces are lost when it is full.
"""

from __future__ import annotations

import threading
from array import array
from collections import deque
from contextlib import suppress
from typing import BinaryIO, TypeAlias

from viska_sat.runner.scratch import scratch_file

#: So many times the cap on memory may wait to be written.
_MOST_BACKLOG = 4
#: A reader waits for one such write at most.
_SLICE_BYTES = 2**19

Data: TypeAlias = "bytes | memoryview | array[int]"


class Piece:
    """Packed events up to `step`, or a checkpoint. `data` is None once it has left memory."""

    __slots__ = ("address", "data", "step")

    def __init__(self, data: Data, step: int) -> None:
        self.data: Data | None = data
        self.step = step
        self.address = range(0)


class Spool:
    """One thread keeps and spills; any may read."""

    def __init__(self, memory_bytes: int, disk_bytes: int) -> None:
        self._most_memory, self._ring = memory_bytes, disk_bytes
        self._resident: deque[Piece] = deque()
        self.memory_bytes = 0
        self._file: BinaryIO | None = None
        self._lock = threading.Lock()
        # Addresses count all bytes ever spilled. The file holds those from `_start` to `_end`.
        self._start = self._end = 0
        # The pieces on their way to the file, and where the last of them will end.
        self._leaving: deque[Piece] = deque()
        self._sent = 0
        self._writer: threading.Thread | None = None

    @property
    def disk_bytes(self) -> int:
        return self._end - self._start

    def keep(self, piece: Piece) -> None:
        self._resident.append(piece)
        self.memory_bytes += _bytes_of(piece).nbytes

    def spill(self, spared: Piece) -> None:
        """Send what is over the cap to the file, but nothing from `spared` on.

        A write can take longer than a frame, so a thread does it unless that falls far behind.
        """
        while self.memory_bytes > self._most_memory and self._resident[0] is not spared:
            piece = self._resident.popleft()
            size = _bytes_of(piece).nbytes
            self.memory_bytes -= size
            self._sent += size
            self._leaving.append(piece)
        backlog = self._sent - self._end
        if backlog > _MOST_BACKLOG * self._most_memory:
            self.flush()
        elif backlog > self._most_memory // 8 and not (self._writer and self._writer.is_alive()):
            self._writer = threading.Thread(target=self._drain, name="viska-spool", daemon=True)
            self._writer.start()

    def flush(self) -> None:
        """Wait until all that was spilled is in the file."""
        if self._writer is not None:
            self._writer.join()
        self._drain()

    def _drain(self) -> None:
        while self._leaving:
            piece = self._leaving.popleft()
            whole = _bytes_of(piece)
            for start in range(0, len(whole), _SLICE_BYTES):
                self._write(whole[start : start + _SLICE_BYTES])
            piece.address = range(self._end - len(whole), self._end)
            piece.data = None

    def holds(self, piece: Piece) -> bool:
        return piece.data is not None or piece.address.start >= self._start

    def read_words(self, piece: Piece) -> array[int] | None:
        data = self._read(piece)
        return array("i", data) if isinstance(data, bytes | memoryview) else data

    def read_bytes(self, piece: Piece) -> bytes | memoryview | None:
        data = self._read(piece)
        return bytes(data) if isinstance(data, array) else data

    def _read(self, piece: Piece) -> Data | None:
        if (data := piece.data) is not None:
            return data
        with self._lock, suppress(OSError):
            if self._file is not None and self.holds(piece):
                size = len(piece.address)
                self._file.seek(piece.address.start % self._ring)
                found = self._file.read(size)
                if len(found) < size:
                    self._file.seek(0)
                    found += self._file.read(size - len(found))
                if len(found) == size:
                    return found
        return None

    def _write(self, data: memoryview) -> None:
        with self._lock:
            address, self._end = self._end, self._end + len(data)
            try:
                if self._file is None and self._ring:
                    # Whoever is still saving the run keeps the spool, and so the file.
                    self._file, self._ring = scratch_file(self, self._ring)
                while data and self._file is not None and self._ring:
                    at = self._file.seek(address % self._ring)
                    written = self._file.write(data[: self._ring - at])
                    address, data = address + written, data[written:]
                self._start = max(self._start, self._end - self._ring)
            except OSError:
                # The disk is full or gone: give its space back, and make do with half.
                self._ring = min(self._ring, address - self._start) // 2
                self._start = self._end
                if self._file is not None:
                    with suppress(OSError):
                        self._file.truncate(0)


def _bytes_of(piece: Piece) -> memoryview:
    return memoryview(piece.data or b"").cast("B")
