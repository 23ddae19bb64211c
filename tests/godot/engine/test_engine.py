"""Finding the engine, and installing it from a release server on loopback."""

import hashlib
import io
import os
import signal
import subprocess
import sys
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.window.harness import PATIENCE, wait_until
from viska_sat.errors import ViskaError
from viska_sat.godot.engine.apt import unpack_packages
from viska_sat.godot.engine.find import ensure_engine, find_engine
from viska_sat.systems.godot import GODOT_RELEASE, release_for_this_machine

RELEASE = release_for_this_machine()
INSTALL = [sys.executable, "-c", "from viska_sat.godot.engine.find import *; ensure_engine()"]


def program_that_reports(version):
    return f"#!/bin/sh\necho {version}.stable.official\n"


class Releases(BaseHTTPRequestHandler):
    def do_GET(self):
        server, name = self.server, self.path.removeprefix(f"/{GODOT_RELEASE}/")
        if name not in server.files:
            return self.send_error(404)
        self.send_response(200)
        self.send_header("Content-Length", len(server.files[name]))
        self.end_headers()
        self.wfile.write(server.files[name][:50])
        if name == RELEASE.archive:
            server.downloads += 1
            server.go_on.wait(PATIENCE)
        self.wfile.write(server.files[name][50:])

    def log_message(self, *arguments):
        pass


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.delenv("GODOT", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("VISKA_SAT_CACHE", str(tmp_path / "my caché"))
    return tmp_path / "my caché"


@pytest.fixture
def server(cache, monkeypatch):
    """Serves a release whose program only reports its version."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr(RELEASE.program, program_that_reports("4.6.3"))
    checksum = hashlib.sha512(archive.getvalue()).hexdigest()
    with ThreadingHTTPServer(("127.0.0.1", 0), Releases) as server:
        server.files = {
            RELEASE.archive: archive.getvalue(),
            "SHA512-SUMS.txt": f"{'0' * 128}  other.zip\n{checksum}  {RELEASE.archive}\n".encode(),
        }
        server.downloads, server.go_on = 0, threading.Event()
        server.go_on.set()
        server.handle_error = lambda *arguments: None  # a client that was killed
        server.address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setenv("VISKA_SAT_GODOT_RELEASES", server.address)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        thread = threading.Thread(target=server.serve_forever, args=(0.02,))
        thread.start()
        yield server
        server.go_on.set()
        server.shutdown()
        thread.join()


def is_the_served_one(engine):
    can_run = os.access(engine.program, os.X_OK)
    return can_run and engine.program.read_text() == program_that_reports("4.6.3")


def folders(cache):
    return [path.name for path in cache.iterdir() if path.is_dir()]


def test_the_archive_is_installed_once(server, cache):
    assert find_engine() is None
    engine = ensure_engine()
    assert is_the_served_one(engine)
    assert ensure_engine() == engine
    assert server.downloads == 1
    assert folders(cache) == [f"godot-{GODOT_RELEASE}"]


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        (RELEASE.archive, b"something else", "arrived damaged"),
        (RELEASE.archive, None, "404"),
        ("SHA512-SUMS.txt", b"<html>Please log in</html>", "does not list"),
    ],
)
def test_a_bad_download_leaves_nothing(server, cache, name, content, complaint):
    del server.files[name]
    if content:
        server.files[name] = content
    with pytest.raises(ViskaError, match=f"{complaint}.*set GODOT"):
        ensure_engine()
    assert folders(cache) == []


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_install_is_done_again(server, cache, how):
    server.go_on.clear()
    # A shell's background jobs inherit an ignored SIGINT.
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    with subprocess.Popen([*INSTALL[:2], listen + INSTALL[2]], stderr=subprocess.DEVNULL) as first:
        wait_until(lambda: server.downloads, "the download")
        first.send_signal(how)
    assert find_engine() is None
    server.go_on.set()
    assert is_the_served_one(ensure_engine())
    assert folders(cache) == [f"godot-{GODOT_RELEASE}"]


def test_two_first_starts_share_one_download(server):
    server.go_on.clear()
    with subprocess.Popen(INSTALL, stderr=subprocess.DEVNULL) as first:
        wait_until(lambda: server.downloads, "the download")
        with subprocess.Popen(INSTALL, stderr=subprocess.PIPE) as second:
            assert second.stderr.readline().startswith(b"Waiting for another")
            server.go_on.set()
    assert (first.returncode, second.returncode, server.downloads) == (0, 0, 1)


def test_a_moved_cache_is_not_trusted(server, cache, monkeypatch):
    ensure_engine()
    monkeypatch.setenv("VISKA_SAT_CACHE", str(cache.rename(cache.with_name("moved"))))
    assert find_engine() is None
    assert is_the_served_one(ensure_engine())


def test_a_cache_that_cannot_be_made_is_explained(server, cache):
    cache.write_text("a file")
    with pytest.raises(ViskaError, match="VISKA_SAT_CACHE"):
        ensure_engine()


def test_the_order_of_the_search(server, tmp_path, monkeypatch):
    def place(name, version):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(program_that_reports(version))
        path.chmod(0o755)
        return path

    old = place("bin/godot", "3.5.1")
    assert ensure_engine().origin == "the cache"
    assert (place("bin/godot4", "4.10"), "PATH") == ensure_engine()
    monkeypatch.setenv("GODOT", str(place("mine", "4.4")))
    assert ensure_engine() == (tmp_path / "mine", "$GODOT")
    for wrong, complaint in (old, "is Godot 3.5.1; 4.4 or later"), (tmp_path, "not a program"):
        monkeypatch.setenv("GODOT", str(wrong))
        with pytest.raises(ViskaError, match=complaint):
            ensure_engine()


@pytest.mark.skipif(not os.path.exists("/usr/bin/apt-get"), reason="needs apt")
def test_a_debian_mirror_without_the_suite_is_explained(tmp_path):
    (tmp_path / "prefix").mkdir()
    with pytest.raises(ViskaError, match=r"apt-get update failed: .*Release"):
        unpack_packages(tmp_path / "prefix", f"file:{tmp_path}", "forky", ["godot"], "Godot")
    assert folders(tmp_path / "prefix") == []
