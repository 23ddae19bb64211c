"""`solve --assume` and `solve --all`."""

import random

import pytest
from pysat.solvers import Solver as Peer

from tests.cli.test_solve import dimacs
from tests.runner.support import TOKEN, serving
from tests.solvers.cdcl.formulas import uniform
from viska_sat.cli.main import main
from viska_sat.solvers.catalogue import SOLVERS

WEATHER = "rain -> wet\nwet -> slippery\n(sun & !rain) | (rain & !sun) | wet\n"
WAYS = [["--solver", name] for name in SOLVERS] + [["--decide", "1"], ["--preset", "plain"]]


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, *options, command="solve"):
        (tmp_path / "in").write_text(text)
        return (main([command, *options, "in"]), *capsys.readouterr())

    return run


def models_in(output):
    words = " ".join(line[2:] for line in output.splitlines() if line.startswith("v "))
    return [list(map(int, part.split())) for part in f" {words}".split(" 0")[:-1]]


@pytest.mark.parametrize("way", WAYS)
def test_the_assumptions_to_blame_are_named(run, way):
    assert run(WEATHER, *way, "--assume", "-slippery,sun", "--assume", "1") == (
        20,
        "s UNSATISFIABLE\nc assumptions to blame: -3 1\nc by name: ¬slippery, rain\n",
        "",
    )
    code, output, _ = run(WEATHER, *way, "--assume", "¬wet")
    assert code == 10 and "c wet = false" in output and "c rain = false" in output
    code, output, _ = run(dimacs([[1], [-1], [2, 3]]), *way, "--assume", "2")
    assert code == 20 and "no assumption is to blame" in output


@pytest.mark.parametrize("way", WAYS)
def test_all_models_are_python_sats(run, way):
    for seed in range(4):
        clauses = [*uniform(random.Random(seed), 6, 12), [6, -6]]
        code, output, _ = run(dimacs(clauses), *way, "--assume", "-2", "--all")
        with Peer(bootstrap_with=clauses) as peer:
            expected = sorted(peer.enum_models([-2]))
        assert sorted(models_in(output)) == expected and code == (10 if expected else 20)
        assert output.count("\ns ") + output.startswith("s ") == 1
        assert output.endswith("there are no more\n")


@pytest.mark.parametrize("encoding", ["tseitin", "plaisted-greenbaum"])
def test_helpers_are_left_out_and_repeat_nothing(run, encoding):
    _, output, _ = run("at_most(2, a, b, c, d) | (a & d)\n", "--cardinality", "sequential",
        "--encoding", encoding, "--all")  # fmt: skip
    models = models_in(output)
    assert len(models) == len(set(map(tuple, models))) == 14 and {*map(len, models)} == {4}


def test_a_number_or_a_limit_ends_the_list(run):
    free = "p cnf 40 0\n"
    code, output, _ = run(free, "--all", "3")
    assert (code, len(models_in(output))) == (10, 3)
    assert output.endswith("c 3 models; there may be more\n")
    code, output, error = run(free, "--all", "--no-model", "--time-limit", "0.5")
    assert code == 10 and output.endswith("there may be more\n") and "0.5 s" in error
    assert run("p cnf 0 0\n", "--all")[1].endswith("v 0\nc 1 model; there are no more\n")


def test_a_service_can_do_the_solving(run, monkeypatch):
    monkeypatch.setenv("VISKA_SAT_TOKEN", TOKEN)
    with serving() as service:
        options = "--connect", service.address, "--assume", "rain"
        assert len(models_in(run(WEATHER, *options, "--all")[1])) == 2
        assert "to blame: 1 -2\n" in run(WEATHER, *options, "--assume", "-wet")[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--assume", "snow"], "cannot assume snow"),
        (["--assume", "0"], "cannot assume 0"),
        (["--assume", "1", "--proof", "out"], "--proof cannot be used with --assume"),
        (["--all", "--proof", "out"], "--proof cannot be used with --all"),
        (["--all", "0"], "not a number of models"),
    ],
)
def test_mistakes_are_named(run, options, message):
    code, output, error = run(WEATHER, *options)
    assert (code, output) == (1, "") and message in error


def test_a_trace_tells_of_assumptions(run):
    output = run(WEATHER, "--explain", "--assume", "rain,-wet", command="trace")[1]
    assert "You assume that rain is true" in output
    assert "There is no model under the assumptions rain and ¬wet." in output
