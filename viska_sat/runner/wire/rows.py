# cython: annotation_typing=False, boundscheck=False, wraparound=False
"""Events and clauses as msgpack arrays of numbers, straight from and to their packed words.

Going through the msgpack library would make a Python object of every number, and hold the
interpreter for the length of a large snapshot. The tests compare the bytes with the library's.
"""

from array import array
from typing import Any

import cython
from cython.cimports.viska_sat.events.codes import is_float

from viska_sat.errors import ViskaError


class BadMessage(ViskaError):
    """Bytes that break the protocol."""


class _Writer:
    """Writes into `buffer`, which the caller makes large enough: five bytes for each value."""

    def __init__(self, values: int) -> None:
        self.buffer = bytearray(5 * values + 1)
        self.out = self.buffer
        self.at = 0

    def tagged(self, tag: int, value: int, width: int) -> None:
        self.out[self.at] = tag
        for index in range(width):
            self.out[self.at + width - index] = (value >> (8 * index)) & 0xFF
        self.at += 1 + width

    def row(self, length: int) -> None:
        if length < 16:
            self.tagged(0x90 + length, 0, 0)
        elif length < 0x10000:
            self.tagged(0xDC, length, 2)
        else:
            self.tagged(0xDD, length, 4)

    def integer(self, value: int) -> None:
        if -32 <= value < 0x80:
            self.tagged(value & 0xFF, 0, 0)
        elif value >= 0x10000:
            self.tagged(0xCE, value, 4)
        elif value >= 0x100:
            self.tagged(0xCD, value, 2)
        elif value > 0:
            self.tagged(0xCC, value, 1)
        elif value >= -0x80:
            self.tagged(0xD0, value, 1)
        elif value >= -0x8000:
            self.tagged(0xD1, value, 2)
        else:
            self.tagged(0xD2, value, 4)


class _Reader:
    """Never reads past its data. At anything unexpected it sets `failed`, which ends the work."""

    pun: Any

    def __init__(self, data: Any) -> None:
        self.data = data
        self.size = len(data)
        self.at = 0
        self.failed = False

    def take(self, width: int) -> int:
        if width > self.size - self.at:
            return self.fail()
        value = 0
        for index in range(width):
            value = (value << 8) | self.data[self.at + index]
        self.at += width
        return value

    def fail(self) -> int:
        self.failed = True
        return 0

    def row(self) -> int:
        tag = self.take(1)
        if 0x90 <= tag <= 0x9F:
            length = tag - 0x90
        elif tag in (0xDC, 0xDD):
            length = self.take(2 if tag == 0xDC else 4)
        else:
            return self.fail()
        return length if length <= self.size - self.at else self.fail()

    def integer(self) -> int:
        tag = self.take(1)
        if tag < 0x80:
            return tag
        if tag >= 0xE0:
            return tag - 0x100
        if not 0xCC <= tag <= 0xD3:
            return self.fail()
        spare_bits = 64 - (8 << (tag & 3))
        bits = self.take(1 << (tag & 3))
        if tag < 0xD0:
            return bits if bits <= 0x7FFFFFFF else self.fail()
        value = cython.cast(cython.longlong, bits << spare_bits) >> spare_bits
        return value if -0x7FFFFFFF <= value <= 0x7FFFFFFF else self.fail()

    def float_bits(self) -> int:
        """Any number but NaN, as the bits of a single-precision float."""
        tag = self.data[self.at] if self.at < self.size else 0
        if tag == 0xCA:
            self.at += 1
            self.pun.word = self.take(4)
        elif tag == 0xCB:
            self.at += 1
            self.pun.wide = self.take(8)
            self.pun.single = self.pun.precise
        else:
            self.pun.single = self.integer()
        return self.pun.word if self.pun.single == self.pun.single else self.fail()


def encode_events(words: "array[int]") -> bytes:
    """`words` must have passed `framing.scan`."""
    size = len(words)
    writer = _Writer(size)
    at = 0
    with cython.nogil:
        while at + 2 <= size and 0 <= words[at + 1] <= size - at - 2:
            kind, length = words[at], words[at + 1]
            writer.row(length + 1)
            writer.integer(kind)
            for index in range(length):
                if is_float(kind, index):
                    writer.tagged(0xCA, words[at + 2 + index], 4)
                else:
                    writer.integer(words[at + 2 + index])
            at += 2 + length
    if at != size:
        raise BadMessage("the words are not whole events")
    return bytes(writer.buffer[: writer.at])


def decode_events(data: bytes | memoryview) -> "array[int]":
    reader = _Reader(data)
    # Every word takes a byte at least, but for the two of an event that fails.
    result = array("i", [0]) * (len(data) + 2)
    words = result
    at = count = 0
    with cython.nogil:
        while reader.at < reader.size and not reader.failed:
            count += 1
            length = reader.row() - 1
            if length < 0:
                reader.fail()
                break
            kind = reader.integer()
            words[at], words[at + 1] = kind, length
            at += 2
            for index in range(length):
                if reader.failed:
                    break
                words[at] = reader.float_bits() if is_float(kind, index) else reader.integer()
                at += 1
    if reader.failed:
        raise BadMessage(f"event {count:,} of a message is not an array of the right numbers")
    return result[:at]


def encode_clauses(literals: "array[int]", offsets: "array[int]", first: int, end: int) -> bytes:
    writer = _Writer(end - first + offsets[end] - offsets[first])
    with cython.nogil:
        for clause in range(first, end):
            writer.row(offsets[clause + 1] - offsets[clause])
            for at in range(offsets[clause], offsets[clause + 1]):
                writer.integer(literals[at])
    return bytes(writer.buffer[: writer.at])


def decode_clauses(data: bytes | memoryview, base: int) -> "tuple[array[int], array[int]]":
    """The literals, and where each clause ends if `base` literals come before them."""
    reader = _Reader(data)
    all_literals, all_ends = array("i", [0]) * (len(data) + 1), array("q", [0]) * (len(data) + 1)
    literals, ends = all_literals, all_ends
    at = count = 0
    with cython.nogil:
        while reader.at < reader.size and not reader.failed:
            for _ in range(reader.row()):
                if reader.failed:
                    break
                literals[at] = reader.integer()
                at += 1
            ends[count] = base + at
            count += 1
    if reader.failed:
        raise BadMessage(f"clause {count:,} of a message is not an array of integers")
    return all_literals[:at], all_ends[:count]
