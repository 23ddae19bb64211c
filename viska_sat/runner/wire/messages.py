"""A message is a msgpack map with a "type", and then, for events and clauses, rows of numbers."""

from __future__ import annotations

import struct
from array import array
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import msgpack

from viska_sat.events.protocols import OVERVIEW
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.comments import printable
from viska_sat.runner.controls import Advance, Control, QuietUntil, SolverControl
from viska_sat.runner.wire.rows import BadMessage, encode_events

#: Of the greeting, which has not changed; and the newest of a job (see `versions.py`).
VERSION, JOB_VERSION = 1, 2
MAX_MAP_BYTES = 2**21
MAX_MESSAGE_BYTES = 2**26
#: On a socket, each message follows its length.
LENGTH = struct.Struct(">I")


_KINDS: dict[type, str] = {int: "an integer", str: "a string", list: "an array", dict: "a map"}

T = TypeVar("T")


class TooLarge(BadMessage):
    """A message or a formula is past a limit."""


class WrongVersion(BadMessage):
    """The other side speaks another version of the encoding."""


@dataclass(frozen=True)
class Message:
    name: str
    fields: dict[str, Any]
    rows: memoryview

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        value = self.fields.get(key, default)
        if type(value) is not kind:
            raise BadMessage(f"{key!r} of a {self.name!r} message must be {_KINDS[kind]}")
        return value

    def count(self, key: str, default: int | None = None) -> int:
        value = self.get(key, int, default)
        if value < 0:
            raise BadMessage(f"{key!r} of a {self.name!r} message is negative")
        return value

    def line(self, key: str, default: str | None = None) -> str:
        """Text from elsewhere must not carry line breaks or a terminal's escape codes."""
        return printable(self.get(key, str, default))

    def expect(self, wanted: str) -> Message:
        if self.name != wanted:
            raise BadMessage(f"a {self.name!r} message stands where {wanted!r} is due")
        return self

    def check_version(self) -> None:
        version = self.count("version")
        if version == 0:
            raise BadMessage("there is no version 0")
        newest = JOB_VERSION if self.name == "job" else VERSION
        if version > newest:
            raise WrongVersion(f"its format is version {version}, and this one reads {newest}")


def encode(message_type: str, /, **fields: object) -> bytes:
    try:
        data = bytes(msgpack.packb({"type": message_type, **fields}, unicode_errors="replace"))
    except OverflowError:
        raise TooLarge(f"a number in the {message_type!r} message is past 64 bits") from None
    if len(data) > MAX_MAP_BYTES:
        raise TooLarge(f"the {message_type!r} message is past the limit of {MAX_MAP_BYTES:,} bytes")
    return data


def decode(data: bytes) -> Message:
    view = memoryview(data)
    try:
        # Skipping first proves that the lengths are honest before anything is allocated for them.
        scout = msgpack.Unpacker(max_buffer_size=MAX_MAP_BYTES)
        scout.feed(view[:MAX_MAP_BYTES])
        scout.skip()
        fields = msgpack.unpackb(view[: scout.tell()])
    except (ValueError, TypeError, OverflowError, msgpack.UnpackException):
        fields = None
    if not isinstance(fields, dict) or not isinstance(fields.get("type"), str):
        raise BadMessage(
            f"a message must open with a msgpack map of at most {MAX_MAP_BYTES:,} bytes, "
            'which has a "type"'
        )
    return Message(fields["type"][:40], fields, view[scout.tell() :])


def framed(message: bytes) -> bytes:
    return LENGTH.pack(len(message)) + message


def checked_length(length: int, limit: int) -> int:
    if length > limit:
        raise TooLarge(f"a message of {length:,} bytes is past the limit of {limit:,}")
    return length


def read_framed(read: Callable[[int], bytes], limit: int = MAX_MESSAGE_BYTES) -> Message:
    """`EOFError` if the stream ends first."""
    if len(head := read(LENGTH.size)) == LENGTH.size:
        length = checked_length(LENGTH.unpack(head)[0], limit)
        if len(data := read(length)) == length:
            return decode(data)
    raise EOFError


def events_message(words: array[int]) -> bytes:
    return encode("events") + encode_events(words)


def events_limit(cnf: Cnf) -> int:
    """The most bytes in a message of events: a snapshot grows with the formula."""
    return MAX_MESSAGE_BYTES + 32 * (cnf.num_clauses + cnf.num_vars)


def conflicts_of(message: Message) -> list[int]:
    conflicts = message.get("conflicts", list)
    if any(type(number) is not int for number in conflicts):
        raise BadMessage(f"'conflicts' of a {message.name!r} message must hold integers")
    return sorted(conflicts)


def control_message(control: Control) -> bytes:
    if isinstance(control, Advance):
        return encode("advance", events=max(0, min(control.events, OVERVIEW)))
    if isinstance(control, QuietUntil):
        return encode("quiet-until", conflicts=max(0, min(control.conflicts, OVERVIEW)))
    return encode(control.value)


def control_of(message: Message) -> Control:
    if message.name == "advance":
        return Advance(message.count("events"))
    if message.name == "quiet-until":
        return QuietUntil(min(message.count("conflicts"), OVERVIEW))
    if message.name in ("pause", "resume"):
        return SolverControl(message.name)
    raise BadMessage(f"a {message.name!r} message stands where a control is due")
