"""A temporary file without a name, so that nothing is left however the process ends."""

import shutil
import tempfile
import weakref
from contextlib import suppress
from typing import BinaryIO

from viska_sat.systems.temporary import LASTING_FOLDER, is_memory

#: The most that a file takes if its folder is really memory.
_MOST_BYTES_IN_RAM_FOLDER = 128 * 2**20


def scratch_file(owner: object, most_bytes: int) -> tuple[BinaryIO, int]:
    """The file, which lasts as long as `owner`, and how many of those bytes it may take."""
    folder = tempfile.gettempdir()
    if is_memory(folder):
        with suppress(OSError):
            if not is_memory(LASTING_FOLDER):
                return _open_in(LASTING_FOLDER, owner, most_bytes)
        most_bytes = min(most_bytes, _MOST_BYTES_IN_RAM_FOLDER)
    return _open_in(folder, owner, most_bytes)


def _open_in(folder: str, owner: object, most_bytes: int) -> tuple[BinaryIO, int]:
    file = tempfile.TemporaryFile(buffering=0, prefix="viska-sat-", dir=folder)  # noqa: SIM115
    weakref.finalize(owner, file.close)
    return file, min(most_bytes, shutil.disk_usage(folder).free // 4)
