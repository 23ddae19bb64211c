"""What a Python function's annotations mean to Godot."""

import inspect
import typing
from array import array
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, SupportsFloat

from viska_sat.godot.binding.serial import Kind

_KINDS: dict[object, Kind] = {
    bool: Kind.BOOL,
    int: Kind.INT,
    float: Kind.FLOAT,
    str: Kind.STRING,
    bytes: Kind.PACKED_BYTE_ARRAY,
    dict: Kind.DICTIONARY,
    Mapping: Kind.DICTIONARY,
    list: Kind.ARRAY,
    tuple: Kind.ARRAY,
    Sequence: Kind.ARRAY,
}

# For each kind: the Python types that may stand for it, and what makes them exactly that kind.
_NUMBERS = (int, float, SupportsFloat)
_CONVERSIONS: dict[Kind, tuple[tuple[type, ...], Callable[[Any], object]]] = {
    Kind.BOOL: (_NUMBERS, bool),
    Kind.INT: (_NUMBERS, int),
    Kind.FLOAT: (_NUMBERS, float),
    Kind.STRING: ((str,), str.__str__),
    Kind.PACKED_BYTE_ARRAY: ((bytes, bytearray), bytes),
    Kind.DICTIONARY: ((dict, Mapping), dict),
    Kind.ARRAY: ((list, tuple, array, range), list),
}


def kind_of(annotation: object) -> Kind:
    """NIL, which to Godot means any Variant, for unions, objects and everything else."""
    return _KINDS.get(typing.get_origin(annotation) or annotation, Kind.NIL)


def converted(kind: Kind | None, value: object) -> object:
    """`value` as exactly that `kind`, by GDScript's rules; else a TypeError."""
    if kind is None or kind == Kind.NIL:
        return value
    accepted, convert = _CONVERSIONS[kind]
    if not isinstance(value, accepted):
        raise TypeError(f"a {type(value).__name__} cannot stand for Godot's {kind.name}")
    return convert(value)


class Signature(NamedTuple):
    parameters: dict[str, Kind]  # without self
    defaults: list[object]  # of the last parameters
    result: Kind | None


def signature_of(function: Callable[..., Any]) -> Signature:
    signature = inspect.signature(function)
    parameters = list(signature.parameters.values())[1:]

    def kind(annotation: object) -> Kind:
        if isinstance(annotation, str):
            try:
                annotation = eval(annotation, inspect.unwrap(function).__globals__)
            except (NameError, TypeError):  # such as array[float], which only type checkers know
                return Kind.NIL
        return kind_of(annotation)

    result = signature.return_annotation
    return Signature(
        {parameter.name: kind(parameter.annotation) for parameter in parameters},
        [each.default for each in parameters if each.default is not each.empty],
        None if result in (None, "None") else kind(result),
    )
