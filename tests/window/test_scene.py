import ast
import os
import subprocess
import sys
from pathlib import Path

import viska_sat
from tests.window.harness import assert_clean, godot_command
from tests.window.support import DATA, LEARNING

SOURCE = Path(viska_sat.__file__).parent


def run(screen, *command, **variables):
    return subprocess.run(
        [str(part) for part in command],
        env=screen.environment | variables,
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
    opened, conflict, verdict, typo, solver, dropped = done.stdout.split("\n\n")[-1].splitlines()
    assert opened == "opened learning.cnf at 0"
    assert conflict.startswith("[1, 2, 3, 5, 6, -7] ")
    assert "c6" in conflict
    assert verdict == "satisfiable true after 34"
    assert "3o" in typo
    assert "no-such-solver" in solver
    assert solver.endswith("still dpll")
    assert dropped == "dropped pigeons.cnf"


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
