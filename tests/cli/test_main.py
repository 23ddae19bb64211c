import argparse
import os
import signal
import subprocess
import sys

import pytest

from tests.solvers.textbook.running import DATA
from viska_sat.cli.main import COMMANDS, main
from viska_sat.cli.solver_options import add_solver_arguments, normalised, spec_from
from viska_sat.events.choice import Choice
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import PRESETS, WINDOW_SWITCHES

LEARNING = str(DATA / "traces/learning.cnf")
PROGRAM = [sys.executable, "-m", "viska_sat"]


def spec_of(options, command="solve"):
    parser = argparse.ArgumentParser()
    parser.set_defaults(command=command)
    parser.add_argument("file")
    add_solver_arguments(parser, default="simple-cdcl")
    return spec_from(parser.parse_args(normalised([*options.split(), "f.cnf"])))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", SolverSpec("simple-cdcl")),
        ("--decide -1,3", SolverSpec("simple-cdcl", choices=(Choice(-1), Choice(3)))),
        ("--backjumping", SolverSpec("dpll", {"backjumping": "on"})),
        ("--pure-literals on", SolverSpec("dpll", {"pure-literals": "on"})),
        ("--no-elimination", SolverSpec("cdcl", {"elimination": "off"})),
        ("--elimination=off --seed 4", SolverSpec("cdcl", {"elimination": "off"}, 4)),
        (
            "--restarts luby --preset plain",
            SolverSpec("cdcl", {**PRESETS["plain"].switches, "restarts": "luby"}),
        ),
    ],
)
def test_options_make_a_spec(options, expected):
    assert spec_of(options) == expected


def test_commands_that_show_a_run_start_cdcl_as_the_window_does():
    assert spec_of("--solver cdcl", "trace").switches == WINDOW_SWITCHES
    assert spec_of("--preset everything", "trace").switches == {}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["trace"], "required: FILE"),
        (["slove", LEARNING], "did you mean solve"),
        (["--no-such-option"], "viska-sat view --help"),
        (["missing.cnf"], "missing.cnf"),
        (["trace", LEARNING, "--solver", "minisat"], "there is no solver 'minisat'"),
        (["trace", LEARNING, "--solver", "absent.py:Mine"], "cannot read absent.py"),
        (["trace", LEARNING, "--decide", "1,x"], "no variable is named 'x'"),
        (["trace", LEARNING, "--decide", "-8"], "cannot decide -8"),
        (["trace", LEARNING, "--solver", "dpll", "--restarts", "luby"], "switch of cdcl"),
        (["trace", LEARNING, "--solver", "dpll", "--preset", "plain"], "--preset is for cdcl"),
    ],
)
def test_bad_usage_is_one_line_and_exit_1(words, message, capsys):
    assert main(words) == 1
    output, errors = capsys.readouterr()
    assert (output, errors[:7], errors.count("\n")) == ("", "error: ", 1)
    assert message in errors


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, capsys):
    assert main(["--help"]) == 0
    assert f"\n  {command} " in capsys.readouterr().out
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"usage: viska-sat {command}" in capsys.readouterr().out


def test_a_terminal_without_the_symbols_gets_plain_ones():
    done = subprocess.run(
        [*PROGRAM, "trace", "-", "--explain"],
        input="c var 2 é\np cnf 2 1\n-1 2 0".encode(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
        check=True,
    )
    assert rb"c1 (~x1 | \xe9)" in done.stdout


@pytest.mark.parametrize(("ending", "code"), [("reader leaves", 141), ("Ctrl-C", 130)])
def test_an_endless_trace_ends_quietly(ending, code, tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 60 1\n0\n")
    with subprocess.Popen(
        [*PROGRAM, "trace", tmp_path / "f.cnf", "--solver", "brute-force"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == b"decide 1\n"
        if ending == "Ctrl-C":
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == code


def test_a_full_disk_is_an_error_message():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*PROGRAM, "trace", LEARNING], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"error: No space left on device\n")


def test_solve_imports_nothing_heavy():
    script = f"from viska_sat.cli.main import main; main(['solve', {LEARNING!r}]); import sys; "
    done = subprocess.run(
        [sys.executable, "-c", script + "print(*sys.modules)"], capture_output=True, text=True
    )
    assert "s SATISFIABLE" in done.stdout
    assert not {"numpy", "rich", "msgpack", "dataclasses", "lzma"} & set(done.stdout.split())
