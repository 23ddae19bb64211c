"""Keeps pieces of data in order of arrival: the newest in memory, older ones in a file.

The file is anonymous and is used as a ring, so the oldest pieces are lost when it is full.
"""

from __future__ import annotations

import shutil
import tempfile
import threading
import weakref
from array import array
from collections import deque
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

#: The most that a file takes if its folder is really memory.
_MOST_BYTES_IN_RAM_FOLDER = 128 * 2**20


class Piece:
    """Packed events up to `step`, or a checkpoint. `data` is None once it has left memory."""

    __slots__ = ("address", "data", "step")

    def __init__(self, data: bytes | array[int], step: int) -> None:
        self.data: bytes | array[int] | None = data
        self.step = step
        self.address = range(0)


class Spool:
    """One thread writes; any may read."""

    def __init__(self, memory_bytes: int, disk_bytes: int) -> None:
        self._most_memory, self._ring = memory_bytes, disk_bytes
        self._resident: deque[Piece] = deque()
        self.memory_bytes = 0
        self._file: BinaryIO | None = None
        self._lock = threading.Lock()
        # Addresses count all bytes ever spilled. The file holds those from `_start` to `_end`.
        self._start = self._end = 0
        self._spilled_of_first = 0

    @property
    def disk_bytes(self) -> int:
        return self._end - self._start

    def keep(self, piece: Piece) -> None:
        self._resident.append(piece)
        self.memory_bytes += memoryview(piece.data or b"").nbytes

    def spill(self, most_bytes: int, spared: Piece) -> None:
        """Move some of what is over the cap to the file, but nothing from `spared` on."""
        while most_bytes > 0 and self.memory_bytes > self._most_memory:
            piece = self._resident[0]
            if piece is spared:
                return
            whole = memoryview(piece.data or b"").cast("B")
            part = whole[self._spilled_of_first :][:most_bytes]
            self._write(part)
            most_bytes -= len(part)
            self._spilled_of_first += len(part)
            if self._spilled_of_first == len(whole):
                piece.address = range(self._end - len(whole), self._end)
                piece.data = None
                self._resident.popleft()
                self.memory_bytes -= len(whole)
                self._spilled_of_first = 0

    def holds(self, piece: Piece) -> bool:
        return piece.data is not None or piece.address.start >= self._start

    def read_words(self, piece: Piece) -> array[int] | None:
        data = self._read(piece)
        return array("i", data) if isinstance(data, bytes) else data

    def read_bytes(self, piece: Piece) -> bytes | None:
        data = self._read(piece)
        return None if data is None else bytes(data)

    def _read(self, piece: Piece) -> bytes | array[int] | None:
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
                    self._file = self._open()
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

    def _open(self) -> BinaryIO:
        folder = tempfile.gettempdir()
        if _is_memory(folder):
            with suppress(OSError):
                if not _is_memory("/var/tmp"):
                    return self._open_in("/var/tmp")
            self._ring = min(self._ring, _MOST_BYTES_IN_RAM_FOLDER)
        return self._open_in(folder)

    def _open_in(self, folder: str) -> BinaryIO:
        file = tempfile.TemporaryFile(buffering=0, prefix="viska-sat-", dir=folder)  # noqa: SIM115
        # Whoever is still saving the run keeps the spool, and so the file.
        weakref.finalize(self, file.close)
        self._ring = min(self._ring, shutil.disk_usage(folder).free // 4)
        return file


def _is_memory(folder: str) -> bool:
    try:
        mounts = [line.split() for line in Path("/proc/mounts").read_bytes().splitlines()]
    except OSError:
        return False
    path = Path(folder).resolve()
    systems = {Path(mount[1].decode(errors="replace")): mount[2] for mount in mounts}
    system = next((systems[place] for place in (path, *path.parents) if place in systems), b"")
    return system in (b"tmpfs", b"ramfs")
