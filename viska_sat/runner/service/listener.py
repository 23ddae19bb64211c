"""Accepts connections and admits those that show the token. It never reads a formula itself."""

from __future__ import annotations

import asyncio
import hmac
import logging
import signal
import socket
from collections.abc import Callable
from contextlib import suppress

from viska_sat.errors import ViskaError
from viska_sat.runner.errors import ServiceRefused
from viska_sat.runner.service.addresses import address_text
from viska_sat.runner.service.limits import MAX_HELLO_BYTES, SOCKET_BUFFER_BYTES, Limits
from viska_sat.runner.service.lockers import Lockers
from viska_sat.runner.service.session import run_session
from viska_sat.runner.wire import messages
from viska_sat.runner.wire.rows import BadMessage

#: Connections that have not been admitted. Past this, the oldest makes way.
MAX_STRANGERS = 128
#: Long enough for the place of a client that has just left to come free.
_PLACE_SECONDS = 0.5

log = logging.getLogger(__name__)


def listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        listening = socket.create_server(address, family=family, backlog=MAX_STRANGERS)
    except (OSError, UnicodeError) as error:
        reason = (getattr(error, "strerror", None) or "that is no host name").split(" (while")[0]
        raise ViskaError(f"cannot listen on {address_text(host, port)}: {reason}") from error
    listening.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, SOCKET_BUFFER_BYTES)
    return listening


class Listener:
    def __init__(self, token: str, limits: Limits) -> None:
        self._token, self._limits = token.encode(), limits
        self._places = asyncio.Semaphore(limits.clients)
        self._lockers = Lockers(limits)
        self._strangers: dict[asyncio.StreamWriter, None] = {}
        self._connections: set[asyncio.Task[None]] = set()

    async def serve(self, listening: socket.socket, ready: Callable[[], None]) -> None:
        """Until SIGINT or SIGTERM. Every worker has ended when this returns."""
        stop = asyncio.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
        server = await asyncio.start_server(self._accept, sock=listening, backlog=MAX_STRANGERS)
        ready()
        await stop.wait()
        server.close()
        for task in self._connections:
            task.cancel()
        await asyncio.gather(*self._connections, return_exceptions=True)

    def _accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if len(self._strangers) >= MAX_STRANGERS:
            oldest = next(iter(self._strangers))
            del self._strangers[oldest]
            oldest.transport.abort()
        self._strangers[writer] = None
        task = asyncio.create_task(self._converse(reader, writer))
        self._connections.add(task)
        task.add_done_callback(self._connections.discard)

    async def _converse(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        try:
            # asyncio does this only for sockets that it has made itself.
            writer.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            try:
                hello = await self._check_hello(reader)
                await self._solve(reader, writer, hello.get("checkpoints", str, ""))
            except ServiceRefused as refusal:
                _refuse(writer, refusal.code, str(refusal))
            except BadMessage as error:
                _refuse(
                    writer,
                    "size" if isinstance(error, messages.TooLarge) else "protocol",
                    str(error),
                )
            await self._linger(reader, writer)
        except (OSError, EOFError):
            pass  # the client has gone, or has outstayed its time
        finally:
            self._strangers.pop(writer, None)
            writer.transport.abort()

    async def _check_hello(self, reader: asyncio.StreamReader) -> messages.Message:
        seconds = self._limits.hello_seconds
        try:
            async with asyncio.timeout(seconds):
                (length,) = messages.LENGTH.unpack(await reader.readexactly(messages.LENGTH.size))
                if length > MAX_HELLO_BYTES:
                    raise BadMessage("this is a ViskaSAT service, and that was no hello")
                hello = messages.decode(await reader.readexactly(length)).expect("hello")
        except TimeoutError:
            raise ServiceRefused(f"no hello came within {seconds:g} s", "silence") from None
        if (version := hello.count("version")) != messages.VERSION:
            raise ServiceRefused(
                f"it speaks version {messages.VERSION} of the protocol, not {version}", "version"
            )
        if not hmac.compare_digest(hello.get("token", str, "").encode(), self._token):
            raise ServiceRefused(
                "the token is wrong: set VISKA_SAT_TOKEN to the service's", "token"
            )
        return hello

    async def _solve(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, key: str
    ) -> None:
        try:
            async with asyncio.timeout(_PLACE_SECONDS):
                await self._places.acquire()
        except TimeoutError:
            raise ServiceRefused(
                f"it is at its limit of {self._limits.clients} clients: try again later", "busy"
            ) from None
        self._strangers.pop(writer, None)
        try:
            limits = self._limits._asdict()
            welcome = messages.encode(
                "welcome", version=messages.VERSION, job_version=messages.JOB_VERSION, limits=limits
            )
            writer.write(messages.framed(welcome))
            async with self._lockers.use(key) as locker:
                await run_session(reader, writer, self._limits, locker)
        finally:
            self._places.release()

    async def _linger(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        """Let the client close first: closing on unread input would drop our last messages."""
        writer.write_eof()
        if writer in self._strangers:
            async with asyncio.timeout(self._limits.hello_seconds):
                while await reader.read(2**16):
                    pass
            return
        while await asyncio.wait_for(reader.read(2**16), self._limits.silence_seconds):
            pass
        # A client that has only stopped sending may still be reading.
        writer.close()
        with suppress(TimeoutError):
            await asyncio.wait_for(writer.wait_closed(), self._limits.silence_seconds)


def _refuse(writer: asyncio.StreamWriter, code: str, reason: str) -> None:
    peer = writer.get_extra_info("peername") or ("unknown", 0)
    log.warning("%s: %s", address_text(*peer[:2]), reason)
    writer.write(messages.framed(messages.encode("error", code=code, message=reason)))
