# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""Growable C arrays of 32-bit words, and the tape that copies them to and from a checkpoint."""

import cython
from cython.cimports.cpython.buffer import PyBUF_READ
from cython.cimports.cpython.memoryview import PyMemoryView_FromMemory
from cython.cimports.libc.stdlib import calloc, free, realloc
from cython.cimports.libc.string import memcpy


class Vector:
    """`data[:size]` is in use. Growing may move `data`."""

    def __init__(self, size: int = 0) -> None:
        self.data: cython.p_int = cython.NULL
        self.size = self.capacity = 0
        self.zero(size)

    def __dealloc__(self) -> None:
        free(self.data)

    def zero(self, size: int) -> int:
        """Become `size` zeros, which take no memory until they are written."""
        fresh = cython.cast(cython.p_int, calloc(size + 1, 4))
        if not fresh:
            raise MemoryError
        free(self.data)
        self.data, self.size, self.capacity = fresh, size, size
        return 0

    def grow(self, count: int) -> cython.p_int:
        """Add `count` words, and point at the first."""
        if self.size + count > self.capacity:
            capacity = self.size + count + self.size // 2 + 16
            moved = cython.cast(cython.p_int, realloc(self.data, capacity * 4))
            if not moved:
                raise MemoryError
            self.data, self.capacity = moved, capacity
        self.size += count
        return self.data + self.size - count

    def push(self, word: int) -> int:
        self.grow(1)[0] = word
        return 0

    def assign(self, words: cython.p_int, count: int) -> int:
        self.size = 0
        memcpy(self.grow(count), words, count * 4)
        return 0

    def tolist(self, start: int = 0, end: int = -1) -> list[int]:
        if end < 0 or end > self.size:
            end = self.size
        return [self.data[at] for at in range(max(start, 0), end)]


class Tape:
    """Writes a checkpoint, or reads the one given, so that each class lists its fields once."""

    def __init__(self, source: bytes | memoryview | None = None) -> None:
        self.pieces: list[bytes | memoryview] = []
        self.reading = source is not None
        self.source = source or b""
        self.at = 0

    def memory(self, start: cython.p_void, size: int) -> int:
        if not self.reading:
            text = cython.cast(cython.p_char, start)
            # Small things may live on the stack; large ones are only pointed at.
            self.pieces.append(
                text[:size] if size <= 64 else PyMemoryView_FromMemory(text, size, PyBUF_READ)
            )
        elif size:
            if not 0 < size <= len(self.source) - self.at:
                raise ValueError("the checkpoint is cut short")
            memcpy(start, cython.address(self.source[self.at]), size)
            self.at += size
        return 0

    def number(self, value: int) -> int:
        self.memory(cython.address(value), 8)
        return value

    def vector(self, vector: Vector) -> int:
        size = self.number(vector.size)
        if self.reading:
            vector.size = 0
            vector.grow(size)
        return self.memory(vector.data, size * 4)
