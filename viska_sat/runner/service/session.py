"""One admitted client: its worker process, and the messages passed on between the two.

Only whole messages are passed on, so the client gets a clear last word however the worker ends.
Each direction waits on its own, so a control gets through while the events are backed up.
"""

from __future__ import annotations

import asyncio
import os
import sys
from contextlib import suppress

from viska_sat.runner.errors import ServiceRefused
from viska_sat.runner.service.limits import HEARTBEAT_SECONDS, Limits
from viska_sat.runner.service.lockers import Locker
from viska_sat.runner.service.tokens import VARIABLE
from viska_sat.runner.service.worker import OUT_OF_MEMORY, REFUSED
from viska_sat.runner.wire.messages import LENGTH, checked_length, encode, framed
from viska_sat.systems.processes import OWN_GROUP, ending, inheriting, kill, ran_out_of_time

_PIECE = 2**16


async def run_session(
    reader: asyncio.StreamReader,
    writer: asyncio.StreamWriter,
    limits: Limits,
    locker: Locker | None,
) -> None:
    """Returns, or raises what went wrong, once the worker is gone."""
    # The limit is on address space, of which each further malloc arena reserves 64 MB.
    environment = {**os.environ, "MALLOC_ARENA_MAX": "1"}
    environment.pop(VARIABLE, None)
    shelf = (locker.file.fileno(), locker.most_bytes) if locker else ()
    try:
        worker = await asyncio.create_subprocess_exec(
            sys.executable,
            *("-P", "-m", "viska_sat.runner.service.worker"),
            *map(str, (limits.memory_mb, limits.cpu_seconds, *shelf)),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            env=environment,
            **inheriting(*shelf[:1]),
            **OWN_GROUP,
        )
    except OSError as error:
        raise ServiceRefused(f"it cannot start a process: {error.strerror}", "busy") from error
    assert worker.stdin and worker.stdout
    tasks = [
        asyncio.create_task(_to_worker(reader, worker.stdin, limits)),
        asyncio.create_task(_to_client(worker, writer, limits)),
        asyncio.create_task(_heartbeat(writer)),
    ]
    try:
        done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        done.pop().result()
    finally:
        for task in tasks:
            task.cancel()
        if worker.returncode is None:
            # Not `worker.kill()`, which may reap the process behind asyncio's back.
            kill(worker.pid)
        await asyncio.gather(*tasks, return_exceptions=True)
        worker.stdin.close()
        await worker.stdout.read()  # a process counts as ended only when its pipes are empty
        await worker.wait()


async def _to_worker(
    reader: asyncio.StreamReader, worker: asyncio.StreamWriter, limits: Limits
) -> None:
    async def receive(size: int) -> bytes:
        try:
            async with asyncio.timeout(limits.silence_seconds):
                return await reader.readexactly(size)
        except TimeoutError:
            raise ServiceRefused(
                f"the client was silent for {limits.silence_seconds:g} s", "silence"
            ) from None

    async def pass_on(data: bytes) -> None:
        # If the worker has gone, the other direction says why.
        if not worker.is_closing():
            worker.write(data)
            with suppress(ConnectionError):
                await worker.drain()

    while True:
        head = await receive(LENGTH.size)
        left = checked_length(LENGTH.unpack(head)[0], limits.message_mb << 20)
        await pass_on(head)
        while left:
            piece = await receive(min(left, _PIECE))
            left -= len(piece)
            await pass_on(piece)
        await asyncio.sleep(0)  # a flood of small messages must not hold up other clients


async def _to_client(
    worker: asyncio.subprocess.Process, writer: asyncio.StreamWriter, limits: Limits
) -> None:
    assert worker.stdout
    with suppress(asyncio.IncompleteReadError):
        while True:
            head = await worker.stdout.readexactly(LENGTH.size)
            writer.write(head + await worker.stdout.readexactly(LENGTH.unpack(head)[0]))
            await writer.drain()
    code = await worker.wait()
    if code == OUT_OF_MEMORY:
        raise ServiceRefused(f"the solve needs more than its {limits.memory_mb:,} MB", "memory")
    if ran_out_of_time(code):
        raise ServiceRefused(
            f"the solve used up its {limits.cpu_seconds:,} s of processor time", "time"
        )
    if code not in (0, REFUSED):
        raise ServiceRefused(f"the solver's process ended with {ending(code)}", "crash")


async def _heartbeat(writer: asyncio.StreamWriter) -> None:
    while True:
        await asyncio.sleep(HEARTBEAT_SECONDS)
        await writer.drain()
        writer.write(framed(encode("alive")))
