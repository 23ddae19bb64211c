"""Installing Godot into the cache, by the first route that works."""

import os
import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from viska_sat.errors import ViskaError
from viska_sat.godot.engine.apt import debian_mirrors
from viska_sat.godot.engine.archive import OFFICIAL_RELEASES, install_from_archive
from viska_sat.godot.engine.debian import install_from_debian


def install(draft: Path, home: Path) -> str:
    """Fill `draft`, which will be renamed to `home`. Return the program's path inside it."""
    print(f"Installing Godot into {home} (first start only)", file=sys.stderr)
    chosen = os.environ.get("VISKA_SAT_GODOT_RELEASES")
    mirrors = [] if chosen else debian_mirrors()
    routes: list[Callable[[], str]] = [
        *(partial(install_from_debian, draft, home, mirror) for mirror in mirrors),
        partial(install_from_archive, draft, chosen or OFFICIAL_RELEASES),
    ]
    failures = []
    for route in routes:
        try:
            return route()
        except ViskaError as error:
            failures.append(str(error))
            shutil.rmtree(draft)
            draft.mkdir()
    raise ViskaError(
        f"cannot install Godot: {'; '.join(failures)}. "
        "Try again, or install Godot 4.4 or later yourself and set GODOT to its program."
    )
