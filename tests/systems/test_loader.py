"""The Windows loader in a small host program, tools/wine/host.c, for want of Godot under Wine."""

import os
import subprocess
import sys
import venv

import pytest

from tests.godot.projects import make_project


@pytest.fixture
def folder(tmp_path):
    return make_project(tmp_path) / "addons/viska_sat/bin"


def load(folder):
    host = os.environ["VISKA_SAT_LOADER_HOST"]
    done = subprocess.run([host, folder / "loader.dll"], capture_output=True, timeout=120)
    return done.returncode, (done.stdout + done.stderr).decode(errors="replace")


def test_python_starts_and_the_package_answers(folder):
    code, output = load(folder)
    assert code == 0, output
    assert "started at level 2" in output
    assert "asked for classdb_register_extension_class5" in output


def test_the_packages_are_those_of_the_virtual_environment(folder, tmp_path):
    home = tmp_path / "my énv"
    venv.create(home)
    package = home / "Lib/site-packages/viska_sat/godot"
    package.mkdir(parents=True)
    (package / "extension.py").write_text("def start(*_): print('in the environment')")
    settings = folder / "python.txt"
    library = settings.read_bytes().splitlines()[0]
    settings.write_bytes(library + b"\n" + os.fsencode(home / "Scripts/python.exe"))
    assert "in the environment" in load(folder)[1]


def test_a_library_that_does_not_load_is_named_with_the_systems_code(folder):
    (folder / "python.txt").write_text(f"{folder / 'python399.dll'}\n{sys.executable}\n")
    code, output = load(folder)
    assert code == 1
    assert "python399.dll: Windows error 126" in output
