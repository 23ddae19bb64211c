"""Tells the engine about a `GodotClass`. The engine copies all that these structures point to."""

import inspect
from collections.abc import Callable, Mapping
from ctypes import addressof, byref, c_int32, c_void_p
from typing import Any

from viska_sat.godot.binding import calls
from viska_sat.godot.binding.classes import GodotClass, Signal, exported
from viska_sat.godot.binding.interface import (
    ClassCreationInfo4,
    ClassMethodInfo,
    PropertyInfo,
    engine,
)
from viska_sat.godot.binding.serial import Kind
from viska_sat.godot.binding.signature import Signature, kind_of, signature_of
from viska_sat.godot.binding.storage import string, string_name
from viska_sat.godot.binding.values import read_unboxed, variants

USAGE_NONE, USAGE_DEFAULT, USAGE_NIL_IS_VARIANT = 0, 6, 1 << 17
METHOD_NORMAL = 1

_registered: list[str] = []


def register(cls: type[GodotClass]) -> None:
    virtuals = {name: calls.virtual_caller(name) for name in calls.VIRTUALS if hasattr(cls, name)}

    def find_virtual(userdata: int, name: int, signature_hash: int) -> int | None:
        return virtuals.get(read_unboxed(Kind.STRING_NAME, name))

    info = ClassCreationInfo4(
        is_exposed=True,
        is_runtime=True,  # the editor gets a placeholder, and runs none of our code
        create_instance_func=calls.creator(cls),
        free_instance_func=engine.expose("ClassFreeInstance", calls.free),
        get_virtual_func=engine.expose("ClassGetVirtual2", find_virtual),
    )
    owner = string_name(cls.__name__)
    engine.classdb_register_extension_class(
        engine.library, owner, string_name(cls.godot_base), byref(info)
    )
    _registered.append(cls.__name__)
    members = {name: each for base in cls.__mro__[::-1] for name, each in vars(base).items()}
    for name, member in members.items():
        if isinstance(member, Signal):
            _register_signal(owner, name, member)
        elif isinstance(member, exported):
            _register_property(owner, name, member)
        elif inspect.isfunction(member) and hasattr(member, "is_godot_method"):
            _register_method(owner, name, member, signature_of(member))


def unregister_all() -> None:
    while _registered:
        engine.classdb_unregister_extension_class(engine.library, string_name(_registered.pop()))


def _describe(
    name: str, kind: Kind, hint: tuple[int, str] = (0, ""), usage: int = USAGE_DEFAULT
) -> PropertyInfo:
    if kind == Kind.NIL:
        usage |= USAGE_NIL_IS_VARIANT
    return PropertyInfo(kind, string_name(name), string_name(""), hint[0], string(hint[1]), usage)


def _describe_all(kinds: Mapping[str, Kind]) -> Any:
    return (PropertyInfo * len(kinds))(*(_describe(*each) for each in kinds.items()))


def _register_signal(owner: int, name: str, signal: Signal) -> None:
    arguments = _describe_all({each: kind_of(type_) for each, type_ in signal.arguments.items()})
    engine.classdb_register_extension_class_signal(
        engine.library, owner, string_name(name), arguments, len(arguments)
    )


def _register_property(owner: int, name: str, member: property) -> None:
    assert member.fget is not None
    kind = signature_of(member.fget).result or Kind.NIL
    getter, setter = f"get_{name}", ""
    _register_method(owner, getter, member.fget, Signature({}, [], kind))
    if member.fset is not None:
        setter = f"set_{name}"
        _register_method(owner, setter, member.fset, Signature({"value": kind}, [], None))
    hint = getattr(member.fget, "godot_hint", (0, ""))
    info = _describe(name, kind, hint, USAGE_DEFAULT if setter else USAGE_NONE)
    engine.classdb_register_extension_class_property(
        engine.library, owner, byref(info), string_name(setter), string_name(getter)
    )


def _register_method(
    owner: int, name: str, function: Callable[..., Any], signature: Signature
) -> None:
    arguments = _describe_all(signature.parameters)
    no_metadata = (c_int32 * len(arguments))()
    result = _describe("", signature.result or Kind.NIL)
    with variants(signature.defaults) as addresses:
        defaults = (c_void_p * len(addresses))(*addresses)
        info = ClassMethodInfo(
            name=string_name(name),
            call_func=calls.variant_caller(function, signature),
            ptrcall_func=calls.pointer_caller(function, signature),
            method_flags=METHOD_NORMAL,
            has_return_value=signature.result is not None,
            return_value_info=addressof(result),
            argument_count=len(arguments),
            arguments_info=addressof(arguments),
            arguments_metadata=addressof(no_metadata),
            default_argument_count=len(defaults),
            default_arguments=addressof(defaults),
        )
        engine.classdb_register_extension_class_method(engine.library, owner, byref(info))
