"""The checkpoints of one run, in pages of a file.

Invariant: a checkpoint is listed only while all its pages hold it, and a page is freed last, so a
writer may be interrupted or killed at any moment. Trouble with the file costs only checkpoints.
"""

from __future__ import annotations

import threading
from abc import ABC, abstractmethod
from bisect import bisect_left, insort
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from viska_sat.solvers.checkpoints.spacing import least_needed

PAGE_BYTES = 2**20
MOST_CHECKPOINTS = 1024


class CheckpointLost(Exception):
    """It could not be read, and has left the shelf."""


class Checkpoint(NamedTuple):
    conflicts: int
    #: How long the solver takes to get there from the start.
    seconds: float
    pages: list[int]
    #: How many bytes of the last page it takes.
    tail: int = 0


class Shelf(ABC):
    """Any thread may use it, since a solver that was told to stop may outlast the next's start."""

    def __init__(self) -> None:
        self._file: BinaryIO | None = None
        self._most_pages = 0
        self._lock = threading.RLock()
        #: Ascending. The list is replaced, never changed, so reading it needs no lock.
        self.checkpoints: list[Checkpoint] = []
        #: So many pages have been in use, and these of them are free again.
        self._used = 0
        self._free: list[int] = []

    @property
    def disk_bytes(self) -> int:
        return self._used * PAGE_BYTES

    def before(self, conflicts: int) -> Checkpoint | None:
        held = self.checkpoints
        after = bisect_left(held, conflicts, key=lambda each: each.conflicts)
        return held[after - 1] if after else None

    def write_page(self, draft: Checkpoint, data: bytearray | memoryview) -> bool:
        """Add a page to a checkpoint that is not yet listed. If that fails, give the draft up."""
        with self._lock:
            if (page := self._take_page(draft)) is not None:
                draft.pages.append(page)
                with suppress(OSError):
                    self._write(page * PAGE_BYTES, data)
                    return True
                # The disk is full or gone: give back half of what it took.
                self._most_pages = self._used // 2
            self.abandon(draft)
            return False

    def add(self, draft: Checkpoint) -> None:
        with self._lock:
            if max(draft.pages) >= self._used:  # The file was cut meanwhile.
                self.abandon(draft)
                return
            held, freed = self.checkpoints[:], []
            insort(held, draft)
            while True:
                index, need = least_needed([each.seconds for each in held], draft.seconds)
                if need > 1 and len(held) <= MOST_CHECKPOINTS:
                    break
                freed += held.pop(index).pages
            self._list(held)
            self._free += freed

    def abandon(self, draft: Checkpoint) -> None:
        with self._lock:
            freed = [page for page in draft.pages if page < self._used]
            draft.pages.clear()
            self._free += freed
            if self._used > self._most_pages:
                self._cut()

    def read_page(self, checkpoint: Checkpoint, number: int, page: bytearray) -> None:
        with self._lock:
            if self._file is not None and checkpoint in self.checkpoints:
                with suppress(OSError):
                    self._file.seek(checkpoint.pages[number] * PAGE_BYTES)
                    size = self._file.readinto(page)  # type: ignore[attr-defined]
                    is_last = number + 1 == len(checkpoint.pages)
                    if size >= (checkpoint.tail if is_last else PAGE_BYTES):
                        return
                self._drop(checkpoint)
        raise CheckpointLost

    def clear(self) -> None:
        """Give the disk space back, and take no more."""
        with self._lock:
            self._most_pages = 0
            self._cut()

    @abstractmethod
    def _open_file(self) -> tuple[BinaryIO, int]:
        """The file, unbuffered, and its cap in bytes. It is asked for with the first page."""

    def _take_page(self, draft: Checkpoint) -> int | None:
        if self._file is None:
            try:
                self._file, most_bytes = self._open_file()
            except OSError:
                return None
            self._most_pages = most_bytes // PAGE_BYTES
        while not self._free and self._used >= self._most_pages:
            if not self.checkpoints:
                return None
            held = sorted([*self.checkpoints, draft])
            index, _ = least_needed([each.seconds for each in held], draft.seconds)
            if held[index] is draft:
                return None
            self._drop(held[index])
        if self._free:
            return self._free.pop()
        self._used += 1
        return self._used - 1

    def _drop(self, checkpoint: Checkpoint) -> None:
        self._list([each for each in self.checkpoints if each is not checkpoint])
        self._free += checkpoint.pages

    def _cut(self) -> None:
        self._used = self._most_pages
        for checkpoint in self.checkpoints:
            if max(checkpoint.pages) >= self._used:
                self._drop(checkpoint)
        self._free = [page for page in self._free if page < self._used]
        if self._file is not None:
            with suppress(OSError):
                self._file.truncate(self._used * PAGE_BYTES)

    def _write(self, at: int, data: bytes | bytearray | memoryview) -> None:
        assert self._file is not None
        self._file.seek(at)
        left = memoryview(data)
        while left:
            left = left[self._file.write(left) :]

    def _list(self, checkpoints: list[Checkpoint]) -> None:
        self.checkpoints = checkpoints
