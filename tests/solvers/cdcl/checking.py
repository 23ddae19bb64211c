"""Independent checks of a run: python-sat, an outside proof checker, and the window's fold."""

import io
from array import array

import cdclkit  # noqa: F401 (gives dratify its compiled checker)
import dratify
from pysat.solvers import Minisat22

from viska_sat.events.results import Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.state.search_state import SearchState


class Follower:
    """Folds every batch through `SearchState`, which refuses any event that cannot happen."""

    def __init__(self, cnf, quiet_until=lambda state: 0, keep=False):
        self.state = SearchState(cnf)
        self.words = array("i")
        self._quiet_until, self._keep = quiet_until, keep

    def handle_event(self, event):
        raise AssertionError("a packed handler is served in batches")

    def handle_packed(self, words):
        self.state.apply(words)
        if self._keep:
            self.words += words

    def quiet_until(self):
        return self._quiet_until(self.state)


def binary_as_text(proof):
    words, number, shift, opening = [], 0, 0, True
    for byte in proof:
        if opening:
            words.append({ord("a"): "", ord("d"): "d "}[byte])
            opening = False
            continue
        number |= (byte & 127) << shift
        shift += 7
        if byte < 128:
            opening = number == 0
            words.append("0\n" if opening else f"{'-' * (number & 1)}{number >> 1} ")
            number = shift = 0
    assert opening
    return "".join(words)


def check_refutation(clauses, proof):
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    formula = dratify.parse_dimacs("\n".join([f"p cnf {variables} {len(clauses)}", *lines]))
    result = dratify.check_proof(formula, proof, check_rat=True)
    assert result.ok, result
    assert proof.splitlines()[-1] == "0"


def check_deletions(clauses, proof):
    """Checkers forgive the deletion of a clause that is not there, so this is checked apart."""
    held = {}
    for clause in clauses:
        held[frozenset(clause)] = held.get(frozenset(clause), 0) + 1
    for line in proof.splitlines():
        clause = frozenset(map(int, line.removeprefix("d").split()[:-1]))
        held[clause] = held.get(clause, 0) + (-1 if line[0] == "d" else 1)
        assert held[clause] >= 0, line


def solve_and_check(clauses, switches, seed=0, quiet_until=lambda state: 0):
    """Check the verdict, the model or proof, and every event. Give the statistics."""
    cnf = Cnf.from_lists(clauses)
    proof, follower = io.BytesIO(), Follower(cnf, quiet_until)
    solver = CdclSolver(cnf, follower, switches=switches, seed=seed, proof=proof)
    result = solver.solve()
    with Minisat22() as peer:
        for clause in clauses:
            peer.add_clause(clause)
        assert peer.solve() == isinstance(result, Sat)
    if isinstance(result, Sat):
        model = set(result.assignment.to_dimacs())
        assert len(model) == cnf.num_vars
        assert all(model.intersection(clause) for clause in clauses)
    else:
        check_refutation(clauses, proof.getvalue().decode())
        check_deletions(clauses, proof.getvalue().decode())
    statistics = solver.statistics()
    assert follower.state.result == result
    assert follower.state.counters._asdict().items() <= statistics.items()
    return {**statistics, "satisfiable": isinstance(result, Sat)}
