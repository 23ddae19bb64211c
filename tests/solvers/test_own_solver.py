import pytest

from tests.solvers.textbook.running import EXAMPLE_SOLVER, events_of, is_satisfiable, random_formula
from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.packing import pack
from viska_sat.events.results import Sat, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.catalogue import check_spec, make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState

CNF = Cnf.from_lists([[1, 2], [-1]])
TEMPLATE = """\
from viska_sat.formula.types import Assignment
from viska_sat.events.kinds import Finish
from viska_sat.events.results import Sat, Unsat
class Mine:
    def __init__(self, cnf, handler):
        self.handler = handler
    def solve(self):
        {}
"""


@pytest.fixture
def own(tmp_path):
    def write(source, name="Mine"):
        (tmp_path / "mine.py").write_text(source)
        return SolverSpec(f"{tmp_path / 'mine.py'}:{name}")

    return write


def test_the_example_is_right_and_every_step_of_it_is_possible():
    for seed in range(60):
        cnf = random_formula(seed)
        events = events_of(cnf, SolverSpec(EXAMPLE_SOLVER))
        assert isinstance(events[-1].result, Sat) == is_satisfiable(cnf)
        state = SearchState(cnf)
        state.apply(pack(events))
        assert state.step == len(events)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return {}[3]", r"mine.py, line 8: KeyError: 3"),
        ("return (", r"mine.py, line 8: SyntaxError"),
        ("raise SystemExit(2)", r"line 8: SystemExit"),
        ("return self.solve()", r"line 8: RecursionError"),
        ("return True", r"must return Sat\(Assignment\(...\)\) or Unsat\(\), not True"),
        ("return Sat(Assignment([False, None]))", "a value to each of the 2 variables"),
        ("return Sat(Assignment([True, True]))", "leaves c2 false"),
        (
            "self.handler.handle_event(Finish(Unsat())); return Sat(Assignment([False, True]))",
            "another result than it reported",
        ),
    ],
)
def test_a_mistake_is_named(own, body, message):
    with pytest.raises(ViskaError, match=message):
        make_solver(CNF, own(TEMPLATE.format(body))).solve()


def test_a_wrong_class_name_lists_the_right_ones(own):
    with pytest.raises(ViskaError, match=r"no class 'Yours' .* it has Mine"):
        make_solver(CNF, own(TEMPLATE.format("pass"), "Yours"))


def test_a_wrong_constructor_is_told_the_right_one(own):
    with pytest.raises(ViskaError, match=r"Mine\(cnf, handler\)"):
        make_solver(CNF, own("class Mine:\n    def solve(self): ..."))


def test_finish_is_reported_once_and_an_edit_takes_effect(own):
    reporting = own(TEMPLATE.format("self.handler.handle_event(Finish(Unsat())); return Unsat()"))
    assert [event.result for event in events_of(CNF, reporting)] == [Unsat()]
    silent = own(TEMPLATE.format("return Sat(Assignment([False, True]))"))
    assert [type(event.result) for event in events_of(CNF, silent)] == [Sat]


def test_the_handlers_error_passes_unchanged():
    class Gone:
        def handle_event(self, event):
            raise BrokenPipeError

    with pytest.raises(BrokenPipeError):
        make_solver(CNF, SolverSpec(EXAMPLE_SOLVER), Gone()).solve()


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (SolverSpec("dpl"), "no solver 'dpl'; choose brute-force"),
        (SolverSpec("mine.py"), "name the class too"),
        (SolverSpec("dpll", {"restarts": "luby"}), "switch of cdcl"),
        (SolverSpec("dpll", choices=(Choice(-3),)), "cannot decide -3"),
        (SolverSpec(seed=-1), "seed"),
        (SolverSpec("mine.py:Mine", choices=(Choice(1),)), "takes no switches"),
    ],
)
def test_a_spec_that_cannot_run_is_refused(spec, message):
    with pytest.raises(ViskaError, match=message):
        check_spec(spec, CNF)
