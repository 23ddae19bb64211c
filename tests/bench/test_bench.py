import csv
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from tests.released.stored import SAMPLES
from viska_sat.bench.journal import Journal
from viska_sat.bench.measuring import measure
from viska_sat.bench.runs import Outcome, Run, Verdict
from viska_sat.bench.scores import Comparison
from viska_sat.cli.main import main
from viska_sat.errors import ViskaError

DATA = Path(__file__).parents[1] / "data"
SAT, UNSAT = DATA / "traces/learning.cnf", DATA / "traces/pigeons.cnf"
SAMPLE = SAMPLES / "bench-results-1.jsonl"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.setenv("VISKA_SAT_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)


def shell(script):
    """A command whose script finds the formula in $0."""
    return f"sh -c {shlex.quote(script)}"


def python(script):
    """A command that every system has."""
    return f'"{sys.executable}" -S -c "import os, sys, time; {script}"'


def bench(*words):
    return main(["bench", *map(str, words)])


def outcome_of(solver, path=SAT, limit=60.0):
    return measure(Run(path.name, "", solver, limit), path)


def csv_rows():
    return list(csv.DictReader(Path("out.csv").read_text().splitlines()))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_our_solvers_in_folders_and_with_proofs(capsys):
    shutil.copy(UNSAT, "Łódź.cnf")
    os.mkdir("my folder")
    shutil.copy(SAT, "my folder")
    options = "--solver cdcl --proofs --jobs 2 --csv out.csv --cactus out.svg"
    assert bench(".", *options.split()) == 0
    assert sorted((row["formula"], row["verdict"]) for row in csv_rows()) == [
        *[("my folder/learning.cnf", "SAT")] * 2,
        *[("Łódź.cnf", "UNSAT")] * 2,
    ]
    assert capsys.readouterr().out.count("2/2") == 2


def test_our_solvers_beside_the_peers(capsys):
    shutil.copy(UNSAT, odd := "=[bold]<a>.cnf")
    shutil.copy(DATA / "inputs/packed.cnf.gz", ".")
    options = "--solver plain --peers --proofs --jobs 2 --csv out.csv --cactus out.svg"
    assert bench(".", "--solver", "dpll --backjumping", *options.split()) == 0
    solvers = ["dpll --backjumping", "plain", "plain +proof"]
    solvers += ["minisat", "minisat -no-pre", "cadical", "kissat"]
    assert [(row["formula"], row["solver"], row["verdict"]) for row in csv_rows()] == [
        (formula, solver, verdict)
        for formula, verdict in [(f"'{odd}", "UNSAT"), ("packed.cnf.gz", "SAT")]
        for solver in solvers
    ]
    table = capsys.readouterr().out
    assert odd in table
    assert table.count("2/2") == len(solvers)
    assert "over that of minisat" in table
    assert {f"{name} (2)" for name in solvers} <= set(
        ElementTree.parse("out.svg").getroot().itertext()
    )
    assert not list(Path("cache/bench").iterdir())


@pytest.mark.parametrize("name", ["satlib-trailer", "powershell", "no-final-zero", "no-header"])
def test_a_strict_solver_is_given_a_file_that_it_can_read(name):
    assert outcome_of("cadical", DATA / f"inputs/{name}.cnf").verdict is Verdict.SAT


def test_a_disagreement_fails_the_bench(capsys):
    assert bench(SAT, "--solver", "cdcl", "--solver", python("print('s UNSATISFIABLE')")) == 1
    output, errors = capsys.readouterr()
    assert "DISPUTED" in output
    assert f'disagree: SAT from cdcl; UNSAT from "{sys.executable}' in errors


@pytest.mark.parametrize(
    ("script", "verdict", "note"),
    [
        ("print('v 1 -2 0'); sys.exit(10)", Verdict.WRONG, "does not satisfy c1"),
        ("print('v 1 -1 0'); sys.exit(10)", Verdict.WRONG, "both values"),
        ("print('s UNSATISFIABLE'); sys.exit(10)", Verdict.ERROR, "both SAT and UNSAT"),
        ("os.write(2, b'no licence'); sys.exit(3)", Verdict.ERROR, "exit code 3: no licence"),
        ("print('s UNKNOWN')", Verdict.UNKNOWN, ""),
    ],
)
def test_answers_are_checked(script, verdict, note):
    outcome = outcome_of(python(script))
    assert outcome.verdict is verdict
    assert note in outcome.note


def test_the_limit_ends_the_solver_and_what_it_started():
    child = "subprocess.Popen([sys.executable, '-S', '-c', 'import time; time.sleep(100)'])"
    script = (
        f"import subprocess; c = {child}; print(c.pid, file=open('pid', 'w'), flush=True); c.wait()"
    )
    limit = 0.5
    while not (Path("pid").exists() and Path("pid").read_text()):  # A busy machine needs longer.
        limit *= 2
        outcome = outcome_of(python(script), limit=limit)
        assert outcome.verdict is Verdict.TIMEOUT
    assert outcome.cpu_seconds < limit <= outcome.wall_seconds < 50
    wait_until(lambda: not is_running(int(Path("pid").read_text())))


def test_peak_memory_is_the_solvers_own():
    assert outcome_of(python("pass")).peak_bytes < 20e6
    assert 60e6 < outcome_of(python("b'x' * 60_000_000")).peak_bytes < 90e6


def test_par2_the_mean_and_the_median_round():
    def outcome(formula, solver, seconds):
        verdict = Verdict.SAT if seconds < 10 else Verdict.TIMEOUT
        return Outcome(Run(formula, "", solver, 10), verdict, seconds)

    times = [("a", "x", 0.9), ("b", "x", 3.9), ("b", "y", 10)]
    times += [("a", "y", 5), ("a", "y", 1.9), ("a", "y", 0.1)]
    score = Comparison([outcome(*row) for row in times]).score("y", baseline="x")
    assert score[1:4] == pytest.approx((1, 21.9, (2 * 20.1 / 4) ** 0.5))


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_bench_leaves_no_solver_and_resumes(how, tmp_path, capsys):
    hangs = shell("test -e pid && exit 10; echo $$ > draft; mv draft pid; exec sleep 100")
    words = [str(SAT), "--solver", shell("echo ran >> log; exit 10"), "--solver", hangs]
    with subprocess.Popen(
        [sys.executable, "-m", "viska_sat", "bench", *words],
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"SAT in" in process.stderr.readline()
        wait_until(Path("pid").exists)
        process.send_signal(how)
        assert b"Traceback" not in process.stderr.read()
    wait_until(lambda: not is_running(int(Path("pid").read_text())))
    assert bench(*words) == 0
    assert "Resuming: 1 of 2" in capsys.readouterr().err
    assert Path("log").read_text() == "ran\n"


def test_a_bench_that_is_killed_takes_its_solver_along(tmp_path):
    script = (
        "print(os.getpid(), file=open('draft', 'w')); os.rename('draft', 'pid'); time.sleep(100)"
    )
    command = [sys.executable, "-m", "viska_sat", "bench", SAT, "--solver", python(script)]
    with subprocess.Popen(command, env={**os.environ, "TMPDIR": str(tmp_path)}) as process:
        try:
            wait_until(Path("pid").exists)
        finally:
            process.kill()
    wait_until(lambda: not is_running(int(Path("pid").read_text())))


def test_a_changed_formula_is_run_again():
    for formula, verdict in [(SAT, "SAT"), (UNSAT, "UNSAT")]:
        shutil.copy(formula, "a.cnf")
        assert bench("a.cnf", "--solver", "dpll", "--results", "r", "--csv", "out.csv") == 0
        assert [row["verdict"] for row in csv_rows()] == [verdict]


def test_results_of_version_1_load_and_a_cut_off_line_is_dropped():
    path = Path("results")
    path.write_bytes(SAMPLE.read_bytes() + b'{"formula": "hal')
    journal = Journal(path)
    assert [outcome.verdict for outcome in journal.done.values()] == ["SAT", "UNSAT"]
    journal.add(added := Outcome(Run("new", "", "cdcl", 1.0), Verdict.TIMEOUT))
    assert list(Journal(path).done.values()) == [*journal.done.values(), added]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("p cnf 1 1\n1 0", "other than bench results"),
        ('{"format": "viska-bench", "version": 2}\n', "version 2"),
        ('{"format": "viska-bench", "version": 1}\n[]\n', "line 2"),
    ],
)
def test_a_file_of_something_else_is_refused_and_left_alone(content, message):
    Path("results").write_text(content)
    with pytest.raises(ViskaError, match=message):
        Journal(Path("results"))
    assert Path("results").read_text() == content


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--solver", "no-such-solver"], "no program on the PATH"),
        (["--solver", "sh 'open"], "cannot read the command"),
        (["--baseline", "dpll"], "not among cdcl"),
        (["--time-limit", "nan"], "--time-limit"),
        (["--jobs", "0"], "--jobs"),
        (["--csv", "missing/out.csv"], "cannot write"),
        (["--csv", "same", "--results", "same"], "of their own"),
        (["missing.cnf"], "no file or folder"),
        (["."], "no .cnf file"),
    ],
)
def test_mistakes_are_refused_before_any_run(options, message, capsys):
    assert bench(SAT, *options) == 1
    assert message in capsys.readouterr().err


