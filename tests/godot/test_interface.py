"""Our declarations against the header and the API list that the engine itself writes."""

import json
import re
import subprocess
from ctypes import Structure, sizeof

import pytest

from viska_sat.godot.binding import calls, classes, interface, registry
from viska_sat.godot.binding.serial import Kind
from viska_sat.godot.binding.storage import Variant
from viska_sat.godot.engine.find import ensure_engine, version_of


def dump(folder, option, name):
    command = [ensure_engine().program, "--headless", option]
    subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    return (folder / name).read_text(encoding="utf-8")


def by_name(entries):
    return {entry["name"]: entry for entry in entries}


def same_sizes(header, name, prototype):
    """C conditions that hold if the typedef `name` takes and gives what `prototype` does."""
    result, listed = re.search(rf"typedef (.+?) ?\(\*{name}\)\((.*)\);", header).groups()
    parameters = [re.sub(r"(?<=[ *])[a-z]\w*$", "", each) for each in listed.split(",")]
    for ours, theirs in zip(prototype._argtypes_, parameters, strict=True):
        yield f"sizeof({theirs}) == {sizeof(ours)} /* {name} */"
    if prototype._restype_ is None:
        assert result == "void", name
    else:
        yield f"sizeof({result}) == {sizeof(prototype._restype_)} /* {name} */"


def test_functions_structures_and_constants_match_the_header(tmp_path):
    header = dump(tmp_path, "--dump-gdextension-interface", "gdextension_interface.h")
    conditions = [f"GDEXTENSION_VARIANT_TYPE_{kind.name} == {kind.value}" for kind in Kind]
    conditions += [
        f"GDEXTENSION_INITIALIZATION_SCENE == {interface.SCENE_LEVEL}",
        f"GDEXTENSION_METHOD_FLAG_NORMAL == {registry.METHOD_NORMAL}",
    ]
    for name in ("INVALID_METHOD", "INVALID_ARGUMENT", "TOO_MANY_ARGUMENTS", "TOO_FEW_ARGUMENTS"):
        conditions.append(f"GDEXTENSION_CALL_ERROR_{name} == {getattr(interface, name)}")
    for name, prototype in (interface.CALLBACKS | interface.GETTERS).items():
        conditions += same_sizes(header, f"GDExtension{name}", prototype)
    for name, prototype in interface.FUNCTIONS.items():
        for version in ((4, 4), (4, 5), version_of(ensure_engine().program)[:2]):
            newest = interface.names_of(name, version)[0]
            pattern = rf"@name {newest}\n.*?@since ([\d.]+)(.*?)\ntypedef [^(]*\(\*(\w+)\)"
            since, remarks, typedef = re.search(pattern, header, re.DOTALL).groups()
            assert tuple(map(int, since.split("."))) <= version, newest
            conditions += same_sizes(header, typedef, prototype)
        assert name not in interface.EDITIONS or "@deprecated" not in remarks, newest
    conditions.append(
        "sizeof(GDExtensionClassCreationInfo5) == sizeof(GDExtensionClassCreationInfo4)"
    )
    structures = [each for each in Structure.__subclasses__() if each.__name__ in vars(interface)]
    assert len(structures) == 5
    for structure in structures:
        name = f"GDExtension{structure.__name__}"
        conditions.append(f"sizeof({name}) == {sizeof(structure)}")
        for field, kind in structure._fields_:
            conditions.append(f"offsetof({name}, {field}) == {getattr(structure, field).offset}")
            conditions.append(f"sizeof((({name} *)0)->{field}) == {sizeof(kind)}")
    source = header + "".join(f'\n_Static_assert({each}, "differs");' for each in conditions)
    (tmp_path / "check.c").write_text(source, encoding="utf-8")
    done = subprocess.run(["cc", "-fsyntax-only", "check.c"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_hashes_sizes_and_virtual_methods_match_the_api(tmp_path):
    api = json.loads(dump(tmp_path, "--dump-extension-api", "extension_api.json"))
    utilities = by_name(api["utility_functions"])
    methods = by_name(by_name(api["builtin_classes"])["PackedByteArray"]["methods"])
    for ours, theirs in (
        (interface.UTILITY_HASHES, utilities),
        (interface.BYTE_ARRAY_HASHES, methods),
    ):
        assert ours == {name: theirs[name]["hash"] for name in ours}

    room = {"Variant": sizeof(Variant), "PackedByteArray": 16, "String": 8, "StringName": 8}
    for build in api["builtin_class_sizes"]:
        assert all(by_name(build["sizes"])[name]["size"] <= size for name, size in room.items())

    constants = {
        each["name"]: each["value"] for enum in api["global_enums"] for each in enum["values"]
    }
    for module, prefix in (classes, "HINT_"), (registry, "USAGE_"):
        ours = {name: value for name, value in vars(module).items() if name.startswith(prefix)}
        assert len(ours) == 3
        assert ours == {name: constants[f"PROPERTY_{name}"] for name in ours}

    known = by_name(api["classes"])
    virtuals = by_name(known["Node"]["methods"] + known["Control"]["methods"])
    readers = {calls._delta: ["float"], calls._event: ["InputEvent"]}
    for name, reader in calls.VIRTUALS.items():
        arguments = [argument["type"] for argument in virtuals[name].get("arguments", [])]
        assert arguments == readers.get(reader, []), name


def test_a_later_godot_is_asked_for_the_newest_function_and_then_for_older_ones():
    name = "classdb_register_extension_class"
    assert interface.names_of(name, (4, 4)) == [f"{name}4"]
    assert interface.names_of(name, (4, 9)) == [f"{name}6", f"{name}5", f"{name}4"]


def test_engine_calls_outside_the_engine_say_so():
    with pytest.raises(AttributeError, match="only inside Godot"):
        interface.engine.variant_destroy(0)
