"""A copy of the clone, with its modules and the loader cross-compiled for Windows."""

import hashlib
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.wine.machine import HOME, PREFIX, PYTHON, PYTHON_VERSION, ROOT, TREE, unless_done

HOST = HOME / "bin/host.exe"

_COMPILER = ["x86_64-w64-mingw32-gcc", "-O1", "-s", "-fwrapv", "-Werror=implicit"]
_COPIED = (
    "viska_sat",
    "tests",
    "addons",
    "godot_project",
    "docs",
    "examples",
    "tools",
    "benchmarks",
)
_MADE = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__", "bin", "addons", ".godot")


def copy_sources() -> None:
    for name in _COPIED:
        _mirror(ROOT / name, TREE / name)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy2(ROOT / name, TREE)


def _mirror(source: Path, target: Path) -> None:
    """Times are kept, and so Python's cached bytecode stays valid."""
    target.mkdir(exist_ok=True)
    names = {*os.listdir(source), *os.listdir(target)}
    for name in names - _MADE(str(source), list(names)):
        original, copy = source / name, target / name
        if original.is_dir():
            _mirror(original, copy)
        elif original.exists():
            shutil.copy2(original, copy)
        elif copy.is_dir():
            shutil.rmtree(copy)
        else:
            copy.unlink()


def compile_all() -> None:
    """From the C that the native build has left in build/cython."""
    library = PYTHON / f"python{PYTHON_VERSION.replace('.', '')}.dll"
    headers = ["-shared", "-DMS_WIN64=", f"-I{PYTHON / 'include'}"]
    modules = [
        path.relative_to(ROOT).with_suffix("")
        for path in ROOT.glob("viska_sat/**/*.pxd")
        if path.with_suffix(".py").exists()
    ]
    jobs = {
        TREE / f"{module}.pyd": (ROOT / f"build/cython/{module}.c", [*headers, str(library)])
        for module in (*modules, "viska_sat/_cython")
    }
    here = Path(__file__).parent
    jobs |= {
        TREE / "viska_sat/godot/_loader.pyd": (ROOT / "addons/viska_sat/loader/loader.c", headers),
        HOST: (here / "host.c", ["-municode"]),
        PREFIX / "drive_c/windows/system32/bcryptprimitives.dll": (
            here / "bcryptprimitives.c",
            ["-shared", "-ladvapi32"],
        ),
    }
    for stale in set(TREE.rglob("*.pyd")) - set(jobs):
        stale.unlink()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda result: _compile(result, *jobs[result]), jobs))


def _compile(result: Path, source: Path, options: list[str]) -> None:
    name = ".".join(result.relative_to(HOME).parts[1:])
    if not result.exists():
        (HOME / "done" / name).unlink(missing_ok=True)
    result.parent.mkdir(exist_ok=True)
    command = [*_COMPILER, str(source), *options, "-o", str(result)]
    recipe = f"{hashlib.sha256(source.read_bytes()).hexdigest()} {_COMPILER} {options}"
    unless_done(name, recipe, lambda: subprocess.run(command, check=True))
