"""What a POSIX system gives for nothing, and the others must match."""

import os
import subprocess
import sys
import time

import pytest

from tests.solvers.textbook.running import DATA
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.systems.godot import check_python_can_be_loaded, trusted_certificates
from viska_sat.systems.processes import ending, has_crashed
from viska_sat.systems.stopping import TimeIsUp, stoppable
from viska_sat.systems.storage import physical_memory
from viska_sat.systems.terminal import split_command

PROGRAM = [sys.executable, "-m", "viska_sat"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
# Runs a command, and presses Ctrl-C on itself once the file `ready` is there.
INTERRUPTED = """
import os, signal, sys, threading, time
from viska_sat.cli.main import main

def press():
    while not os.path.exists("ready"):
        time.sleep(0.02)
    if hasattr(signal, "pthread_kill"):
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    else:
        signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=press, daemon=True).start()
sys.exit(main(sys.argv[1:]))
"""
STUCK = """
import time

class Stuck:
    def __init__(self, cnf=None, handler=None):
        self.handler = handler

    def solve(self):
        open("ready", "w").close()
        while True:
            time.sleep(0.01)

if __name__ == "__main__":
    Stuck().solve()
"""


def test_a_time_limit_ends_a_sleep_and_then_is_gone():
    with pytest.raises(TimeIsUp, match=r"limit of 0\.05 s"), stoppable(0.05):
        time.sleep(100)
    with stoppable(1e12):
        time.sleep(0.1)


@pytest.mark.parametrize(
    ("words", "code", "output"),
    [
        (["solve", "--solver", "stuck.py:Stuck", "--time-limit", "100"], 0, b"s UNKNOWN\n"),
        (["trace", "--solver", "stuck.py:Stuck"], 130, b""),
        (["record", "--solver", "stuck.py:Stuck", "-o", "run.viska"], 130, b""),
        (["bench", "--solver", f'"{sys.executable}" stuck.py', "--results", "r"], 130, b""),
    ],
    ids=["solve", "trace", "record", "bench"],
)
def test_ctrl_c_gets_through_to_a_command_that_waits(words, code, output, tmp_path):
    (tmp_path / "stuck.py").write_text(STUCK)
    command = [sys.executable, "-c", INTERRUPTED, *words, DATA / "traces/learning.cnf"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=50)
    assert (done.returncode, done.stdout) == (code, output)
    assert b"Traceback" not in done.stderr


def test_redirected_output_is_utf8_with_line_feeds():
    formula = "c var 2 Łódź\np cnf 2 1\n-1 2 0".encode()
    done = subprocess.run([*PROGRAM, "trace", "-", "--explain"], input=formula, capture_output=True)
    assert "(¬x₁ ∨ Łódź)".encode() in done.stdout
    assert b"\r" not in done.stdout


def test_a_reader_that_leaves_ends_the_command_quietly():
    with subprocess.Popen([*PROGRAM, "trace", "-", "--solver", "brute-force"], **PIPES) as process:
        process.stdin.write(b"p cnf 60 1\n0\n")
        process.stdin.close()
        assert process.stdout.readline() == b"decide 1\n"
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_numpy_loads_while_a_thread_waits_for_the_end_of_input():
    script = (
        "import threading, time; from viska_sat.systems.terminal import wait_for_end_of_input; "
        "thread = threading.Thread(target=wait_for_end_of_input); thread.start(); "
        "time.sleep(0.1); import numpy; print(thread.is_alive(), flush=True); thread.join()"
    )
    with subprocess.Popen([sys.executable, "-c", script], **PIPES) as process:
        assert process.stdout.readline().strip() == b"True"
        process.stdin.close()
        assert process.wait(60) == 0


def test_a_whole_file_can_be_written_on_after_it_has_taken_its_place(tmp_path):
    path = tmp_path / "Łódź"
    path.write_bytes(b"older")
    with whole_file(path) as draft:
        stream = open(os.dup(draft.fileno()), "wb")  # noqa: SIM115
        draft.write(b"start\n")
    with stream:
        stream.write(b"more\n")
    assert path.read_bytes() == b"start\nmore\n"


def test_the_machines_memory_is_known():
    import psutil

    assert physical_memory() == pytest.approx(psutil.virtual_memory().total, rel=0.1)


def test_a_crash_is_told_from_an_exit():
    assert [has_crashed(code) for code in (0, 255, -11, 0xC0000005)] == [False, False, True, True]
    assert ending(3) == "exit code 3"
    assert ending(-11).startswith("signal 11 (Segmentation")
    assert ending(0xC0000005) == "status 0xC0000005 (access violation)"


def test_the_microsoft_stores_python_is_refused_with_a_way_out():
    check_python_can_be_loaded(r"C:\Users\a\AppData\Local\Programs\Python\Python312")
    with pytest.raises(ViskaError, match=r"from python\.org"):
        check_python_can_be_loaded(r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python")


def test_downloads_check_certificates():
    context = trusted_certificates()
    assert (context.check_hostname, context.verify_mode.name) == (True, "CERT_REQUIRED")


def test_a_command_keeps_its_backslashes_on_windows():
    words = split_command(r'"C:\My Tools\minisat.exe" -no-pre D:\a#1.cnf')
    assert words == [r"C:\My Tools\minisat.exe", "-no-pre", r"D:\a#1.cnf"]


def test_a_pattern_stands_for_its_files_on_windows(tmp_path):
    (tmp_path / "[a] b.cnf").write_text("p cnf 1 1\n1 0\n")
    done = subprocess.run([*PROGRAM, "solve", "[a]*.cnf"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stdout) == (10, b"s SATISFIABLE\nv 1 0\n")


def test_serve_says_that_it_does_not_run_on_windows():
    done = subprocess.run([*PROGRAM, "serve", "--port", "0"], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
    assert done.stderr.startswith(b"error: the service does not run on Windows")
