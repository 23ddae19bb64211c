"""The part of gdextension_interface.h that we use. A test holds it against the engine's header."""

import ctypes
from ctypes import POINTER, Structure, c_char_p, c_int32, c_int64, c_uint8, c_uint32, c_uint64
from ctypes import c_void_p as pointer
from typing import Any

# PYFUNCTYPE keeps the GIL during a call into the engine. Dropping it would mean waiting for a
# busy solver thread to hand it back, at every call.
function = ctypes.PYFUNCTYPE
callback = ctypes.CFUNCTYPE

SCENE_LEVEL = 2
INVALID_METHOD, INVALID_ARGUMENT, TOO_MANY_ARGUMENTS, TOO_FEW_ARGUMENTS = 1, 2, 3, 4

CALLBACKS: dict[str, Any] = {
    "InitializeCallback": callback(None, pointer, c_int32),
    "ClassCreateInstance2": callback(pointer, pointer, c_uint8),
    "ClassFreeInstance": callback(None, pointer, pointer),
    "ClassGetVirtual2": callback(pointer, pointer, pointer, c_uint32),
    "ClassCallVirtual": callback(None, pointer, POINTER(pointer), pointer),
    "ClassMethodCall": callback(
        None, pointer, pointer, POINTER(pointer), c_int64, pointer, pointer
    ),
    "ClassMethodPtrCall": callback(None, pointer, pointer, POINTER(pointer), pointer),
}

# What the `get_...` functions below return.
GETTERS: dict[str, Any] = {
    "PtrConstructor": function(None, pointer, pointer),
    "PtrDestructor": function(None, pointer),
    "PtrBuiltInMethod": function(None, pointer, pointer, pointer, c_int32),
    "PtrUtilityFunction": function(None, pointer, pointer, c_int32),
    "VariantFromTypeConstructorFunc": function(None, pointer, pointer),
    "TypeFromVariantConstructorFunc": function(None, pointer, pointer),
}

FUNCTIONS: dict[str, Any] = {
    "print_error": function(None, c_char_p, c_char_p, c_char_p, c_int32, c_uint8),
    "variant_new_copy": function(None, pointer, pointer),
    "variant_destroy": function(None, pointer),
    "variant_get_type": function(c_int32, pointer),
    "variant_call": function(None, pointer, pointer, pointer, c_int64, pointer, pointer),
    "variant_get_object_instance_id": function(c_uint64, pointer),
    "get_variant_from_type_constructor": function(pointer, c_int32),
    "get_variant_to_type_constructor": function(pointer, c_int32),
    "variant_get_ptr_constructor": function(pointer, c_int32, c_int32),
    "variant_get_ptr_destructor": function(pointer, c_int32),
    "variant_get_ptr_builtin_method": function(pointer, c_int32, pointer, c_int64),
    "variant_get_ptr_utility_function": function(pointer, pointer, c_int64),
    "string_new_with_utf8_chars": function(None, pointer, c_char_p),
    "string_name_new_with_utf8_chars": function(None, pointer, c_char_p),
    "packed_byte_array_operator_index": function(pointer, pointer, c_int64),
    "global_get_singleton": function(pointer, pointer),
    "object_get_instance_id": function(c_uint64, pointer),
    "object_get_instance_from_id": function(pointer, c_uint64),
    "object_set_instance": function(None, pointer, pointer, pointer),
    "classdb_construct_object": function(pointer, pointer),
    "classdb_register_extension_class": function(None, pointer, pointer, pointer, pointer),
    "classdb_register_extension_class_method": function(None, pointer, pointer, pointer),
    "classdb_register_extension_class_property": function(None, *[pointer] * 5),
    "classdb_register_extension_class_signal": function(None, *[pointer] * 4, c_int64),
    "classdb_unregister_extension_class": function(None, pointer, pointer),
}

# Functions that Godot has replaced, with the number that each release puts after the name. For
# a class that is not reference-counted they all do the same, and take the same structure.
EDITIONS = {
    "classdb_construct_object": {(4, 4): 2, (4, 7): 3},
    "classdb_register_extension_class": {(4, 4): 4, (4, 5): 5, (4, 7): 6},
}

UTILITY_HASHES = {"bytes_to_var": 4249819452, "var_to_bytes": 2947269930}
BYTE_ARRAY_HASHES = {"size": 3173160232, "resize": 848867239}


def _pointers(names: str) -> list[tuple[str, Any]]:
    return [(name, pointer) for name in names.split()]


class Initialization(Structure):
    _fields_ = (
        ("minimum_initialization_level", c_int32),
        *_pointers("userdata initialize deinitialize"),
    )


class CallError(Structure):
    _fields_ = (("error", c_int32), ("argument", c_int32), ("expected", c_int32))


class PropertyInfo(Structure):
    _fields_ = (
        ("type", c_int32),
        *_pointers("name class_name"),
        ("hint", c_uint32),
        ("hint_string", pointer),
        ("usage", c_uint32),
    )


class ClassMethodInfo(Structure):
    _fields_ = (
        *_pointers("name method_userdata call_func ptrcall_func"),
        ("method_flags", c_uint32),
        ("has_return_value", c_uint8),
        ("return_value_info", pointer),
        ("return_value_metadata", c_int32),
        ("argument_count", c_uint32),
        *_pointers("arguments_info arguments_metadata"),
        ("default_argument_count", c_uint32),
        ("default_arguments", pointer),
    )


class ClassCreationInfo4(Structure):
    _fields_ = (
        *((flag, c_uint8) for flag in ("is_virtual", "is_abstract", "is_exposed", "is_runtime")),
        *_pointers(
            "icon_path set_func get_func get_property_list_func free_property_list_func "
            "property_can_revert_func property_get_revert_func validate_property_func "
            "notification_func to_string_func reference_func unreference_func "
            "create_instance_func free_instance_func recreate_instance_func get_virtual_func "
            "get_virtual_call_data_func call_virtual_with_data_func class_userdata"
        ),
    )


def names_of(name: str, version: tuple[int, int]) -> list[str]:
    """What to ask this Godot for, the newest first. It logs an error for each name it lacks."""
    if name not in EDITIONS:
        return [name]
    return [f"{name}{n}" for since, n in reversed(EDITIONS[name].items()) if since <= version]


class Interface:
    """The engine's functions, as attributes named as in `FUNCTIONS`."""

    def __init__(self) -> None:
        self.library = 0
        self.running = False  # whether the engine may be called
        self._callbacks: list[object] = []

    def connect(self, get_proc_address: int, library: int) -> None:
        look_up = function(pointer, c_char_p)(get_proc_address)

        def first_of(*names: str) -> int:
            for name in names:
                if address := look_up(name.encode()):
                    return int(address)
            raise RuntimeError(f"this Godot lacks the extension function {' and '.join(names)}")

        numbers = (c_uint32 * 32)()  # Room for either answer; both begin with major and minor.
        function(None, pointer)(first_of("get_godot_version", "get_godot_version2"))(numbers)
        version = max((numbers[0], numbers[1]), (4, 4))
        for name, prototype in FUNCTIONS.items():
            setattr(self, name, prototype(first_of(*names_of(name, version))))
        self.library = library

    def expose(self, kind: str, target: Any) -> int:
        """The address at which the engine can call `target`, valid for good."""
        wrapped = CALLBACKS[kind](target)
        self._callbacks.append(wrapped)
        return ctypes.cast(wrapped, pointer).value or 0

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"{name}: this works only inside Godot")


engine = Interface()
