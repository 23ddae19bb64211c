"""The project as an installed package stages it, the add-on in someone's own, and `doctor`."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.godot.projects import make_project
from viska_sat.cli.main import main
from viska_sat.errors import ViskaError
from viska_sat.godot.engine.cache import note_use, remove_unused
from viska_sat.godot.engine.find import ensure_engine
from viska_sat.godot.engine.project import UNUSED_DAYS, add_to_project
from viska_sat.systems.godot import LOADER_NAMES, loader_name

ROOT = Path(__file__).parents[3]


def files_under(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def test_the_built_package_holds_everything_and_runs_from_the_cache(tmp_path):
    source, site, cache = tmp_path / "source", tmp_path / "site päckages", tmp_path / "my caché"
    leave = shutil.ignore_patterns("__pycache__", "*.so", ".godot")
    for name in ("viska_sat", "addons", "godot_project"):
        shutil.copytree(ROOT / name, source / name, symlinks=True, ignore=leave)
    for name in ("setup.py", "pyproject.toml", "MANIFEST.in", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    subprocess.run(
        [sys.executable, "setup.py", "--quiet", "build_py", "--build-lib", site],
        cwd=source,
        env={**os.environ, "VISKA_SAT_NO_COMPILE": "1"},
        check=True,
    )
    assert files_under(source / "viska_sat") <= files_under(site / "viska_sat")
    assert not list(site.rglob("python.txt"))
    for compiled in (ROOT / "viska_sat").rglob("*.so"):
        shutil.copy(compiled, site / compiled.relative_to(ROOT))

    for name, days in (("forgotten", 31), ("in use", 29)):
        (cache / "projects" / name).mkdir(parents=True)
        (cache / "projects" / f"{name}.lock").touch()
        os.utime(cache / "projects" / name, (time.time() - days * 86400,) * 2)
    variables = {"PYTHONPATH": site, "VISKA_SAT_CACHE": cache, "GODOT": ensure_engine().program}
    doctor = subprocess.run(
        [sys.executable, "-m", "viska_sat", "doctor"],
        cwd=tmp_path,
        env={**os.environ, **variables},
        capture_output=True,
        encoding="utf-8",
    )
    assert doctor.returncode == 0, doctor.stdout + doctor.stderr
    assert "Python runs inside Godot" in doctor.stdout
    (staged,) = cache.glob("projects/*/project.godot")
    left = {path.stem for path in (cache / "projects").iterdir()}
    assert left == {staged.parent.name, "in use"}
    assert str(staged.parent) in doctor.stdout
    scripts = {path for path in files_under(source / "addons") if path.suffix in (".gd", ".tscn")}
    assert scripts <= files_under(staged.parent / "addons")


def test_each_use_keeps_a_staged_project_for_another_month(tmp_path):
    for name in ("old", "started again"):
        (tmp_path / name / "addons").mkdir(parents=True)
        os.utime(tmp_path / name, (1e9, 1e9))
    note_use(tmp_path / "started again")
    remove_unused(tmp_path, UNUSED_DAYS)
    assert os.listdir(tmp_path) == ["started again"]


def test_doctor_names_a_fault_and_goes_on(monkeypatch, capsys):
    monkeypatch.setenv("GODOT", "/no/such/godot")
    assert main(["doctor"]) == 1
    report = capsys.readouterr().out
    assert "FAULT  Engine          GODOT is set to /no/such/godot" in report
    assert "Display" in report


def test_the_add_on_joins_other_extensions_and_touches_nothing_twice(tmp_path, monkeypatch):
    monkeypatch.setattr("viska_sat.cli.editor.has_display", lambda: False)
    project = make_project(tmp_path)
    listing, loader = (
        project / ".godot/extension_list.cfg",
        project / "addons/viska_sat/bin" / loader_name(),
    )
    listing.write_text("res://theirs.gdextension")
    written = loader.stat()
    for _ in range(2):
        assert main(["editor", "--project", str(project)]) == 0
    assert listing.read_text().split() == [
        "res://theirs.gdextension",
        "res://addons/viska_sat/viska_sat.gdextension",
    ]
    assert (loader.stat().st_ino, loader.stat().st_mtime_ns) == (
        written.st_ino,
        written.st_mtime_ns,
    )


def test_a_folder_that_is_no_project_is_left_alone(tmp_path):
    with pytest.raises(ViskaError, match=r"has no project\.godot"):
        add_to_project(tmp_path)
    assert not files_under(tmp_path)


def test_the_extension_file_names_every_loader():
    text = (ROOT / "addons/viska_sat/viska_sat.gdextension").read_text()
    assert all(f'"bin/{name}"' in text for name in LOADER_NAMES.values())
