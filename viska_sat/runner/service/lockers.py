"""The files in which a service keeps runs' checkpoints, from one connection to the next.

Invariant: one worker at a time has a file, and there are no more files than places for clients.
"""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from viska_sat.runner.scratch import scratch_file
from viska_sat.runner.service.limits import Limits

#: Long enough for the worker of a connection that has just been closed to end.
_HANDOVER_SECONDS = 2.0


class Locker:
    def __init__(self, most_bytes: int) -> None:
        self.file, self.most_bytes = scratch_file(self, most_bytes)
        self.lock = asyncio.Lock()
        #: The connections that have it or wait for it.
        self.users = 0
        self.expiry: asyncio.TimerHandle | None = None


class Lockers:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        #: By the client's key, the longest unused first.
        self._lockers: dict[str, Locker] = {}

    @asynccontextmanager
    async def use(self, key: str) -> AsyncIterator[Locker | None]:
        """None if there is no key, or no file to be had; the solve then goes without."""
        locker = self._find(key) if key and self._limits.checkpoint_mb else None
        if locker is None:
            yield None
            return
        locker.users += 1
        held = False
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(_HANDOVER_SECONDS):
                    held = await locker.lock.acquire()
            yield locker if held else None
        finally:
            if held:
                locker.lock.release()
            locker.users -= 1
            if not locker.users:
                self._lockers[key] = self._lockers.pop(key)
                seconds = self._limits.checkpoint_seconds
                locker.expiry = asyncio.get_running_loop().call_later(seconds, self._close, key)

    def _find(self, key: str) -> Locker | None:
        if (locker := self._lockers.get(key)) is not None:
            if locker.expiry is not None:
                locker.expiry.cancel()
            return locker
        if len(self._lockers) >= self._limits.clients:
            # The caller holds one of the places, so one of these is unused.
            self._close(next(old for old, each in self._lockers.items() if not each.users))
        with suppress(OSError):
            self._lockers[key] = Locker(self._limits.checkpoint_mb << 20)
        return self._lockers.get(key)

    def _close(self, key: str) -> None:
        locker = self._lockers.pop(key)
        if locker.expiry is not None:
            locker.expiry.cancel()
        locker.file.close()
