"""Temporary folders, which on Linux may be memory in disguise."""

from pathlib import Path

#: Where there is such a folder, it outlasts a restart, and so is seldom in memory.
LASTING_FOLDER = "/var/tmp"


def is_memory(folder: str) -> bool:
    try:
        mounts = [line.split() for line in Path("/proc/mounts").read_bytes().splitlines()]
    except OSError:
        return False
    path = Path(folder).resolve()
    systems = {Path(mount[1].decode(errors="replace")): mount[2] for mount in mounts}
    system = next((systems[place] for place in (path, *path.parents) if place in systems), b"")
    return system in (b"tmpfs", b"ramfs")
