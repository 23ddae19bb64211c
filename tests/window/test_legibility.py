"""No text overlaps or is cut, in any lesson, tab and interface size."""

import os
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from tests.views.legibility import illegible
from tests.window.harness import assert_clean, godot_command
from tests.window.support import DATA
from tests.workspace.desk import Desk
from viska_sat.course.lessons import lessons
from viska_sat.drawing.picture import Picture
from viska_sat.workspace.actions.lessons import open_lesson
from viska_sat.workspace.interface.keys import draw_help


def probe(folder):
    """What is wrong among the real scene's controls; and for each size, that of each panel."""
    formula = folder / "a formula with a name that is far too long for the bar.cnf"
    formula.write_bytes((DATA / "traces" / "pigeons.cnf").read_bytes())
    script = Path(__file__).with_name("layout_probe.gd")
    done = subprocess.run(
        godot_command("--headless", "--fixed-fps", "60", "--script", script, "--", formula),
        env=os.environ,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=200,
    )
    assert done.returncode == 0
    assert_clean(done.stdout + done.stderr)
    lines = done.stdout.splitlines()
    sizes = defaultdict(dict)
    for line in lines:
        if line.startswith("panel "):
            (_, name, *size), place = line.split(" @ ")[0].split(), line.split(" @ ")[1]
            known = sizes[place[: place.index("+") + 2]]
            known[name] = min(
                known.get(name, (9999,)), tuple(map(int, size)), key=lambda s: s[::-1]
            )
    return [line for line in lines if line.startswith("fault")], sizes


def test_nothing_overlaps_or_is_cut(tmp_path):
    faults, sizes = probe(tmp_path)
    assert len(sizes) >= 10
    desk = Desk()
    for lesson in lessons():
        open_lesson(desk.workspace, lesson)
        for part, caption in enumerate(lesson.captions):
            desk.seek(caption.step)
            # Each part is seen at a third of the sizes, and so each size in every lesson.
            for place, panels in list(sizes.items())[part % 3 :: 3]:
                for name, size in panels.items():
                    desk.tell("resize", name, *size)
                for tab in desk.workspace.tabs():
                    desk.workspace.tab = tab
                    desk.tell("resize", "stage", *panels.get("stage", (850, 600)))
                    desk.frame(0)
                    faults += [
                        f"{lesson.key} {part + 1}, {tab}, {place}, {name} {panels[name]}: {fault}"
                        for name in panels
                        if name == "stage" or tab == desk.workspace.tabs()[0]
                        for fault in illegible(desk.picture(name))
                    ]
    desk.workspace.close()
    assert faults == []


@pytest.mark.parametrize("size", [(874, 430), (944, 580)])
def test_the_help_page_fits(size):
    picture = Picture(*size)
    draw_help(picture)
    assert illegible(picture) == []
