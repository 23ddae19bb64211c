"""The binding in the real engine: probe.gd calls the Python class of probe.py."""

import json
from pathlib import Path

import pytest

from tests.godot.projects import make_project, run_headless
from tests.window.harness import assert_clean

SCRIPT = Path(__file__).with_name("probe.gd")
TYPED = {"seen": "(True, 2, 0.5, 'é', b'A', [1], {'k': 2})"}
EXPECTED = {
    "changed": [],
    "containers": "[[1, 2], [], {'a': 1}, ['a', '', 'abcd'], 'name']",
    "geometry": "[(1.5, 2.0), (1, 2), (1.0, 2.0, 3.0, 4.0), (1.0, 0.0, 0.0, 1.0)]",
    "floats": "PackedFloat32Array",
    "awkward": "a\ufffdb?c",
    "numpy": "[1, 0.5, True]",
    "pointer_call": TYPED,
    "variant_call": TYPED,
    "defaults": ["4.0px", "6.0px", "6.0em"],
    "booleans": [True, False],
    "whole_float": "[3.0, 3.0]",
    "wrong_calls": [
        "cannot call nonsense: there is no such method",
        "cannot call set_name: too few arguments",
        "cannot call set_process: an argument has the wrong type",
        "a set cannot be passed to Godot",
        "Godot's integers have 64 bits",
    ],
    "refused": ["scaled()", "scaled(1, 2, 'a', 4)", "scaled('a')"],
    "nested": [3, ["depth 0", "depth 1", "depth 2", "depth 3"]],
    "singleton": True,
    "same_objects": [True, True],
    "references": [1, 0],
    "dangling": ["Node", "freed"],
    "stored": [7.0, 42],
    "hint": [True, "0.5,60,0.5"],
    "life": ["ready", "process True", "accept True", "exit", "freed False"],
    "bytes_kept_by_the_engine": 0,
}


def results(log):
    lines = (line[7:] for line in log.splitlines() if line.startswith("RESULT "))
    return {topic: value for line in lines for topic, value in json.loads(line).items()}


@pytest.fixture(scope="module")
def probed(tmp_path_factory):
    project = make_project(tmp_path_factory.mktemp("binding"))
    return run_headless(project, "--script", SCRIPT, LC_ALL="C")


@pytest.mark.parametrize("topic", EXPECTED)
def test_what_the_engine_sees(probed, topic):
    assert results(probed[1]).get(topic) == EXPECTED[topic], probed[1]


def test_the_engine_ends_cleanly_though_python_still_holds_an_object(probed):
    assert probed[0] == 0
    assert_clean(probed[1])


def test_an_exception_is_logged_and_handed_to_the_instance(tmp_path):
    code, log = run_headless(make_project(tmp_path), "--script", SCRIPT, "--", "explode")
    assert code == 0
    assert results(log) == {"exploded": [0, None, ["failed on purpose"]]}
    assert log.count("ERROR: Traceback") == log.count("RuntimeError: on purpose") == 2


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ("", "does not know which Python to use"),
        ("/no/such/libpython.so\n/no/python\n", "cannot load /no/such/libpython.so"),
        ("libm.so.6\n/no/python\n", "which libm.so.6 is not"),
    ],
)
def test_the_loader_names_what_is_wrong_and_the_cure(tmp_path, settings, complaint):
    project = make_project(tmp_path)
    (project / "addons/viska_sat/bin/python.txt").write_text(settings)
    (project / "empty.gd").write_text("extends SceneTree\n")
    code, log = run_headless(project, "--script", "empty.gd", "--quit")
    assert code == 0
    assert complaint in log
    assert "Run `make run`" in log
