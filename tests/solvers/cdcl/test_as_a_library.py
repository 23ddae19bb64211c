"""Lists in, a model out; limits, interruption, and running out of things."""

import io
import subprocess
import sys
import threading

import pytest

from tests.solvers.cdcl.checking import binary_as_text, check_refutation
from tests.solvers.cdcl.formulas import pigeons, veiled_pigeons
from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.results import Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.lists import solve


def test_lists_give_a_model_or_none():
    assert solve([[1, 2], [-1]]) == [-1, 2]
    assert solve(iter([(1,), (-1,)])) is None
    assert solve([[]]) is None
    assert solve([]) == []
    assert [abs(literal) for literal in solve([[-2]], num_vars=3)] == [1, 2, 3]


@pytest.mark.parametrize("clauses", [[[1, 0]], [["x"]], [1, 2], [[1.5]], [[2**40]]])
def test_what_is_no_formula_is_refused(clauses):
    with pytest.raises(ViskaError, match="clause 1"):
        solve(clauses)


def test_a_choice_outside_the_formula_is_refused():
    with pytest.raises(ViskaError, match="cannot decide -3"):
        CdclSolver(Cnf.from_lists([[1, 2]]), choices=[Choice(-3)])


def test_limits():
    solver = CdclSolver(Cnf.from_lists(veiled_pigeons(12)), conflict_limit=123)
    with pytest.raises(LimitReached, match="123 conflicts"):
        solver.solve()
    assert solver.statistics()["conflicts"] == 123
    with pytest.raises(LimitReached, match=r"0\.05 s"):
        solve(veiled_pigeons(14), time_limit=0.05)


def test_solving_again_gives_the_same_run_and_leaves_the_formula_alone():
    cnf = Cnf.from_lists(pigeons(6))
    solver = CdclSolver(cnf)
    runs = [(solver.solve(), solver.statistics()) for _ in range(2)]
    assert runs[0] == runs[1]
    assert cnf == Cnf.from_lists(pigeons(6))


def test_threads_do_not_disturb_each_other():
    solvers = [CdclSolver(Cnf.from_lists(pigeons(7))) for _ in range(3)]
    threads = [threading.Thread(target=solver.solve) for solver in solvers[1:]]
    for thread in threads:
        thread.start()
    assert solvers[0].solve() == Unsat()
    for thread in threads:
        thread.join()
    assert solvers[0].statistics() == solvers[1].statistics() == solvers[2].statistics()


@pytest.mark.parametrize("switches", [{}, {"elimination": "off", "root-simplification": "off"}])
def test_long_chains_and_wide_clauses(switches):
    size = 70_000
    chain = [[-v, v + 1] for v in range(1, size)]
    assert solve([*chain, [-size, -1], [1, size + 1]], switches=switches)[0] == -1
    wide = [list(range(-1, -size, -1)), list(range(1, size))]
    assert len({literal > 0 for literal in solve(wide, switches=switches)}) == 2


def test_the_binary_proof_is_the_text_proof():
    # Spread out, so that literals take one to three bytes.
    clauses = [[literal * abs(literal) * 9 for literal in clause] for clause in pigeons(7)]
    text, binary = io.BytesIO(), io.BytesIO()
    CdclSolver(Cnf.from_lists(clauses), proof=text).solve()
    CdclSolver(Cnf.from_lists(clauses), proof=binary, binary_proof=True).solve()
    assert len(binary.getvalue()) > 2**16
    assert binary_as_text(binary.getvalue()) == text.getvalue().decode()
    check_refutation(clauses, text.getvalue().decode())
    with pytest.raises(AssertionError):
        check_refutation(clauses[1:], text.getvalue().decode())


def python(code):
    start = "import viska_sat.solvers.cdcl.solver\nfrom viska_sat.solvers.lists import solve\n"
    done = subprocess.run([sys.executable], input=start + code, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_ctrl_c_is_a_keyboard_interrupt():
    assert "stopped [1]" in python(f"""
import signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    solve({veiled_pigeons(14)})
except KeyboardInterrupt:
    print("stopped", solve([[1]]))
""")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
@pytest.mark.parametrize("hungry", ["[[90_000_000]]", veiled_pigeons(30)], ids=["at once", "later"])
def test_running_out_of_memory_is_an_error_that_can_be_survived(hungry):
    assert "out of memory after" in python(f"""
import resource
from viska_sat.errors import ViskaError
clauses = {hungry}
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**22, used + 2**22))
try:
    solve(clauses, switches={{"deletion": "none"}})
except ViskaError as error:
    print(error)
assert solve([[1]]) == [1]
""")
