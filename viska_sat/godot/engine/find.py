"""Which Godot to run: $GODOT, one on PATH, the one in the cache, or else a new one."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.godot.engine.cache import cache_folder, make_once
from viska_sat.systems.godot import GODOT_RELEASE, OLDEST_GODOT

_RECEIPT = "installed.json"

# Data that the engine's libraries look for, which a system without a desktop may lack.
_DESKTOP_DATA = {
    "XLOCALEDIR": "usr/share/X11/locale",
    "FONTCONFIG_PATH": "etc/fonts",
}


class Engine(NamedTuple):
    program: Path
    origin: str  # where it was found, for people

    def environment(self) -> dict[str, str]:
        """Ours, pointing to the data that came with Debian's build where the system has none."""
        home = _home()
        lacking = {
            name: str(home / folder)
            for name, folder in _DESKTOP_DATA.items()
            if (home / folder).is_dir() and not Path("/", folder).is_dir()
        }
        return {**(lacking if self.program.is_relative_to(home) else {}), **os.environ}


def version_of(program: Path) -> tuple[int, ...]:
    """The version that `program` reports, or () if it is no working Godot."""
    try:
        done = subprocess.run(
            [program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=30
        )
    except (OSError, subprocess.TimeoutExpired):
        return ()
    found = re.search(rb"^(\d+(?:\.\d+)+)\.[a-z]", done.stdout, re.MULTILINE)
    return tuple(map(int, found[1].split(b"."))) if found else ()


def find_engine() -> Engine | None:
    """The Godot that is here already, if any."""
    if chosen := os.environ.get("GODOT"):
        return Engine(_checked(chosen), "$GODOT")
    for name in ("godot", "godot4"):
        found = shutil.which(name)
        if found and version_of(Path(found)) >= OLDEST_GODOT:
            return Engine(Path(found).absolute(), "PATH")
    return _cached()


def ensure_engine() -> Engine:
    """The Godot to run, installed first if there is none."""
    if engine := find_engine():
        return engine
    from viska_sat.godot.engine.install import install

    home = _home()

    def fill(draft: Path) -> None:
        receipt = {"version": 1, "home": str(home), "program": install(draft, home)}
        (draft / _RECEIPT).write_text(json.dumps(receipt), encoding="utf-8")

    make_once(home, fill, lambda: _cached() is not None)
    engine = _cached()
    assert engine is not None
    return engine


def _checked(chosen: str) -> Path:
    found = shutil.which(chosen)
    if found is None:
        raise ViskaError(f"GODOT is set to {chosen}, which is not a program; mend or unset it")
    version = version_of(Path(found))
    if version < OLDEST_GODOT:
        what = f"is Godot {'.'.join(map(str, version))}" if version else "does not run as Godot"
        raise ViskaError(f"GODOT is set to {chosen}, which {what}; 4.4 or later is needed")
    return Path(found).absolute()


def _home() -> Path:
    return cache_folder().resolve() / f"godot-{GODOT_RELEASE}"


def _cached() -> Engine | None:
    home = _home()
    try:
        receipt = json.loads((home / _RECEIPT).read_bytes())
        program = home / receipt["program"]
        # Debian's build names its linker by absolute path, so a moved copy cannot start.
        usable = receipt["home"] == str(home) and program.is_file()
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return Engine(program, "the cache") if usable else None
