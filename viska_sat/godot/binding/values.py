"""Python values to Variants and back, and calls on the engine's objects.

Who destroys what: `variants` destroys the Variants that it made, on leaving its block; a
`GodotObject` destroys its own when it is collected, or when the engine shuts down before that.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from ctypes import addressof, byref, c_void_p
from typing import Any

from viska_sat.godot.binding.interface import (
    INVALID_ARGUMENT,
    INVALID_METHOD,
    TOO_FEW_ARGUMENTS,
    TOO_MANY_ARGUMENTS,
    CallError,
    engine,
)
from viska_sat.godot.binding.serial import Decoder, Kind, NotSerialisableError, encode
from viska_sat.godot.binding.storage import (
    Variant,
    boxer,
    deserialise,
    destructor,
    serialise,
    string_name,
    unboxer,
)

_CALL_FAILURES = {
    INVALID_METHOD: "there is no such method",
    INVALID_ARGUMENT: "an argument has the wrong type",
    TOO_MANY_ARGUMENTS: "too many arguments",
    TOO_FEW_ARGUMENTS: "too few arguments",
}

_held: dict[int, Any] = {}  # the Variant of each living GodotObject, by its address


class GodotObject:
    """An object of the engine. A reference-counted one lives at least as long as this."""

    def __init__(self, pointer: int) -> None:
        variant = Variant()
        boxer(Kind.OBJECT)(variant, byref(c_void_p(pointer)))
        self.instance_id: int = engine.object_get_instance_id(pointer)
        self.address = addressof(variant)
        self._variant = variant  # so that no other handle gets this address while we live
        _held[self.address] = variant

    def release(self) -> None:
        """Let go of the object now, not when this handle is collected."""
        if _held.pop(self.address, None) is not None:
            engine.variant_destroy(self.address)

    __del__ = release

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GodotObject) and other.instance_id == self.instance_id

    def __hash__(self) -> int:
        return self.instance_id

    def is_valid(self) -> bool:
        return self.address in _held and bool(engine.object_get_instance_from_id(self.instance_id))

    def call(self, name: str, *arguments: object) -> Any:
        """Call a method, on the main thread. Vectors, rectangles and colours return as tuples."""
        if not self.is_valid():
            raise ReferenceError(f"cannot call {name}: the object has been freed")
        return _call(self.address, name, arguments)


def release_objects() -> None:
    while _held:
        engine.variant_destroy(_held.popitem()[1])


def singleton(name: str) -> GodotObject:
    """One of the engine's singletons, such as "Engine", "OS" or "ProjectSettings"."""
    pointer = engine.global_get_singleton(string_name(name))
    if not pointer:
        raise LookupError(f"Godot has no singleton {name}")
    return GodotObject(pointer)


def _object_with_id(instance_id: int) -> GodotObject | None:
    pointer = engine.object_get_instance_from_id(instance_id) if instance_id else None
    return GodotObject(pointer) if pointer else None


def read(variant: int) -> Any:
    return Decoder(serialise(variant), _object_with_id).value()


def write(variant: int, value: object) -> None:
    """Put `value` into the null Variant at `variant`."""
    if value is None:
        return
    if isinstance(value, GodotObject):
        if value.is_valid():
            engine.variant_new_copy(variant, value.address)
        return
    try:
        data = encode(value)
    except NotSerialisableError:
        # The serial form cannot carry objects into the engine, so add the items one by one.
        if isinstance(value, Mapping):
            write(variant, {})
            for pair in value.items():
                _call(variant, "set", pair)
        elif isinstance(value, (list, tuple)):
            write(variant, [])
            for item in value:
                _call(variant, "append", [item])
        else:
            raise
    else:
        deserialise(data, variant)


@contextmanager
def variants(values: Sequence[object]) -> Iterator[list[int]]:
    """The addresses of Variants that hold `values` until the block ends."""
    storage = [Variant() for _ in values]
    addresses = [addressof(variant) for variant in storage]
    try:
        for address, value in zip(addresses, values, strict=True):
            write(address, value)
        yield addresses
    finally:
        for variant in storage:
            engine.variant_destroy(variant)


def _call(target: int, name: str, arguments: Sequence[object]) -> Any:
    failure, count = CallError(), len(arguments)
    with variants([None, *arguments]) as (result, *addresses):
        pointers = (c_void_p * count)(*addresses)
        engine.variant_call(target, string_name(name), pointers, count, result, byref(failure))
        if failure.error:
            reason = _CALL_FAILURES.get(failure.error, "the engine refused")
            raise TypeError(f"cannot call {name}: {reason}")
        return read(result) if engine.variant_get_type(result) else None


def read_unboxed(kind: Kind, address: int) -> Any:
    """Read a bare value of `kind`, as a pointer call passes it. NIL stands for any Variant."""
    if kind == Kind.NIL:
        return read(address)
    with variants([None]) as (variant,):
        boxer(kind)(variant, address)
        return read(variant)


def write_unboxed(kind: Kind, address: int, value: object) -> None:
    """Replace the bare, initialised value of `kind` at `address`."""
    with variants([value]) as (variant,):
        if kind == Kind.NIL:
            engine.variant_destroy(address)
            engine.variant_new_copy(address, variant)
            return
        if destroy := destructor(kind):
            destroy(address)
        unboxer(kind)(address, variant)
