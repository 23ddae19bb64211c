"""The real service: its protocol as an outsider sees it, its limits, and its failures."""

import os
import signal
import socket
import stat
import struct
import subprocess
import threading
from contextlib import ExitStack, contextmanager

import psutil
import pytest

from tests.runner import outsider
from tests.runner.outsider import Client, message
from tests.runner.support import (
    ENDLESS,
    HARD,
    TOKEN,
    VISKA,
    all_words,
    direct_words,
    eventually,
    job,
    pigeons,
    serving,
    take,
)
from viska_sat.errors import ViskaError
from viska_sat.events.protocols import OVERVIEW
from viska_sat.events.results import Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.runner import errors
from viska_sat.runner.controls import Advance, QuietUntil, SolverControl
from viska_sat.runner.service.addresses import parse_address
from viska_sat.runner.service.remote import RemoteRunner

SMALL = job(pigeons(3))
RUN = message("run")


def outcome(address, work=SMALL, token=TOKEN, **options):
    with RemoteRunner(address, token, **options) as runner:
        runner.send_control(QuietUntil(OVERVIEW))
        all_words(runner.start_solver(work))
        return runner.try_join()


def paused(address):
    runner = RemoteRunner(address, TOKEN)
    runner.send_control(Advance(1))
    take(runner.start_solver(ENDLESS), 1)
    return runner


@pytest.fixture(scope="module")
def strict():
    limits = "--max-clients 2 --max-message 1 --memory-limit 200 --time-limit 1 --silence-limit 4"
    with serving(*limits.split()) as running:
        yield running


def test_a_client_with_only_msgpack_and_a_socket(service):
    with Client(service.port) as client:
        assert client.hello(TOKEN)["type"] == "welcome"
        client.send(*outsider.job([[-1, 2], [-2, -3]]), message("advance", events=1), RUN)
        assert client.receive() == ({"type": "events"}, [[1, 1]])
        client.send(message("alive"), message("resume"))
        events, error = client.rest()
    assert events == [[2, 2, 0], [2, -3, 1], [4, 1], [10, 1, 1, 2, -3]]
    assert error is None


@pytest.mark.parametrize(
    ("first", "code"),
    [
        (message("hello", version=1, token="guess"), "token"),
        (message("hello", version=1), "token"),
        (message("hello", version=2, token=TOKEN), "version"),
        (message("hello", version=1, token=5), "protocol"),
        (outsider.job([[1]])[0], "protocol"),
        (b"\xc1" * 9, "protocol"),
        (b"GET / HTTP/1.1\r\n" * 500, "protocol"),
    ],
    ids=range(7),
)
def test_a_stranger_is_refused_and_gets_no_process(service, first, code):
    eventually(lambda: not service.workers())
    with Client(service.port) as client:
        client.send(first)
        assert client.rest()[1]["code"] == code
        assert not service.workers()


@pytest.mark.parametrize(
    ("messages", "code", "words"),
    [
        ([b"garbage"], "protocol", "msgpack map"),
        (outsider.job([[1]], version=9), "version", "version 9"),
        (outsider.job([[1]], variables=10**9), "size", "limit"),
        (outsider.job([[1, 5]], variables=2), "job", "2 variables"),
        (outsider.job([[1]], solver="minisat"), "job", "no solver 'minisat'"),
        ([*outsider.job([[1]]), message("pause"), RUN, RUN], "protocol", "control"),
    ],
    ids=range(6),
)
def test_a_bad_message_ends_its_connection_and_its_process(service, messages, code, words):
    with Client(service.port) as client:
        client.hello(TOKEN)
        client.send(*messages)
        error = client.rest()[1]
        assert (error["code"], words in error["message"]) == (code, True), error
        eventually(lambda: not service.workers())


def test_code_is_neither_sent_nor_run(service, tmp_path):
    script, trace = tmp_path / "mine.py", tmp_path / "ran"
    script.write_text(f"open({str(trace)!r}, 'w')")
    with pytest.raises(errors.ServiceRefused, match="never your code"):
        outcome(service.address, job(pigeons(1), f"{script}:Mine"))
    with Client(service.port) as client:
        client.hello(TOKEN)
        client.send(*outsider.job([[1]], solver=f"{script}:Mine"), RUN)
        assert "never a file" in client.rest()[1]["message"]
    assert not trace.exists()


def test_a_crash_or_a_vanished_client_hurts_no_other(service):
    eventually(lambda: not service.workers())
    with paused(service.address) as victim:
        (worker,) = service.workers()
        with paused(service.address) as bystander, Client(service.port) as vanishing:
            vanishing.hello(TOKEN)
            vanishing.send(*outsider.job([[50], [-50]], solver="brute-force"), RUN)
            vanishing.receive()
            vanishing.socket.setsockopt(
                socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0)
            )
            vanishing.__exit__()
            worker.kill()
            all_words(victim)
            with pytest.raises(errors.JoinPanicked, match="signal 9"):
                victim.try_join()
            eventually(lambda: len(service.workers()) == 1)
            bystander.send_control(SolverControl.RESUME)
            assert take(bystander, 99) == direct_words(ENDLESS, 100)[3:]
    eventually(lambda: not service.workers())


