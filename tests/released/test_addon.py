from pathlib import Path

from tests.godot.projects import make_project, run_headless
from tests.released.stored import SAMPLES
from tests.window.harness import assert_clean
from viska_sat.godot.extension import CLASSES


def members(folder):
    script = Path(__file__).with_name("addon.gd")
    code, output = run_headless(make_project(folder), "--script", script, VISKA_SAT_CLASSES=CLASSES)
    assert code == 0, output
    assert_clean(output)
    return [line[7:] for line in output.splitlines() if line.startswith("member ")]


def test_the_documented_members_and_paths_stand(tmp_path):
    released = (SAMPLES / "addon-members.txt").read_text().splitlines()
    assert set(released) - set(members(tmp_path)) == set()
