import json
import os
import signal
import subprocess
import sys

import pytest

from tests.runner.support import TOKEN, serving
from tests.solvers.cdcl.checking import binary_as_text, check_refutation
from tests.solvers.cdcl.formulas import pigeons, veiled_pigeons
from viska_sat.cli.main import main
from viska_sat.solvers.catalogue import SOLVERS

COMMAND = [sys.executable, "-m", "viska_sat", "solve"]


def dimacs(clauses):
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = (" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)


@pytest.fixture
def solve(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(clauses, *options):
        (tmp_path / "in.cnf").write_text(dimacs(clauses))
        return (main(["solve", "in.cnf", *options]), *capsys.readouterr())

    return run


@pytest.mark.parametrize("solver", SOLVERS)
def test_competition_output(solve, solver):
    assert solve([[1, 2], [-1]], "--solver", solver) == (10, "s SATISFIABLE\nv -1 2 0\n", "")
    assert solve(pigeons(2), "--solver", solver) == (20, "s UNSATISFIABLE\n", "")


def test_a_long_model_is_wrapped_or_left_out(solve):
    units = [[-v] for v in range(1, 101)]
    lines = solve(units)[1].splitlines()[1:]
    assert all(line.startswith("v ") and len(line) <= 80 for line in lines)
    assert [int(word) for line in lines for word in line.split()[1:]] == [*range(-1, -101, -1), 0]
    assert solve(units, "--no-model")[:2] == (10, "s SATISFIABLE\n")


def test_proofs(solve, tmp_path):
    assert solve(pigeons(5), "--proof", "text")[0] == 20
    assert solve(pigeons(5), "--proof", "binary", "--binary-proof")[0] == 20
    text = (tmp_path / "text").read_text()
    check_refutation(pigeons(5), text)
    assert binary_as_text((tmp_path / "binary").read_bytes()) == text
    assert solve(pigeons(5), "--proof", "-")[1] == text + "s UNSATISFIABLE\n"


@pytest.mark.parametrize("solver", SOLVERS)
def test_limits_and_statistics(solve, solver, tmp_path):
    options = ("--solver", solver, "--stats", "--stats-json", "stats.json")
    code, out, err = solve(veiled_pigeons(14), "--conflict-limit", "7", *options)
    assert (code, out.splitlines()[0]) == (0, "s UNKNOWN")
    assert "7 conflicts" in err
    assert ["c", "conflicts", "7"] in [line.split() for line in out.splitlines()]
    statistics = json.loads((tmp_path / "stats.json").read_text())
    expected = {"version": 1, "result": "UNKNOWN", "solver": solver, "conflicts": 7}
    assert statistics.items() >= expected.items()
    assert solve(veiled_pigeons(14), "--solver", solver, "--time-limit", "0.05")[:2] == (
        0,
        "s UNKNOWN\n",
    )


def test_no_verdict_leaves_an_older_proof_as_it_was(solve, tmp_path):
    (tmp_path / "proof").write_text("old")
    assert solve(veiled_pigeons(12), "--proof", "proof", "--conflict-limit", "3000")[0] == 0
    assert sorted(os.listdir()) == ["in.cnf", "proof"]
    assert (tmp_path / "proof").read_text() == "old"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--proof", "in.cnf"], "would overwrite in.cnf"),
        (["--proof", "out", "--stats-json", "./out"], "would overwrite out"),
        (["--proof", "missing/proof"], "cannot write missing/proof"),
        (["--proof", "proof", "--solver", "dpll"], "needs --solver cdcl"),
        (["--binary-proof"], "needs --proof"),
        (["--time-limit", "nan"], "not a number of seconds"),
        (["--conflict-limit", "-1"], "not a whole number"),
        (["--decide", "99"], "cannot decide 99"),
    ],
)
def test_refusals(solve, options, message):
    code, out, err = solve(pigeons(2), *options)
    assert (code, out) == (1, "")
    assert message in err
    assert os.listdir() == ["in.cnf"]


@pytest.mark.parametrize("holes", [4, 8])
def test_a_full_disk_is_an_error_and_leaves_no_short_proof(tmp_path, holes):
    import resource

    done = subprocess.run(
        [*COMMAND, "-", "--proof", tmp_path / "proof"],
        input=dimacs(pigeons(holes)),
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)),
    )
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("error: cannot write")
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_terminal_shows_progress_and_a_signal_gives_unknown(tmp_path, number):
    import pty

    (tmp_path / "in.cnf").write_text(dimacs(veiled_pigeons(14)))
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [*COMMAND, tmp_path / "in.cnf"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        try:
            assert b" conflicts, " in os.read(screen, 200)
        finally:
            process.send_signal(number)
        assert process.communicate(timeout=30)[0] == b"s UNKNOWN\n"
    os.close(screen)
    assert process.returncode == 0


def test_the_time_limit_covers_loading():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "-", "--time-limit", "0.1"], **pipes) as process:
        assert process.stdout.read() == b"s UNKNOWN\n"
    assert process.returncode == 0


def test_nothing_heavy_is_imported():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "-"]
    done = subprocess.run(command, input="p cnf 1 1\n1 0\n", capture_output=True, text=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 10
    assert "viska_sat.solvers.cdcl.main_loop" in imported
    assert not imported & {"numpy", "rich", "msgpack", "dataclasses", "json"}


def test_solving_on_a_service(solve, monkeypatch):
    monkeypatch.setenv("VISKA_SAT_TOKEN", TOKEN)
    with serving() as service:
        there = ("--connect", service.address)
        for solver in ("cdcl", "dpll"):
            assert (
                solve([[1, 2], [-1]], "--solver", solver, *there)[1] == "s SATISFIABLE\nv -1 2 0\n"
            )
        for limit in ([], ["--conflict-limit", "50"]):
            here, remote = (solve(pigeons(6), "--stats", *limit, *place) for place in ((), there))
            assert here[0] == remote[0] == (0 if limit else 20)
            conflicts = next(line for line in here[1].splitlines() if "conflicts" in line)
            assert conflicts in remote[1]
        assert "sends no proof" in solve(pigeons(2), "--proof", "proof", *there)[2]
