"""Godot 4 from Debian's archive, with a C library and graphics drivers of its own."""

import os
import shutil
import sysconfig
from pathlib import Path

from viska_sat.errors import ViskaError
from viska_sat.godot.engine.apt import run_tool, unpack_packages
from viska_sat.godot.engine.progress import progress

# The first suite with a recent Godot 4. Debian 12 has only Godot 3.
SUITE = "forky"
PACKAGES = ("godot", "libgl1", "libglx-mesa0", "libegl1", "libegl-mesa0", "libgl1-mesa-dri")
PROGRAM = "usr/bin/godot"


def install_from_debian(draft: Path, home: Path, mirror: str) -> str:
    """Fill `draft`, which will be renamed to `home`. Return the program's path inside it."""
    patchelf = _find_patchelf()
    unpack_packages(draft, mirror, SUITE, PACKAGES, "Godot")
    with progress("Linking Godot"):
        _link_privately(draft, home, patchelf)
    return PROGRAM


def _find_patchelf() -> str:
    folders = [sysconfig.get_path("scripts"), sysconfig.get_path("scripts", "posix_user")]
    found = shutil.which("patchelf", path=os.pathsep.join([*folders, *os.get_exec_path()]))
    if found is None:
        raise ViskaError("patchelf is missing (pip install patchelf)")
    return found


def _link_privately(draft: Path, home: Path, patchelf: str) -> None:
    """Make Godot a plain program, since the editor starts its own executable again for F5.

    LD_LIBRARY_PATH would not do: it would reach every child process and break it.
    """
    linker = next(draft.glob("usr/lib/*-linux-*/ld-linux*.so.*"))
    libraries = linker.parent
    search = f"$ORIGIN/../lib/{libraries.name}"
    run_tool(
        patchelf,
        *("--set-interpreter", home / linker.relative_to(draft)),
        *("--force-rpath", "--set-rpath", f"{search}:{search}/pulseaudio"),
        draft / PROGRAM,
    )
    # A library with a search path of its own ignores the program's, and finds the system's.
    for pattern in ("libLLVM*.so*", "libpulse*.so*"):
        for library in libraries.glob(pattern):
            if not library.is_symlink():
                run_tool(patchelf, "--remove-rpath", library)
