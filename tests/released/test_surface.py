"""What was released still stands. Additions pass; `surface.json` changes only at a release."""

import json
from pathlib import Path

import pytest

from tests.released.surface import surface

RELEASED = json.loads(Path(__file__).with_name("surface.json").read_text("utf-8"))
NOW = surface()


def assert_takes_the_same_calls(now, released):
    by_name = {name: [name, kind, default] for name, kind, default in now}
    for place, (name, kind, default) in enumerate(released):
        assert name in by_name
        if kind != "KEYWORD_ONLY":
            assert now[place][:2] == [name, kind]
        assert default is None or by_name[name][2] == default
    known = {name for name, _, _ in released}
    required = [name for name, kind, default in now if default is None and "VAR" not in kind]
    assert set(required) <= known


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_released_name_is_used_as_before(name):
    released, now = RELEASED["names"][name], NOW["names"][name]
    assert released.get("values", {}).items() <= now.get("values", {}).items()
    assert set(released.get("bases", [])) <= set(now.get("bases", []))
    assert_takes_the_same_calls(now.get("call", []), released.get("call", []))
    for member, call in released.get("members", {}).items():
        assert (now["members"][member] is None) == (call is None)
        assert_takes_the_same_calls(now["members"][member] or [], call or [])


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_released_command_takes_its_flags(command):
    released, now = RELEASED["commands"][command], NOW["commands"][command]
    for flag, (values, required, choices) in released.items():
        assert now[flag][0] == values or (values, now[flag][0]) == (None, "?"), flag
        assert required or not now[flag][1], flag
        assert now[flag][2] is None or set(choices) <= set(now[flag][2]), flag
    assert [
        flag for flag, (_, required, _) in now.items() if required and flag not in released
    ] == []