def test_silent_clients_are_dropped_but_a_paused_runner_is_not(strict):
    with paused(strict.address) as runner, Client(strict.port) as mute, Client(strict.port) as idle:
        idle.hello(TOKEN)
        with pytest.raises(errors.ServiceRefused, match="limit of 2 clients"):
            outcome(strict.address)
        assert idle.rest()[1]["code"] == mute.rest()[1]["code"] == "silence"
        assert len(strict.workers()) == 1
        runner.send_control(Advance(1))
        assert take(runner, 1)


def test_the_limit_on_messages_holds_before_the_message_is_read(strict):
    with Client(strict.port) as client:
        assert client.hello(TOKEN)["limits"]["message_mb"] == 1
        client.socket.sendall(struct.pack(">I", 2**20 + 1))
        assert client.rest()[1]["code"] == "size"
    with pytest.raises(errors.ServiceRefused, match="past the limit of 1,048,576"):
        outcome(strict.address, job(Cnf.from_lists([range(1, 400_000)])))


@pytest.mark.parametrize(
    ("work", "words"),
    [(job(Cnf.from_lists([[1]], 50_000_000), "cdcl"), "200 MB"), (HARD, "1 s of processor time")],
    ids=["memory", "time"],
)
def test_a_greedy_solve_is_ended(strict, work, words):
    with pytest.raises(errors.ServiceRefused, match=words):
        outcome(strict.address, work)
    assert outcome(strict.address) == Unsat()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_when_the_service_dies_so_do_its_workers_and_the_client_is_told(how):
    def is_gone(worker):
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    with serving() as service, paused(service.address) as runner:
        (worker,) = service.workers()
        service.process.send_signal(how)
        all_words(runner)
        with pytest.raises(errors.ConnectionLost, match=service.address):
            runner.try_join()
        eventually(lambda: is_gone(worker))
        assert service.process.wait() == (0 if how == signal.SIGINT else -how)


def test_local_use_needs_no_token_flag(tmp_path, monkeypatch):
    monkeypatch.delenv("VISKA_SAT_TOKEN", raising=False)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    path = tmp_path / "viska-sat" / "token"
    with serving(environment=dict(os.environ)) as service:
        assert stat.S_IMODE(path.stat().st_mode) == 0o600
        assert outcome(service.address, token=None) == Unsat()
        path.chmod(0o644)
        with pytest.raises(ViskaError, match="other users"):
            outcome(service.address, token=None)
        path.unlink()
        with pytest.raises(errors.ServiceRefused, match="set VISKA_SAT_TOKEN"):
            outcome(service.address, token=None)
        monkeypatch.setenv("VISKA_SAT_TOKEN", "another")
        with pytest.raises(errors.ServiceRefused, match="token is wrong"):
            outcome(service.address, token=None)


def test_a_port_in_use_is_an_error(service):
    done = subprocess.run(
        [*VISKA, "serve", "--port", str(service.port)],
        capture_output=True,
        text=True,
        env={**os.environ, "VISKA_SAT_TOKEN": TOKEN},
    )
    assert done.returncode == 1
    assert done.stderr == f"error: cannot listen on {service.address}: Address already in use\n"


@contextmanager
def impostor(answer):
    """A server that sends these bytes, and then nothing."""

    def reply():
        link = links.enter_context(listening.accept()[0])
        link.sendall(answer)

    with socket.create_server(("127.0.0.1", 0)) as listening, ExitStack() as links:
        thread = threading.Thread(target=reply)
        thread.start()
        yield f"127.0.0.1:{listening.getsockname()[1]}"
        thread.join()


def after_welcome(data):
    both = (message("welcome", version=1), data)
    return b"".join(struct.pack(">I", len(part)) + part for part in both)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (b"SSH-2.0-OpenSSH\r\n", "no ViskaSAT service"),
        (after_welcome(message("events", [[2, 1]])), "PROPAGATE event has the wrong length"),
        (after_welcome(message("events", [[10, 1, *range(1, 13)]])), "does not satisfy"),
        (after_welcome(message("alive")) + b"\xff" * 4, "past the limit"),
        (after_welcome(message("error", code="x", message="a\x1b[2J\nb")), r"says: a \[2J b"),
    ],
    ids=range(5),
)
def test_a_service_is_not_believed_blindly(answer, words):
    with impostor(answer) as address, pytest.raises(errors.RunFailed, match=words):
        outcome(address)


def test_a_service_that_is_absent_or_mute():
    with impostor(b"") as address, pytest.raises(errors.ConnectionLost, match="did not answer"):
        outcome(address, timeout=0.1)
    with socket.socket() as reserved, pytest.raises(errors.ConnectionLost, match="nothing listens"):
        reserved.bind(("127.0.0.1", 0))
        outcome(f"127.0.0.1:{reserved.getsockname()[1]}")


def test_addresses():
    assert parse_address(" localhost:80 ") == ("localhost", 80)
    assert parse_address("[::1]:80") == ("::1", 80)
    assert parse_address("80") == parse_address(":80") == ("127.0.0.1", 80)
    assert parse_address("localhost") == ("localhost", 7475)
    for bad in ("", "a:0", "a:65536", "a:b", "::1", "http://a:80", "a b:1"):
        with pytest.raises(ViskaError, match="not an address"):
            parse_address(bad)
