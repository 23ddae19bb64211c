"""The scene as someone meets it: before set-up, in the editor, and run with its properties."""

import shutil
import time

import pytest

from tests.test_docs import ROOT
from tests.window.harness import Window, godot_command
from tests.window.support import LEARNING, PANEL_COLOUR, colour_at, pixels, wait_for_step
from tests.window.test_scene import run
from viska_sat.godot.engine.project import add_to_project

DESCRIBE = """@tool
extends Node
func _process(_delta: float) -> void:
	var tree := get_tree()
	var scene: Node = tree.edited_scene_root if Engine.is_editor_hint() else tree.current_scene
	if scene:
		var shown := func(property): return property.usage & PROPERTY_USAGE_EDITOR
		var name_of := func(thing): return thing.name
		print("root ", scene.get_class(), " ", scene.get("text"))
		print("inspector ", " ".join(scene.get_property_list().filter(shown).map(name_of)))
		print("tree ", " ".join(scene.find_children("*", "", true, false).map(name_of)))
		print("themed ", scene.get_children().any(func(child): return child.theme != null))
		set_process(false)
		if Engine.is_editor_hint():
			Engine.get_singleton("EditorInterface").save_scene_as(scene.scene_file_path, false)
		get_tree().quit()
"""


@pytest.fixture
def project(tmp_path):
    """A fresh checkout's project, on which set-up has not run."""
    made_by_set_up = shutil.ignore_patterns("addons", ".godot", "*.uid")
    return shutil.copytree(ROOT / "godot_project", tmp_path / "project", ignore=made_by_set_up)


def describe(screen, project, *arguments):
    (project / "describe.gd").write_text(DESCRIBE)
    settings = project / "project.godot"
    hook = '[autoload]\nDescribe="*res://describe.gd"'
    settings.write_text(settings.read_text().replace("[autoload]", hook))
    homes = {f"XDG_{kind}_HOME": str(project.parent / kind) for kind in ("CONFIG", "DATA", "CACHE")}
    done = run(screen, *godot_command("--headless", *arguments, project=project), **homes)
    assert done.returncode == 0
    assert "SCRIPT ERROR" not in done.stderr
    return dict(line.partition(" ")[::2] for line in done.stdout.splitlines()), done.stderr


def test_before_set_up_the_scene_says_so(screen, project):
    seen, errors = describe(screen, project)
    assert seen["root"].startswith("Label ViskaSAT is not set up yet")
    assert "ERROR" not in errors


def test_the_editor_shows_the_window_and_the_scene_runs_as_it_was_saved(screen, project):
    add_to_project(project)
    shutil.copy(LEARNING, project / "mine.cnf")
    scene, settings = project / "main.tscn", (project / "project.godot").read_text()
    chosen = 'formula = "res://mine.cnf"\nsolver = "dpll"\nspeed = 10000.0\neditor_description'
    scene.write_text(scene.read_text().replace("editor_description", chosen))
    seen, errors = describe(screen, project, "--editor")
    assert seen["root"].startswith("SolverRunnerControl")
    assert {"formula", "solver", "speed"} <= set(seen["inspector"].split())
    assert {"TopBar", "Clauses", "Stage", "Trail", "Transport"} <= set(seen["tree"].split())
    assert seen["themed"] == "true"
    assert "not set up" not in errors
    assert "uid=" in scene.read_text() and "Theme" not in scene.read_text()

    (project / "project.godot").write_text(settings)
    with Window(screen, command=godot_command(project=project)) as window:
        window.wait_for_title("^mine.cnf · dpll · paused at step 0 ")
        window.wait_until(lambda: colour_at(window, 1580, 880) == PANEL_COLOUR, "a full window")
        window.key("space")
        # At the usual speed the run takes 17 s.
        window.wait_for_title("· SAT —", timeout=10)


def test_mended_text_in_the_editor_loses_its_red(open_window):
    window = open_window()
    wait_for_step(window, 0)

    def is_red():
        """Whether the first line of the text has a red letter or tint."""
        image = pixels(window, "-crop", "500x24+440+222", "rgb:-")
        return any(red > green + 25 for red, green in zip(image[::3], image[1::3], strict=True))

    before = pixels(window, "rgb:-")
    window.key("ctrl+e")
    window.wait_until(lambda: pixels(window, "rgb:-") != before, "the editor")
    window.key("ctrl+a")
    window.type("a & (b")
    window.wait_until(is_red, "the mistake to be marked")
    window.type(" | c) & d")
    time.sleep(0.5)
    window.wait_until(lambda: not is_red(), "the red to go", timeout=20)
