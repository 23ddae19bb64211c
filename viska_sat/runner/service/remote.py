"""A runner whose solver is in a service."""

from __future__ import annotations

import socket
import threading
import weakref
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from io import BufferedReader

from viska_sat.errors import ViskaError
from viska_sat.events.packing import MalformedEvent
from viska_sat.events.protocols import DETAIL
from viska_sat.events.results import Result
from viska_sat.formula.problem import Problem
from viska_sat.runner.channels import ControlChannel
from viska_sat.runner.checkpoints import Checkpoints
from viska_sat.runner.communicator import RunnerHandler
from viska_sat.runner.controls import QuietUntil
from viska_sat.runner.errors import ConnectionLost, JoinPanicked, ReceiveFailed, ServiceRefused
from viska_sat.runner.protocol import MakeSolver
from viska_sat.runner.service import tokens
from viska_sat.runner.service.addresses import is_loopback, parse_address
from viska_sat.runner.service.limits import HEARTBEAT_SECONDS, MAX_HELLO_BYTES, SOCKET_BUFFER_BYTES
from viska_sat.runner.threaded import SolverRunner, Work
from viska_sat.runner.wire import messages
from viska_sat.runner.wire.jobs import job_messages
from viska_sat.runner.wire.results import checked_result
from viska_sat.runner.wire.rows import BadMessage, decode_events
from viska_sat.runner.wire.versions import in_version_1, later_techniques
from viska_sat.solvers.catalogue import Job, is_own_solver


class RemoteRunner(SolverRunner):
    """Runs a `Job` in the service at HOST:PORT. Any failure, even to connect, comes by `try_join`.

    Without a `token`, it shows `VISKA_SAT_TOKEN`, or to a loopback address the user's token file.
    A service that is silent for `timeout` seconds counts as lost.
    """

    def __init__(self, address: str, token: str | None = None, *, timeout: float = 20) -> None:
        super().__init__()
        self.address = address
        self._connection = _Connection(address, token, timeout)
        self._disconnect = weakref.finalize(self, self._connection.abort)

    def _work(self, make_solver: MakeSolver) -> Work:
        return partial(self._connection.solve, make_solver)

    def _share_checkpoints(self, checkpoints: Checkpoints) -> None:
        self._connection.checkpoints = checkpoints

    def close(self) -> None:
        self._disconnect()
        super().close()