def test_a_dask_cluster_finishes_though_a_worker_is_ended_mid_run(tmp_path):
    from distributed import LocalCluster

    # The first run to start hangs, and notes its own process and its stopwatch's.
    solver = shell(
        f"cd {shlex.quote(str(tmp_path))}; if mkdir first; then echo $$ $PPID > draft; "
        'mv draft pids; exec sleep 100; fi; exec minisat "$0"'
    )
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=0, **local) as cluster:
        address = cluster.scheduler_address
        options = "--nthreads 1 --no-nanny --no-dashboard --host 127.0.0.1"
        options += " --dashboard-address 127.0.0.1:0"
        start = [sys.executable, "-m", "distributed.cli.dask_worker", address, *options.split()]
        environment = {**os.environ, "TMPDIR": str(tmp_path)}
        workers = [subprocess.Popen(start, env=environment) for _ in range(2)]
        names = ("learning", "long-jump", "pigeons", "propagation")
        words = [DATA / f"traces/{name}.cnf" for name in names]
        words += ["--solver", solver, "--scheduler", address, "--results", "r"]
        client = subprocess.Popen([sys.executable, "-m", "viska_sat", "bench", *words])
        try:
            wait_until(Path("pids").exists)
            hanging, stopwatch = map(int, Path("pids").read_text().split())
            parent = psutil.Process(stopwatch).ppid()
            next(worker for worker in workers if worker.pid == parent).kill()
            assert client.wait(120) == 0
            wait_until(lambda: not is_running(hanging))
        finally:
            for process in (client, *workers):
                process.kill()
                process.wait()
    rows = map(json.loads, Path("r").read_text().splitlines()[1:])
    assert sorted((row["formula"], row["verdict"]) for row in rows) == [
        ("learning.cnf", "SAT"),
        ("long-jump.cnf", "SAT"),
        ("pigeons.cnf", "UNSAT"),
        ("propagation.cnf", "SAT"),
    ]
