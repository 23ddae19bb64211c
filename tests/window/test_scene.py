import ast
import os
import subprocess
import sys
from pathlib import Path

import viska_sat
from tests.test_docs import ROOT, blocks
from tests.window.harness import Window, assert_clean, godot_command
from tests.window.support import DATA, LEARNING, pixels
from viska_sat.godot.engine.project import add_to_project
from viska_sat.workspace.user_files import FOLDER_VARIABLE

SOURCE = Path(viska_sat.__file__).parent
OWN_PROJECT = """config_version=5
[application]
run/main_scene="res://main.tscn"
run/flush_stdout_on_print=true
[audio]
driver/driver="Dummy"
[rendering]
renderer/rendering_method="gl_compatibility"
"""
OWN_SCENE = """[gd_scene format=3]
[ext_resource type="Script" path="res://mine.gd" id="1"]
[ext_resource type="Script" path="res://addons/viska_sat/canvas/picture_canvas.gd" id="2"]
[node name="Mine" type="Label"]
script = ExtResource("1")
[node name="Second" type="SolverRunnerControl" parent="."]
formula = "res://learning.cnf"
[node name="Trail" type="Control" parent="Second"]
offset_top = 50.0
offset_right = 400.0
offset_bottom = 300.0
script = ExtResource("2")
panel = "trail"
[connection signal="opened" from="Second" to="Second" method="step" unbinds=1]
"""


def run(screen, *command, **variables):
    return subprocess.run(
        [str(part) for part in command],
        env=screen.environment | {FOLDER_VARIABLE: os.environ[FOLDER_VARIABLE]} | variables,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def letters_on_screen():
    """Every letter past ASCII in the strings that the window can show."""
    texts = [path.read_text() for path in (SOURCE / "course").glob("*.toml")]
    for folder in ("views", "workspace", "formula/puzzles"):
        for path in (SOURCE / folder).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text())))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts += [
                node.value
                for node in nodes
                if isinstance(node, ast.Constant) and isinstance(node.value, str)
                if node not in docstrings and "export" not in path.parts and "dot" not in path.name
            ]
    return "".join(sorted({letter for text in texts for letter in text if not letter.isascii()}))


def test_a_scene_of_ones_own_drives_the_control_and_every_letter_has_a_glyph(screen):
    script = Path(__file__).with_name("own_scene.gd")
    command = godot_command("--script", script, "--", LEARNING, DATA / "inputs" / "typo.cnf")
    done = run(screen, *command, LETTERS=letters_on_screen() + "¬∧∨→↔")
    assert done.returncode == 0
    assert_clean(done.stdout + done.stderr)
    printed = done.stdout.split("\n\n")[-1].splitlines()
    assert [line for line in printed if line.startswith("no glyph")] == []
    opened, conflict, verdict, typo, solver, dropped, pad = printed
    assert opened == "opened learning.cnf at 0"
    assert conflict.startswith("[1, 2, 3, 5, 6, -7] ")
    assert "c6" in conflict
    assert verdict == "satisfiable true after 34"
    assert "3o" in typo
    assert "no-such-solver" in solver
    assert solver.endswith("still dpll")
    assert dropped == "dropped pigeons.cnf"
    assert pad == "playing after a pad's button: false"


def test_a_screenshot_is_saved_and_a_bad_file_is_an_error(screen, tmp_path):
    view, shot = (sys.executable, "-m", "viska_sat"), tmp_path / "shot.png"
    done = run(
        screen, *view, LEARNING, "--step", 9, "--resolution", "1280x720", "--screenshot", shot
    )
    assert (done.returncode, done.stderr) == (0, "")
    size, colours = subprocess.check_output(["identify", "-format", "%G %k", shot]).split()
    assert size == b"1280x720"
    assert int(colours) > 500
    done = run(screen, *view, DATA / "inputs" / "typo.cnf", "--screenshot", shot)
    assert done.returncode == 1
    assert done.stderr.startswith("error:")
    assert "3o" in done.stderr


def test_with_no_display_the_solve_is_explained_in_the_terminal():
    blind = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    for arguments in ([], [LEARNING]):
        command = [sys.executable, "-m", "viska_sat", *arguments]
        done = subprocess.run(command, env=blind, capture_output=True, encoding="utf-8")
        assert done.returncode == 0
        assert "no display" in done.stderr
        assert len(done.stdout.splitlines()) == 17
        assert "first UIP" in done.stdout


def test_the_manuals_script_runs_in_a_project_of_ones_own(screen, tmp_path):
    (script,) = blocks(ROOT / "docs" / "addon.md", "gdscript")
    (tmp_path / "project.godot").write_text(OWN_PROJECT)
    (tmp_path / "mine.gd").write_text(script)
    (tmp_path / "main.tscn").write_text(OWN_SCENE)
    (tmp_path / "learning.cnf").write_text(LEARNING.read_text())
    add_to_project(tmp_path)
    with Window(screen, command=godot_command(project=tmp_path)) as window:
        window.wait_until(lambda: "satisfiable: true" in window.log(), "the verdict")
        decision = bytes.fromhex("ffc247") * 20
        window.wait_until(lambda: decision in pixels(window, "rgb:-"), "a decision on the canvas")
