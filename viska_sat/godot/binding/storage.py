"""Godot's built-in values in memory that Python holds: names, strings and byte arrays.

Who destroys what: a StringName or String made here is kept for reuse and destroyed by
`release_names`; a byte array is destroyed by the function that made it.
"""

import ctypes
from ctypes import addressof, byref, c_int64, c_uint64, c_void_p
from functools import cache
from typing import Any

from viska_sat.godot.binding.interface import (
    BYTE_ARRAY_HASHES,
    GETTERS,
    UTILITY_HASHES,
    engine,
    function,
)
from viska_sat.godot.binding.serial import Kind, utf8

# Zeroed memory is a valid null Variant. Forty bytes hold one in double-precision builds too.
Variant = c_uint64 * 5
_ByteArray = c_uint64 * 2
_OneArgument = c_void_p * 1
# ctypes.memmove itself would drop the GIL.
_copy = function(c_void_p, c_void_p, c_void_p, ctypes.c_size_t)(
    ctypes.cast(ctypes.memmove, c_void_p).value or 0
)

_texts: dict[tuple[Kind, str], c_void_p] = {}


def string_name(text: str) -> int:
    """The address of a StringName. Meant for the names in our source, of which there are few."""
    return _kept(Kind.STRING_NAME, text, engine.string_name_new_with_utf8_chars)


def string(text: str) -> int:
    return _kept(Kind.STRING, text, engine.string_new_with_utf8_chars)


def _kept(kind: Kind, text: str, construct: Any) -> int:
    storage = _texts.get((kind, text))
    if storage is None:
        storage = _texts[kind, text] = c_void_p()
        construct(byref(storage), utf8(text))
    return addressof(storage)


def release_names() -> None:
    while _texts:
        (kind, _), storage = _texts.popitem()
        destructor(kind)(byref(storage))


@cache
def destructor(kind: Kind) -> Any:
    """None for the kinds that own nothing."""
    address = engine.variant_get_ptr_destructor(kind)
    return GETTERS["PtrDestructor"](address) if address else None


@cache
def boxer(kind: Kind) -> Any:
    """A function (uninitialised Variant, value of `kind`)."""
    return GETTERS["VariantFromTypeConstructorFunc"](engine.get_variant_from_type_constructor(kind))


@cache
def unboxer(kind: Kind) -> Any:
    """A function (uninitialised value of `kind`, Variant)."""
    return GETTERS["TypeFromVariantConstructorFunc"](engine.get_variant_to_type_constructor(kind))


class _ByteArrays:
    def __init__(self) -> None:
        kind = Kind.PACKED_BYTE_ARRAY
        self.construct = GETTERS["PtrConstructor"](engine.variant_get_ptr_constructor(kind, 0))
        self.destroy = destructor(kind)
        self.size, self.resize = (
            GETTERS["PtrBuiltInMethod"](
                engine.variant_get_ptr_builtin_method(
                    kind, string_name(name), BYTE_ARRAY_HASHES[name]
                )
            )
            for name in ("size", "resize")
        )
        self.bytes_to_var, self.var_to_bytes = (
            GETTERS["PtrUtilityFunction"](
                engine.variant_get_ptr_utility_function(string_name(name), UTILITY_HASHES[name])
            )
            for name in ("bytes_to_var", "var_to_bytes")
        )


_byte_arrays = cache(_ByteArrays)


def deserialise(data: bytes, variant: int) -> None:
    """Assign the value that `data` spells to the initialised Variant at `variant`."""
    arrays, buffer = _byte_arrays(), _ByteArray()
    size, failure = c_int64(len(data)), c_int64()
    arrays.construct(buffer, None)
    try:
        arrays.resize(buffer, _OneArgument(addressof(size)), byref(failure), 1)
        if failure.value:
            raise MemoryError(f"Godot has no room for {len(data)} bytes")
        _copy(engine.packed_byte_array_operator_index(buffer, 0), data, len(data))
        arrays.bytes_to_var(variant, _OneArgument(addressof(buffer)), 1)
    finally:
        arrays.destroy(buffer)


def serialise(variant: int) -> bytes:
    arrays, buffer, size = _byte_arrays(), _ByteArray(), c_int64()
    arrays.construct(buffer, None)
    try:
        arrays.var_to_bytes(buffer, _OneArgument(variant), 1)
        arrays.size(buffer, None, byref(size), 0)
        if not size.value:
            raise ValueError("Godot cannot serialise this value; does it contain itself?")
        return ctypes.string_at(engine.packed_byte_array_operator_index(buffer, 0), size.value)
    finally:
        arrays.destroy(buffer)
