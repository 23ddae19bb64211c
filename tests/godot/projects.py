"""A Godot project of someone else's, and the engine run on it without a window."""

import os
import subprocess
from pathlib import Path

from tests.window.harness import PATIENCE, godot_command
from viska_sat.godot.engine.project import add_to_project


def make_project(parent):
    folder = parent / "mein Übungs projekt"
    folder.mkdir()
    (folder / "project.godot").write_text("config_version=5\n")
    add_to_project(folder)
    return folder


def run_headless(project, *arguments, **variables):
    """The engine's exit code and output. The classes of probe.py replace the product's."""
    done = subprocess.run(
        godot_command("--headless", *arguments, project=project),
        env={
            **os.environ,
            "PYTHONPATH": str(Path(__file__).parent),
            "VISKA_SAT_CLASSES": "probe:Probe",
            **{
                f"XDG_{kind}_HOME": str(project.parent / kind)
                for kind in ("CONFIG", "DATA", "CACHE")
            },
            **variables,
        },
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=2 * PATIENCE,
    )
    return done.returncode, done.stdout
