"""Starting and ending the real window, whatever it shows."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.godot.projects import make_project
from tests.window.harness import PATIENCE, Screen, Window, wait_until
from viska_sat.errors import ViskaError
from viska_sat.godot.engine.launch import open_window
from viska_sat.godot.engine.output import without_chatter
from viska_sat.systems.display import why_no_display

REQUEST = {"resolution": "320x200", "file": "a b/é.cnf", "steps": [1, None]}
LAUNCH = """
import json, sys
from viska_sat.godot.engine import launch
launch.prepare_project = lambda: sys.argv[1]
sys.exit(launch.open_window(json.loads(sys.argv[2])))
"""
CLASS = """
import json, os
from viska_sat.godot.binding.classes import GodotClass
from viska_sat.godot.request import launch_request

class Witness(GodotClass, base="Control"):
    def _ready(self):
        size = self.call("get_window").call("get_size")
        print(json.dumps([launch_request(), os.getcwd(), size]))

    def _exit_tree(self):
        open("left the tree", "w").close()
"""


@pytest.fixture(scope="module")
def screen():
    with Screen(320, 200) as screen:
        yield screen


def project_showing(root, tmp_path):
    project = make_project(tmp_path)
    (project / "project.godot").write_text(
        'config_version=5\n[application]\nrun/main_scene="res://main.tscn"\n'
        '[rendering]\nrenderer/rendering_method="gl_compatibility"\n'
    )
    (project / "main.tscn").write_text(f'[gd_scene format=3]\n[node name="A" type="{root}"]\n')
    return project


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@pytest.mark.parametrize("how", [None, signal.SIGTERM, signal.SIGKILL])
def test_the_request_arrives_and_the_window_ends_in_good_order(screen, tmp_path, how):
    project = project_showing("Witness", tmp_path)
    (tmp_path / "witness.py").write_text(CLASS)
    variables = {"PYTHONPATH": str(tmp_path), "VISKA_SAT_CLASSES": "witness:Witness"}
    command = [sys.executable, "-c", LAUNCH, project, json.dumps(REQUEST)]
    window = Window(
        screen, command=command, env=variables | {"TMPDIR": str(tmp_path)}, cwd=tmp_path
    )
    try:
        window.wait_until(lambda: window.log().endswith("]\n"), "the request")
        if how is None:
            window.screen.ask_to_close(window.id)
        else:
            window.process.send_signal(how)
        wait_until(lambda: has_ended(window.pid), "the engine's end")
        if how != signal.SIGKILL:
            window.wait_for_exit()
    finally:
        window.kill()
    assert json.loads(window.log()) == [REQUEST, str(tmp_path), [320, 200]]
    assert (tmp_path / "left the tree").exists()


def test_a_class_that_cannot_be_imported_ends_the_window_with_the_reason(screen, tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", LAUNCH, project_showing("Control", tmp_path), "{}"],
        env={**screen.environment, "VISKA_SAT_CLASSES": "absent:Class", "XDG_DATA_HOME": tmp_path},
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    assert done.returncode == 1
    assert "No module named 'absent'" in done.stderr


def test_a_display_counts_only_while_it_answers(screen, monkeypatch):
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.setenv("DISPLAY", screen.display)
    assert why_no_display() is None
    monkeypatch.setenv("DISPLAY", ":54321")
    assert "no X server answers" in why_no_display()
    monkeypatch.delenv("DISPLAY")
    with pytest.raises(ViskaError, match="there is no display"):
        open_window({})


def test_a_bad_resolution_is_refused():
    with pytest.raises(ViskaError, match="looks like 1280x720"):
        open_window({"resolution": "--editor"})


def test_chatter_is_dropped_and_errors_are_kept():
    chatter = [
        "Godot Engine v4.6.3.stable.official\n",
        "\n",
        "WARNING: Could not set V-Sync mode, as changing V-Sync mode is not supported.\n",
        "     at: set_use_vsync (gl_manager_x11.cpp:372)\n",
    ]
    kept = ["ERROR: something\n", "   at: somewhere (file.cpp:1)\n", "\n", "WARNING: other\n"]
    assert list(without_chatter([*chatter, *kept, *chatter])) == kept
