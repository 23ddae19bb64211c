import pytest

from tests.runner.support import TOKEN, serving
from tests.solvers.textbook.running import DATA, EXAMPLE_SOLVER, events_of
from viska_sat.cli.main import main
from viska_sat.events.kinds import Propagate
from viska_sat.events.packing import pack
from viska_sat.formula.loading import load
from viska_sat.runner.recording import write_recording
from viska_sat.solvers.spec import SolverSpec

LEARNING = DATA / "traces/learning.cnf"
SPEC = SolverSpec("simple-cdcl")


@pytest.fixture
def trace(capsys):
    def run(*words, code=0):
        assert main(["trace", *map(str, words)]) == code
        return capsys.readouterr()

    return run


@pytest.fixture
def recorded(tmp_path):
    def record(change=list):
        problem = load(LEARNING)
        events = change(events_of(problem.cnf, SPEC))
        write_recording(tmp_path / "run.viska", problem, SPEC, [pack(events)])
        return tmp_path / "run.viska"

    return record


@pytest.mark.parametrize("solver", ["dpll", "simple-cdcl"])
def test_prints_the_trace(trace, solver):
    expected = LEARNING.with_suffix(f".{solver}.txt").read_text()
    assert trace(LEARNING, "--solver", solver) == (expected, "")


@pytest.mark.parametrize("solver", ["brute-force", "dpll", "simple-cdcl", "cdcl", EXAMPLE_SOLVER])
def test_line_n_is_step_n_with_or_without_explanations(trace, solver):
    count = len(trace(LEARNING, "--solver", solver).out.splitlines())
    explained = trace(LEARNING, "--solver", solver, "--explain").out.splitlines()
    assert [int(line.split()[0]) for line in explained] == list(range(1, count + 1))
    assert "The formula is satisfiable" in explained[-1]


@pytest.mark.parametrize("options", [[], ["--explain"]])
def test_a_recording_reads_as_its_run(trace, recorded, options):
    assert trace(recorded(), *options) == trace(LEARNING, *options)


def test_an_impossible_event_of_a_recording_is_not_printed(trace, recorded):
    path = recorded(lambda events: [events[0], Propagate(4, True, 1), *events[2:]])
    output, errors = trace(path, code=1)
    assert output == "decide 1\n"
    assert "c2" in errors


def test_a_recording_takes_no_solver(trace, recorded):
    assert "no solver options" in trace(recorded(), "--solver", "dpll", code=1).err


def test_an_impossible_event_of_ones_own_solver_is_an_error(trace, tmp_path):
    (tmp_path / "mine.py").write_text(
        "from viska_sat.events.kinds import Conflict\n"
        "class Mine:\n"
        "    def __init__(self, cnf, handler): self.handler = handler\n"
        "    def solve(self): self.handler.handle_event(Conflict(3))\n"
    )
    output, errors = trace(LEARNING, "--solver", f"{tmp_path / 'mine.py'}:Mine", code=1)
    assert output == ""
    assert "c4" in errors


def test_a_solver_on_a_service_gives_the_same_trace(trace, monkeypatch):
    monkeypatch.setenv("VISKA_SAT_TOKEN", TOKEN)
    with serving() as service:
        assert trace(LEARNING, "--connect", service.address) == trace(LEARNING)
