"""A solver to copy and change: `viska-sat FILE --solver examples/my_solver.py:MySolver`."""

import viska_sat as sat
from viska_sat import Backtrack, Conflict, Decide, Propagate, Sat, Unsat


class MySolver:
    """Recursive DPLL that always works on the clause with the fewest free literals."""

    def __init__(self, cnf: sat.Cnf, handler: sat.EventHandler) -> None:
        self.clauses = list(cnf.clauses)
        self.assignment = sat.Assignment([None] * cnf.num_vars)
        self.report = handler.handle_event

    def solve(self) -> Sat | Unsat:
        values = self.assignment.values
        # For each clause that is not yet satisfied: its free literals, and its number.
        open_clauses = [
            ([lit for lit in clause.lits if values[lit.var_id] is None], number)
            for number, clause in enumerate(self.clauses)
            if clause.eval(self.assignment) is not sat.Status.SATISFIED
        ]
        if not open_clauses:
            return Sat(sat.Assignment(bool(value) for value in values))
        free, number = min(open_clauses, key=lambda pair: len(pair[0]))
        if not free:  # Every literal of the clause is false.
            self.report(Conflict(number))
            return Unsat()

        # A unit clause leaves one value to try; else guess, and if that fails try the other.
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
