"""Files and memory."""

import os
import stat
import sys
import time
from contextlib import suppress
from typing import BinaryIO

#: On Windows a virus scanner or an indexer holds each new file open for a moment.
_PAUSES = (0.01, 0.03, 0.1, 0.3) if sys.platform == "win32" else ()


def create_movable(path: str) -> BinaryIO:
    """A new file, which may be renamed or removed while it is open."""
    if sys.platform == "win32":
        from viska_sat.systems import windows

        return windows.create_movable(path)
    return open(path, "xb")


def move_over(source: str | os.PathLike[str], target: str | os.PathLike[str]) -> None:
    """Rename a file or a folder in one step."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause)
    os.replace(source, target)


def copy_permissions(source: str, target: str) -> None:
    # Windows has only "read-only", which would keep `target` from being removed again.
    if sys.platform != "win32":
        os.chmod(target, os.stat(source).st_mode)


def is_open_to_others(descriptor: int) -> bool:
    """On Windows a file is as private as its folder, and a user's own folders are."""
    others = stat.S_IRWXG | stat.S_IRWXO
    return sys.platform != "win32" and bool(os.fstat(descriptor).st_mode & others)


def physical_memory() -> int:
    """In bytes; more than any machine has if it is not known."""
    try:
        if sys.platform == "win32":
            from viska_sat.systems import windows

            return windows.physical_memory()
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (OSError, ValueError):
        return 2**63
