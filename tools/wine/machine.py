"""A Wine prefix with a Windows Python and its packages. Each part is made once."""

import os
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable
from pathlib import Path

from packaging.requirements import Requirement
from platformdirs import user_cache_path

ROOT = Path(__file__).resolve().parents[2]
# Outside the clone: a prefix links to the whole disk, and several clones can share one.
HOME = Path(os.environ.get("VISKA_SAT_WINE") or user_cache_path("viska-sat-wine")).absolute()
PYTHON, PYTHON_VERSION = HOME / "python", "3.12"
PACKAGES, PREFIX, TREE = HOME / "packages", HOME / "prefix", HOME / "tree"

# pip reads the markers of indirect requirements as if for this machine.
_INDIRECT = ["colorama"]


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def wine(*command: str | Path, **variables: str) -> int:
    environment = {
        **{name: value for name, value in os.environ.items() if not name.startswith("PYTHON")},
        "WINEPREFIX": str(PREFIX),
        "WINEDEBUG": "-all",
        # Microsoft's C library, which comes with Python, and no offer to install .NET.
        "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winemenubuilder.exe=",
        "WINEPATH": windows_path(PYTHON / "Library/bin"),
        "DISPLAY": "",
        "WAYLAND_DISPLAY": "",
        "LC_ALL": "C.UTF-8",
        **variables,
    }
    # Under Wine, Python cannot start with a Unix file as its output.
    with subprocess.Popen(
        ["wine", *command],
        cwd=TREE,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdout is not None
        while printed := os.read(process.stdout.fileno(), 4096):
            sys.stdout.buffer.write(printed)
            sys.stdout.buffer.flush()
    return process.returncode


def unless_done(name: str, recipe: str, work: Callable[[], object]) -> None:
    """Do `work`, unless it has been finished before with the same `recipe`."""
    stamp = HOME / "done" / name
    if not stamp.exists() or stamp.read_text() != recipe:
        print(f"Making {name}", flush=True)
        stamp.parent.mkdir(exist_ok=True)
        stamp.unlink(missing_ok=True)
        work()
        stamp.write_text(recipe)


def set_up() -> None:
    TREE.mkdir(exist_ok=True)
    unless_done("python", PYTHON_VERSION, _install_python)
    wanted = _requirements()
    unless_done("packages", f"{PYTHON_VERSION} {wanted}", lambda: _install_packages(wanted))
    unless_done("prefix", subprocess.getoutput("wine --version 2>/dev/null"), _make_prefix)
    folders = "".join(f"{windows_path(folder)}\n" for folder in (PACKAGES, TREE))
    (PYTHON / "Lib/site-packages/viska-sat.pth").write_text(folders)


def _install_python() -> None:
    if not shutil.which("micromamba"):
        sys.exit("error: install micromamba first; it fetches a Windows Python from conda-forge")
    shutil.rmtree(PYTHON, ignore_errors=True)
    options = f"--quiet --yes --platform win-64 --channel conda-forge python={PYTHON_VERSION}"
    subprocess.run(
        ["micromamba", "create", "--prefix", PYTHON, *options.split()],
        env={**os.environ, "CONDA_OVERRIDE_WIN": "10"},
        check=True,
    )
    (PYTHON / "DLLs/_wmi.pyd").unlink()  # It fails under Wine, and `platform` does without.


def _requirements() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    listed = map(Requirement, project["dependencies"] + project["optional-dependencies"]["test"])
    return _INDIRECT + [
        f"{each.name}{each.specifier}"
        for each in listed
        if each.marker is None or each.marker.evaluate({"sys_platform": "win32"})
    ]


def _install_packages(wanted: list[str]) -> None:
    shutil.rmtree(PACKAGES, ignore_errors=True)
    options = "--quiet --disable-pip-version-check --no-compile --only-binary :all:"
    options += f" --platform win_amd64 --python-version {PYTHON_VERSION}"
    pip = [sys.executable, "-m", "pip", "install", "--target", str(PACKAGES)]
    subprocess.run([*pip, *options.split(), *wanted], check=True)


def _make_prefix() -> None:
    if wine("wineboot", "--init") or wine("winecfg", "-v", "win10"):
        sys.exit(f"error: Wine cannot set up {PREFIX}")
