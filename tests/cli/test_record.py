"""`viska-sat record`, as a process where signals matter."""

import os
import signal
import socket
import subprocess

import pytest

from tests.runner.support import (
    ENDLESS,
    TOKEN,
    VISKA,
    all_words,
    count,
    direct_words,
    eventually,
    pigeons,
    serving,
)
from viska_sat.cli.main import main
from viska_sat.events.kinds import Snapshot
from viska_sat.events.packing import unpack
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text
from viska_sat.runner.errors import RecordingCutOff
from viska_sat.runner.recording import RecordingRunner, read_header

FOR_EVER = ["record", "endless.cnf", "--solver", "brute-force", "-o", "run.viska"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("VISKA_SAT_TOKEN", TOKEN)
    (tmp_path / "endless.cnf").write_text(dimacs_text(Problem(ENDLESS.cnf)))
    (tmp_path / "pigeons.cnf").write_text(dimacs_text(Problem(pigeons(4), names={1: "first"})))
    return tmp_path


def assert_is_a_start_of_the_endless_run(reason):
    with RecordingRunner("run.viska").start_solver(ENDLESS) as runner:
        words = all_words(runner)
        with pytest.raises(RecordingCutOff, match=reason):
            runner.try_join()
    start = direct_words(ENDLESS, min(count(words), 2000))
    assert start and words[: len(start)] == start


def test_a_recording_traces_as_its_run_does_wherever_it_was_solved(capsys):
    assert main(["trace", "pigeons.cnf", "--solver", "cdcl"]) == 0
    expected = capsys.readouterr().out
    with serving() as service:
        for where in ([], ["--connect", service.address]):
            assert (
                main(["record", "pigeons.cnf", "--solver", "cdcl", "-o", "run.viska", *where]) == 0
            )
            assert "unsatisfiable" in capsys.readouterr().err
            assert main(["trace", "run.viska"]) == 0
            assert capsys.readouterr().out == expected
            assert read_header("run.viska")[0].names == {1: "first"}


def test_from_conflict_leaves_out_the_steps_before():
    assert main(["record", "pigeons.cnf", "--solver=cdcl", "--from-conflict=9", "-orun.viska"]) == 0
    with RecordingRunner("run.viska").start_solver(ENDLESS) as runner:
        snapshot = next(e for e in unpack(all_words(runner)) if isinstance(e, Snapshot))
    assert snapshot.counters.conflicts == 8


def test_the_size_limit_leaves_a_valid_recording(capsys):
    assert main([*FOR_EVER, "--max-size", "0.0005"]) == 0
    assert "size limit" in capsys.readouterr().err
    assert_is_a_start_of_the_endless_run("size limit")


@pytest.mark.parametrize(
    ("how", "code", "reason"),
    [(signal.SIGINT, 130, "interrupted"), (signal.SIGKILL, -9, "cut off")],
)
def test_an_interrupted_recording_plays(folder, how, code, reason):
    path = folder / "run.viska"
    with subprocess.Popen([*VISKA, *FOR_EVER], stderr=subprocess.PIPE, text=True) as process:
        try:
            eventually(lambda: path.exists() and path.stat().st_size > 500)
        finally:
            process.send_signal(how)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == code
    assert_is_a_start_of_the_endless_run(reason)


def test_a_full_disk_is_an_error_and_keeps_what_was_written():
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    done = subprocess.run([*VISKA, *FOR_EVER], capture_output=True, text=True, preexec_fn=limit)
    assert (done.returncode, done.stderr) == (1, "error: cannot write run.viska: File too large\n")
    assert read_header("run.viska")[0].cnf == ENDLESS.cnf


def test_a_failed_start_keeps_the_older_file(folder, capsys):
    (folder / "run.viska").write_text("older")
    (folder / "mine.py").write_text(
        "class Mine:\n    def __init__(self, *_): pass\n    def solve(self): 1 / 0\n"
    )
    before = {name: (folder / name).read_bytes() for name in os.listdir(folder)}
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        for words, cause in [
            (["--connect", f"127.0.0.1:{reserved.getsockname()[1]}"], "cannot connect"),
            (["--solver", "mine.py:Mine"], "ZeroDivisionError"),
            (["--decide", "99"], "cannot decide"),
            (["-o", "endless.cnf"], "would overwrite"),
            (["-o", "no/folder.viska"], "cannot write"),
        ]:
            assert main([*FOR_EVER, *words]) == 1
            assert cause in capsys.readouterr().err
    assert {name: (folder / name).read_bytes() for name in before} == before


def test_an_impossible_event_ends_the_recording_and_is_kept(folder, capsys):
    (folder / "mine.py").write_text(
        "from viska_sat.events.kinds import Decide, Propagate\n"
        "class Mine:\n"
        "    def __init__(self, cnf, handler): self.handler = handler\n"
        "    def solve(self):\n"
        "        self.handler.handle_event(Decide(19, True))\n"
        "        while True: self.handler.handle_event(Propagate(0, True, 0))\n"
    )
    assert main(["record", "pigeons.cnf", "--solver", "mine.py:Mine", "-o", "run.viska"]) == 1
    assert "run.viska holds the run up to there" in capsys.readouterr().err
    (folder / "mine.py").unlink()
    assert main(["trace", "run.viska"]) == 1
    assert "not unit" in capsys.readouterr().err
