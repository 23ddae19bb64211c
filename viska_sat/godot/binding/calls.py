"""Calls from the engine into Python. No exception gets past these functions."""

import traceback
from collections.abc import Callable
from ctypes import c_double, c_void_p
from typing import Any

from viska_sat.godot.binding.classes import GodotClass
from viska_sat.godot.binding.interface import (
    INVALID_ARGUMENT,
    TOO_FEW_ARGUMENTS,
    TOO_MANY_ARGUMENTS,
    CallError,
    engine,
)
from viska_sat.godot.binding.serial import utf8
from viska_sat.godot.binding.signature import Signature, converted
from viska_sat.godot.binding.storage import string_name
from viska_sat.godot.binding.values import GodotObject, read, read_unboxed, write, write_unboxed

POST_INITIALIZE = 0  # a notification

# The engine knows each instance by its key here.
_instances: dict[int, GodotClass] = {}


def _delta(arguments: Any) -> tuple[object, ...]:
    return (c_double.from_address(arguments[0]).value,)


def _event(arguments: Any) -> tuple[object, ...]:
    return (GodotObject(c_void_p.from_address(arguments[0]).value or 0),)


# The virtual methods that a class may define, with how to read their arguments.
VIRTUALS: dict[str, Callable[[Any], tuple[object, ...]]] = {
    **dict.fromkeys(("_enter_tree", "_ready", "_exit_tree"), lambda arguments: ()),
    **dict.fromkeys(("_process", "_physics_process"), _delta),
    **dict.fromkeys(
        ("_input", "_gui_input", "_shortcut_input", "_unhandled_key_input", "_unhandled_input"),
        _event,
    ),
}


def log_error(error: BaseException) -> None:
    place = traceback.extract_tb(error.__traceback__)[-1]
    text = "".join(traceback.format_exception(error)).rstrip()
    engine.print_error(utf8(text), utf8(place.name), utf8(place.filename), place.lineno or 0, True)


def _report(key: int, error: BaseException) -> None:
    log_error(error)
    if key in _instances and isinstance(error, Exception):
        try:
            _instances[key]._failed(error)
        except Exception as second:
            log_error(second)


def creator(cls: type[GodotClass]) -> int:
    def create(userdata: int, notify: int) -> int:
        pointer: int = engine.classdb_construct_object(string_name(cls.godot_base))
        node = GodotObject(pointer)
        try:
            instance = cls.__new__(cls)
            instance.node = node
            cls.__init__(instance)
            _instances[id(instance)] = instance
            engine.object_set_instance(pointer, string_name(cls.__name__), id(instance))
        except BaseException as error:  # the scene gets a plain node of the base class
            log_error(error)
        if notify:
            node.call("notification", POST_INITIALIZE)
        return pointer

    return engine.expose("ClassCreateInstance2", create)


def free(userdata: int, key: int) -> None:
    instance = _instances.pop(key)
    instance.node.release()
    try:
        instance._freed()
    except BaseException as error:
        log_error(error)


def virtual_caller(name: str) -> int:
    unpack = VIRTUALS[name]

    def call(key: int, arguments: Any, result: int) -> None:
        try:
            getattr(_instances[key], name)(*unpack(arguments))
        except BaseException as error:
            _report(key, error)

    return engine.expose("ClassCallVirtual", call)


def variant_caller(function: Callable[..., Any], signature: Signature) -> int:
    """The checked way in, for GDScript without types and for `Object.call`."""
    kinds = list(signature.parameters.values())
    fewest = len(kinds) - len(signature.defaults)

    def refuse(address: int, error: int, expected: int, argument: int = 0) -> None:
        failure = CallError.from_address(address)
        failure.error, failure.expected, failure.argument = error, expected, argument

    def call(userdata: int, key: int, given: Any, count: int, result: int, failure: int) -> None:
        if count < fewest:
            return refuse(failure, TOO_FEW_ARGUMENTS, fewest)
        if count > len(kinds):
            return refuse(failure, TOO_MANY_ARGUMENTS, len(kinds))
        try:
            arguments = []
            for index, kind in enumerate(kinds[:count]):
                value = read(given[index])
                try:
                    arguments.append(converted(kind, value))
                except TypeError:
                    return refuse(failure, INVALID_ARGUMENT, kind, index)
            value = function(_instances[key], *arguments)
            write(result, converted(signature.result, value))
        except BaseException as error:
            _report(key, error)

    return engine.expose("ClassMethodCall", call)


def pointer_caller(function: Callable[..., Any], signature: Signature) -> int:
    """The way in for typed GDScript, which has checked the arguments when it was compiled."""
    kinds = list(enumerate(signature.parameters.values()))

    def call(userdata: int, key: int, given: Any, result: int | None) -> None:
        try:
            arguments = [read_unboxed(kind, given[index]) for index, kind in kinds]
            value = function(_instances[key], *arguments)
            if signature.result is not None and result:
                write_unboxed(signature.result, result, converted(signature.result, value))
        except BaseException as error:
            _report(key, error)

    return engine.expose("ClassMethodPtrCall", call)
