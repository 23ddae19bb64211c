"""A solver to copy and change: `viska-sat FILE --solver examples/my_solver.py:MySolver`."""

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Assignment, Status
from viska_sat.solvers.events import Backtrack, Conflict, Decide, Propagate
from viska_sat.solvers.protocols import EventHandler
from viska_sat.solvers.results import Result, Sat, Unsat


class MySolver:
    """Recursive DPLL that always works on the clause with the fewest free literals."""

    def __init__(self, cnf: Cnf, handler: EventHandler) -> None:
        self.clauses = list(cnf.clauses)
        self.assignment = Assignment([None] * cnf.num_vars)
        self.report = handler.handle_event

    def solve(self) -> Result:
        values = self.assignment.values
        open_clauses = [
            ([lit for lit in clause.lits if values[lit.var_id] is None], number)
            for number, clause in enumerate(self.clauses)
            if clause.eval(self.assignment) is not Status.SATISFIED
        ]
        if not open_clauses:
            return Sat(Assignment(bool(value) for value in values))
        free, number = min(open_clauses, key=lambda pair: len(pair[0]))
        if not free:
            self.report(Conflict(number))
            return Unsat()
        variable, wanted = free[0].var_id, not free[0].negated
        forced = len(free) == 1
        for value in [wanted] if forced else [wanted, not wanted]:
            values[variable] = value
            self.report(Propagate(variable, value, number) if forced else Decide(variable, value))
            if isinstance(result := self.solve(), Sat):
                return result
            values[variable] = None
            self.report(Backtrack(variable))
        return Unsat()
