"""What the runners of one run share, so that each may start from where an earlier one has been."""

import os
from bisect import bisect_left
from collections.abc import Sequence
from typing import BinaryIO

from viska_sat.runner.scratch import scratch_file
from viska_sat.solvers.checkpoints.shelf import Shelf


class ScratchShelf(Shelf):
    def __init__(self, disk_bytes: int) -> None:
        super().__init__()
        self._disk_bytes = disk_bytes

    def _open_file(self) -> tuple[BinaryIO, int]:
        return scratch_file(self, self._disk_bytes)


class Checkpoints:
    """For one formula and spec only. A solver that starts quiet skips to the latest it may."""

    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf
        #: A service keeps them under this key, and says at which conflicts it has them.
        self.key = os.urandom(16).hex()
        self.on_service: Sequence[int] = ()

    def any_between(self, first: int, last: int) -> bool:
        held = self.on_service or [each.conflicts for each in self.shelf.checkpoints]
        return bisect_left(held, last) > bisect_left(held, first)
