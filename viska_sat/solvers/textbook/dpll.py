"""DPLL: decide, propagate, and on a conflict try the other value of the latest decision.

Textbooks write it as a recursion. Here the trail is the stack, so that any depth will do.
Literals are signed numbers: 3 is x₃, and -3 is ¬x₃.
"""

from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import BranchSkipped, Eval, Finish, PureLiteral
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Status
from viska_sat.solvers.textbook.unit_propagation import PropagatingTrail


class DpllSolver:
    def __init__(
        self,
        cnf: Cnf,
        handler: EventHandler | None = None,
        *,
        pure_literals: bool = False,
        backjumping: bool = False,
        choices: Iterable[Choice] = (),
    ) -> None:
        self.cnf = cnf
        self.handler = handler
        self.pure_literals = pure_literals
        self.backjumping = backjumping
        self.choices = tuple(choices)

    def solve(self) -> Result:
        self.trail = PropagatingTrail(self.cnf, self.handler, self.choices)
        # For each decision that is a second try: the decisions to blame for the first one failing.
        self.second_tries: dict[int, set[int]] = {}
        result = self._search()
        self.trail.report(Finish(result))
        return result

    def _search(self) -> Result:
        trail = self.trail
        while True:
            conflict = trail.propagate()
            if conflict is not None:
                if not self._try_other_branch(conflict):
                    return Unsat()
                continue
            if self.pure_literals:
                self._assign_pure_literals()
            if trail.is_full():
                model = trail.model()
                trail.report(Eval(Status.SATISFIED))
                return model
            trail.decide(trail.next_decision())

    def _try_other_branch(self, conflict: int) -> bool:
        """Undo up to a decision whose other value is worth a try, and try it. False if none is."""
        trail = self.trail
        blamed = self._decisions_behind(conflict) if self.backjumping else set()
        while trail.literals:
            is_decision = trail.level > 0 and trail.literals[-1] == trail.decisions[-1]
            literal = trail.backtrack()
            if not is_decision:
                continue
            matters = not self.backjumping or literal in blamed
            blamed.discard(literal)
            if literal in self.second_tries:
                # Both values have failed, so the fault lies with earlier decisions.
                blamed_first = self.second_tries.pop(literal)
                if matters:
                    blamed |= blamed_first
            elif matters:
                self.second_tries[-literal] = blamed
                trail.decide(-literal)
                return True
            else:
                trail.report(BranchSkipped(abs(literal) - 1))
        return False

    def _decisions_behind(self, conflict: int) -> set[int]:
        """Follow the reasons back from a false clause to the decisions that it rests on."""
        trail = self.trail
        causes = {-literal for literal in trail.clauses[conflict]}
        for literal in reversed(trail.literals):
            if literal in causes and literal in trail.reason_of:
                causes.update(-other for other in trail.clauses[trail.reason_of[literal]])
        return causes.intersection(trail.decisions)

    def _assign_pure_literals(self) -> None:
        """A literal whose negation is in no open clause can only help, so make it true."""
        trail = self.trail
        found = True
        while found:
            found = False
            for variable in filter(trail.is_free, range(1, self.cnf.num_vars + 1)):
                positive, negative = trail.is_wanted(variable), trail.is_wanted(-variable)
                if positive != negative:
                    trail.push(variable if positive else -variable)
                    trail.report(PureLiteral(variable - 1, positive))
                    found = True
