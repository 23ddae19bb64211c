"""A worker's checkpoints, in a file that the next worker of the same run takes over.

Invariant: the first page lists only whole checkpoints, and says which job and build they are of.
A client can name a file, but never supplies or sees a byte of it.
"""

from __future__ import annotations

import hashlib
import os
from contextlib import suppress
from typing import BinaryIO

import msgpack

from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.checkpoints.shelf import PAGE_BYTES, Checkpoint, Shelf

_DIGEST_BYTES = 32


class LastingShelf(Shelf):
    def __init__(self, file: BinaryIO, most_bytes: int, job: Job) -> None:
        super().__init__()
        self._given = file, most_bytes
        self._job = _fingerprint(job)
        file.seek(0)
        first = file.read(PAGE_BYTES)
        size = int.from_bytes(first[:4], "big")
        digest, listing = first[4 : 4 + _DIGEST_BYTES], first[4 + _DIGEST_BYTES :][:size]
        if digest == self._digest(listing):
            self.checkpoints = [Checkpoint(*each) for each in msgpack.unpackb(listing)]
        taken = {0}.union(*(each.pages for each in self.checkpoints))
        self._file, self._most_pages, self._used = file, most_bytes // PAGE_BYTES, max(taken) + 1
        self._free = sorted(set(range(self._used)) - taken)
        if not self.checkpoints:  # Another job's list must not outlive its pages.
            file.truncate(0)

    def _open_file(self) -> tuple[BinaryIO, int]:
        return self._given

    def _list(self, checkpoints: list[Checkpoint]) -> None:
        self.checkpoints = checkpoints
        listing = msgpack.packb(checkpoints)
        with suppress(OSError):
            self._write(0, len(listing).to_bytes(4, "big") + self._digest(listing) + listing)
            return
        # The old list may still stand, so no page may be written again.
        self._most_pages = self._used = 0
        self.checkpoints, self._free = [], []
        with suppress(OSError):
            self._given[0].truncate(0)

    def _digest(self, listing: bytes) -> bytes:
        return hashlib.sha256(self._job + listing).digest()


def _fingerprint(job: Job) -> bytes:
    from viska_sat.solvers.cdcl import main_loop

    cnf, spec = job.cnf, job.spec
    build = os.stat(main_loop.__file__).st_mtime_ns  # A service may outlive an upgrade.
    facts = build, cnf.num_vars, cnf.num_clauses, sorted(spec.switches.items()), spec.seed
    digest = hashlib.sha256(repr((facts, spec.choices)).encode())
    digest.update(cnf.literals)
    digest.update(cnf.offsets)
    return digest.digest()
