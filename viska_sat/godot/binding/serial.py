"""Godot's binary serialisation, which `var_to_bytes` writes and `bytes_to_var` reads.

A whole nested value crosses the boundary as one such buffer. That takes a handful of engine
calls whatever its size, and leaves only the buffer and one Variant to be destroyed.
"""

import struct
from array import array
from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import Any


class Kind(IntEnum):
    """Variant.Type, as far as we convert it."""

    NIL = 0
    BOOL = 1
    INT = 2
    FLOAT = 3
    STRING = 4
    VECTOR2 = 5
    VECTOR2I = 6
    RECT2 = 7
    RECT2I = 8
    COLOR = 20
    STRING_NAME = 21
    OBJECT = 24
    DICTIONARY = 27
    ARRAY = 28
    PACKED_BYTE_ARRAY = 29
    PACKED_INT32_ARRAY = 30
    PACKED_INT64_ARRAY = 31
    PACKED_FLOAT32_ARRAY = 32
    PACKED_FLOAT64_ARRAY = 33
    PACKED_STRING_ARRAY = 34


class NotSerialisableError(TypeError):
    """The value holds something that has no serial form, such as an object."""


_WIDE = 1 << 16  # header flag: a 64-bit number
_PACKED = {
    "i": Kind.PACKED_INT32_ARRAY,
    "q": Kind.PACKED_INT64_ARRAY,
    "f": Kind.PACKED_FLOAT32_ARRAY,
    "d": Kind.PACKED_FLOAT64_ARRAY,
}
_TYPE_CODES: dict[int, str] = {kind: code for code, kind in _PACKED.items()}
_TUPLES: dict[int, str] = {
    Kind.VECTOR2: "<2f",
    Kind.VECTOR2I: "<2i",
    Kind.RECT2: "<4f",
    Kind.RECT2I: "<4i",
    Kind.COLOR: "<4f",
}
_PADDING = (b"", b"\0\0\0", b"\0\0", b"\0")
_pair = struct.Struct("<II").pack
_integer = struct.Struct("<Iq").pack
_real = struct.Struct("<Id").pack
_word_at = struct.Struct("<I").unpack_from


def utf8(text: str) -> bytes:
    """`text` as Godot can hold it: it would end a string at NUL, and refuses lone surrogates."""
    return text.replace("\0", "\ufffd").encode(errors="replace")


def encode(value: object) -> bytes:
    parts: list[Any] = []
    _encode(value, parts.append)
    return b"".join(parts)


def _encode(value: Any, put: Callable[[Any], None]) -> None:
    # The kinds are written as numbers here: looking up an enum member doubles the cost.
    if isinstance(value, str):
        data = utf8(value)
        put(_pair(4, len(data)) + data + _PADDING[len(data) & 3])
    elif isinstance(value, bool):
        put(_pair(1, value))
    elif isinstance(value, int):
        if not -(1 << 63) <= value < 1 << 63:
            raise OverflowError("Godot's integers have 64 bits")
        put(_integer(2 | _WIDE, value))
    elif isinstance(value, float):
        put(_real(3 | _WIDE, value))
    elif isinstance(value, (list, tuple)):
        put(_pair(28, len(value)))
        for item in value:
            _encode(item, put)
    elif value is None:
        put(b"\0\0\0\0")
    elif isinstance(value, array) and value.typecode in _PACKED:
        put(_pair(_PACKED[value.typecode], len(value)))
        put(value)
    elif isinstance(value, (dict, Mapping)):
        put(_pair(27, len(value)))
        for key, item in value.items():
            _encode(key, put)
            _encode(item, put)
    elif isinstance(value, (bytes, bytearray)):
        put(_pair(29, len(value)))
        put(value)
        put(_PADDING[len(value) & 3])
    elif getattr(value, "shape", None) == ():  # NumPy's scalars
        _encode(value.item(), put)
    else:
        raise NotSerialisableError(f"a {type(value).__name__} cannot be passed to Godot")


class Decoder:
    """Reads one value. Objects are written as their ids, which `object_with_id` resolves."""

    def __init__(self, data: bytes, object_with_id: Callable[[int], object]) -> None:
        self._data = data
        self._position = 0
        self._object_with_id = object_with_id

    def value(self) -> Any:
        header = self._word()
        kind = header & 0xFF
        if kind in (Kind.STRING, Kind.STRING_NAME):
            return self._text()
        if kind == Kind.INT:
            return self._unpack("<q" if header & _WIDE else "<i")[0]
        if kind == Kind.FLOAT:
            return self._unpack("<d" if header & _WIDE else "<f")[0]
        if kind == Kind.BOOL:
            return bool(self._word())
        if kind == Kind.NIL:
            return None
        if kind == Kind.ARRAY:
            self._skip_element_type(header >> 16 & 3)
            return [self.value() for _ in range(self._count())]
        if kind == Kind.DICTIONARY:
            self._skip_element_type(header >> 16 & 3)
            self._skip_element_type(header >> 18 & 3)
            return {self.value(): self.value() for _ in range(self._count())}
        if kind == Kind.OBJECT:
            return self._object_with_id(self._unpack("<Q")[0])
        if kind in _TUPLES:
            return self._unpack(_TUPLES[kind])
        if kind in _TYPE_CODES:
            numbers = array(_TYPE_CODES[kind])
            numbers.frombytes(self._bytes(self._word() * numbers.itemsize))
            return numbers
        if kind == Kind.PACKED_BYTE_ARRAY:
            return self._bytes(self._word())
        if kind == Kind.PACKED_STRING_ARRAY:
            return [self._text().removesuffix("\0") for _ in range(self._word())]
        raise TypeError(f"Godot's Variant type {kind} cannot be passed to Python")

    def _word(self) -> int:
        word: int = _word_at(self._data, self._position)[0]
        self._position += 4
        return word

    def _count(self) -> int:
        return self._word() & 0x7FFFFFFF

    def _bytes(self, size: int) -> bytes:
        start = self._position
        self._position += (size + 3) & ~3
        return self._data[start : start + size]

    def _text(self) -> str:
        return self._bytes(self._word()).decode(errors="replace")

    def _unpack(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(layout, self._bytes(struct.calcsize(layout)))

    def _skip_element_type(self, form: int) -> None:
        if form == 1:  # a built-in type's number
            self._word()
        elif form:  # a class's name or a script's path
            self._text()
