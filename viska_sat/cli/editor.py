"""`viska-sat editor`: the Godot editor, on our project or on someone's own."""

import argparse
import sys
from pathlib import Path

from viska_sat.godot.engine.launch import open_editor
from viska_sat.godot.engine.project import ADDON, add_to_project
from viska_sat.systems.display import has_display


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--project",
        metavar="DIR",
        type=Path,
        help=f"copy the add-on into this Godot project, over any older {ADDON}, and open that",
    )


def run(args: argparse.Namespace) -> int:
    if args.project is None:
        return open_editor()
    project = args.project.absolute()
    if project.name == "project.godot":
        project = project.parent
    add_to_project(project)
    print(f"The add-on is in {project / ADDON}", file=sys.stderr)
    if not has_display():
        print("There is no display, so the editor stays closed.", file=sys.stderr)
        return 0
    return open_editor(project)
