"""Writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from viska_sat.errors import ViskaError
from viska_sat.systems.storage import copy_permissions, create_movable, move_over


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Give a stream whose content replaces `path` only if the block ends without an error."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device cannot be replaced, only written to.
            with open(path, "wb") as stream:
                yield stream
            return
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), f".viska-{os.urandom(6).hex()}.part")
        try:
            with create_movable(draft) as stream:
                yield stream
            with suppress(FileNotFoundError):
                copy_permissions(target, draft)
            move_over(draft, target)
        finally:
            with suppress(OSError):
                os.unlink(draft)
    except OSError as error:
        raise ViskaError(f"cannot write {os.fspath(path)}: {error.strerror or error}") from error
