import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.profiling.planted import hidden_pigeons
from tests.views.moments import random_problem
from viska_sat.cli.main import main
from viska_sat.formula.writing import dimacs_text

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture
def profile(tmp_path, capsys):
    def run(text, *options):
        (tmp_path / "in.cnf").write_text(text, encoding="utf-8")
        return (main(["profile", str(tmp_path / "in.cnf"), *options]), *capsys.readouterr())

    return run


def test_the_json_is_as_in_its_sample(profile):
    """The one conflict is c6, and is resolved with c5 and c4."""
    text = (DATA / "traces/learning.cnf").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("c")]
    lines[1:1], lines[6:6] = ["c start"], ["c middle"]
    code, out, _ = profile("\n".join(lines), "--json", "--solver", "simple-cdcl")
    assert (code, json.loads(out)) == (0, json.loads((DATA / "profile-v1.json").read_bytes()))


def test_the_table_and_the_json_name_the_planted_part(profile):
    problem, planted = hidden_pigeons("random", 2958, 6, 0, 1)
    _, out, _ = profile(dimacs_text(problem))
    assert "in.cnf: unsatisfiable after" in out and "of 3,000 variables." in out
    assert out.splitlines()[3].split()[2:4] == ["42", "133"]
    answer = json.loads(profile(dimacs_text(problem), "--json")[1])
    assert set(answer["groups"][0]["variables"]) == planted
    assert {each["variable"] for each in answer["variables"][:42]} == planted
    assert set(map(abs, problem.cnf.signed_clause(answer["clauses"][0]["clause"] - 1))) <= planted
    for key in ("variables", "clauses", "groups"):
        shares = [each["share"] for each in answer[key]]
        assert shares == sorted(shares, reverse=True) and sum(shares) == pytest.approx(1)


@pytest.mark.parametrize("solver", ["cdcl", "dpll", "brute-force"])
def test_a_limit_ends_the_solve_but_not_the_answer(profile, solver):
    code, out, _ = profile(
        dimacs_text(random_problem(300)), "--solver", solver, "--conflict-limit", "20"
    )
    assert code == 0 and "no verdict" in out and "after 20 conflicts" in out
    assert "of the work was on" in out


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_ctrl_c_ends_the_solve_but_not_the_answer(tmp_path):
    (tmp_path / "in.cnf").write_text(dimacs_text(random_problem(600)))
    # The solver says when it is well under way.
    script = (
        "import signal, sys; from viska_sat.cli import limits, main\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"  # A background job ignores it.
        "limits.ProgressLine.is_due = lambda self: True\n"
        "limits.ProgressLine.show = lambda self, text: print(text, file=sys.stderr, flush=True)\n"
        "sys.exit(main.main(['profile', 'in.cnf', '--json']))"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, **pipes) as process:
        next(line for line in process.stderr if not line.startswith("0 "))
        process.send_signal(signal.SIGINT)
        out, errors = process.communicate(timeout=60)
    assert process.returncode == 0 and "interrupted" in errors and json.loads(out)["groups"]


@pytest.mark.parametrize("text", ["p cnf 0 0\n", "p cnf 2 1\n1 2 0\n", "p cnf 1 1\n0\n"])
def test_a_run_without_work_says_so(profile, text):
    assert "no work to share out" in profile(text)[1]
    answer = json.loads(profile(text, "--json")[1])
    assert answer["variables"] == answer["groups"] == []


def test_assumptions_are_a_group_of_their_own(profile):
    options = "--assume", "a,-c", "--json", "--solver", "simple-cdcl"
    _, out, errors = profile("!a | b\n!b | c\nd | e\n", *options)
    names = {group["name"] for group in json.loads(out)["groups"]}
    assert "unsatisfiable" in errors and names == {
        "assumptions",
        "line 1: !a | b",
        "line 2: !b | c",
    }


def test_a_formula_that_simplification_refutes_is_searched_for_its_profile(profile):
    problem, planted = hidden_pigeons("chain", 2000, 4, 0, 1)
    _, out, errors = profile(dimacs_text(problem), "--json")
    assert "the profile of a search without it" in errors
    assert set(json.loads(out)["groups"][0]["variables"]) == planted