class _Connection:
    """The runner's thread receives, and waits while the queue is full; a second one sends."""

    def __init__(self, address: str, token: str | None, timeout: float) -> None:
        self._address, self._token, self._timeout = address, token, timeout
        self._socket: socket.socket | None = None
        self._aborted = False
        self.checkpoints: Checkpoints | None = None

    def abort(self) -> None:
        """Wake both threads from whatever they wait for on the socket."""
        self._aborted = True
        if self._socket is not None:
            with suppress(OSError):
                self._socket.shutdown(socket.SHUT_RDWR)

    def _stop_if_aborted(self) -> None:
        if self._aborted:
            raise ReceiveFailed("the runner is closed")

    def solve(self, job: MakeSolver, handler: RunnerHandler) -> Result:
        if not isinstance(job, Job) or is_own_solver(job.spec.solver):
            raise ServiceRefused("a service runs only the built-in solvers, never your code", "job")
        service = f"the service at {self._address}"
        try:
            with self._connect() as link, link.makefile("rb") as stream:
                if self._greet(link, stream) == 1:
                    job = self._for_first_release(job)
                return self._exchange(link, stream, job, handler)
        except (OSError, EOFError) as error:
            self._stop_if_aborted()
            raise ConnectionLost(f"lost {service}: {self._explain(error)}") from error
        except (BadMessage, MalformedEvent) as error:
            raise ServiceRefused(f"{service} cannot be believed: {error}", "protocol") from None

    def _explain(self, error: BaseException) -> str:
        if isinstance(error, TimeoutError):
            return f"it did not answer for {self._timeout:g} s"
        if isinstance(error, ConnectionRefusedError):
            return "nothing listens there (start one with `viska-sat serve`)"
        if isinstance(error, UnicodeError):
            return "that is no host name"
        return getattr(error, "strerror", None) or "it closed the connection"

    def _connect(self) -> socket.socket:
        host, port = parse_address(self._address)
        try:
            *others, last = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
            for family, *_, address in others:
                with suppress(OSError):
                    return self._connect_to(family, address)
            return self._connect_to(last[0], last[-1])
        except (OSError, UnicodeError) as error:
            self._stop_if_aborted()
            raise ConnectionLost(
                f"cannot connect to {self._address}: {self._explain(error)}"
            ) from error

    def _connect_to(self, family: int, address: tuple[object, ...]) -> socket.socket:
        link = self._socket = socket.socket(family)
        try:
            self._stop_if_aborted()
            link.settimeout(self._timeout)
            link.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, SOCKET_BUFFER_BYTES)
            link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            link.connect(address)
            self._stop_if_aborted()
        except BaseException:
            link.close()
            raise
        return link

    def _for_first_release(self, job: Job) -> Job:
        """Such a service solves with its own defaults, but cannot be asked for more."""
        spec = in_version_1(job.spec)
        if lacking := later_techniques(spec):
            raise ServiceRefused(
                f"the service at {self._address} is of an older release, which has no "
                f"{lacking[0]}: update it, or leave that switch out",
                "version",
            )
        return Job(job.cnf, spec)

    def _greet(self, link: socket.socket, stream: BufferedReader) -> int:
        """Gives the newest version of a job that the service takes."""
        token = self._token or tokens.token_in_environment()
        if not token and is_loopback(link.getpeername()[0]):
            token = tokens.token_in_file()
        if not token:
            raise ServiceRefused(
                f"set {tokens.VARIABLE} to the token of the service at {self._address}", "token"
            )
        asking = {}
        if self.checkpoints is not None:  # A service that keeps none passes over the key.
            asking["checkpoints"], self.checkpoints.on_service = self.checkpoints.key, ()
        _send(link, [messages.encode("hello", version=messages.VERSION, token=token, **asking)])
        try:
            welcome = self._receive(stream, MAX_HELLO_BYTES).expect("welcome")
            welcome.check_version()
            return welcome.count("job_version", 1)
        except BadMessage:
            raise ConnectionLost(
                f"what listens at {self._address} is no ViskaSAT service"
            ) from None

    def _exchange(
        self, link: socket.socket, stream: BufferedReader, job: Job, handler: RunnerHandler
    ) -> Result:
        controls = handler.communicator.controls
        # The first message is made here, where a spec that cannot be sent is reported.
        upload = job_messages(Problem(job.cnf), job.spec)
        try:
            _send(link, [next(upload)])
        except BadMessage as error:
            raise ViskaError(str(error)) from None
        sender = threading.Thread(
            target=_keep_sending, args=(link, upload, controls), name="viska-sender", daemon=True
        )
        sender.start()
        try:
            limit = messages.events_limit(job.cnf)
            while handler.result is None:
                message = self._receive(stream, limit)
                if message.name == "checkpoints" and self.checkpoints is not None:
                    self.checkpoints.on_service = messages.conflicts_of(message)
                else:
                    handler.deliver(decode_events(message.expect("events").rows))
        finally:
            controls.close()
            with suppress(OSError):
                link.shutdown(socket.SHUT_RDWR)
            sender.join()
        return checked_result(handler.result, job.cnf)

    def _receive(self, stream: BufferedReader, limit: int) -> messages.Message:
        while (message := messages.read_framed(stream.read, limit)).name == "alive":
            pass
        if message.name != "error":
            return message
        code, reason = message.line("code"), message.line("message")[:2000]
        account = f"the service at {self._address} says: {reason}"
        if code == "silence":  # as after a laptop's sleep: connecting again mends it
            raise ConnectionLost(account)
        raise JoinPanicked(account) if code == "crash" else ServiceRefused(account, code)


def _send(link: socket.socket, outgoing: Iterable[bytes]) -> None:
    for message in outgoing:
        link.sendall(messages.framed(message))


def _keep_sending(link: socket.socket, upload: Iterable[bytes], controls: ControlChannel) -> None:
    """The formula, and then each control as it comes. The receiving thread reports failures."""
    with suppress(OSError, ReceiveFailed):
        _send(link, upload)
        quiet_until, last = DETAIL, "run"
        while True:
            # In this order, a QuietUntil that was sent before the pace is never behind it.
            pace, wanted = controls.try_receive(), controls.quiet_until
            if wanted != quiet_until:
                quiet_until = wanted
                _send(link, [messages.control_message(QuietUntil(wanted))])
            if pace is not None:
                _send(link, [messages.control_message(pace)])
            _send(link, [messages.encode(last)])
            last = "alive"
            controls.wait(quiet_until, HEARTBEAT_SECONDS)
