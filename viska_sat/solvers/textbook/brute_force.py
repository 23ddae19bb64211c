"""Brute force: try every full assignment until one satisfies the formula."""

from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Eval, Finish
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Status
from viska_sat.solvers.textbook.trail import Trail


class BruteForceSolver:
    def __init__(
        self, cnf: Cnf, handler: EventHandler | None = None, *, choices: Iterable[Choice] = ()
    ) -> None:
        self.cnf = cnf
        self.handler = handler
        self.choices = tuple(choices)

    def solve(self) -> Result:
        trail = Trail(self.cnf, self.handler, self.choices)
        result = self._search(trail)
        trail.report(Finish(result))
        return result

    def _search(self, trail: Trail) -> Result:
        untried: set[int] = set()  # The other values of the decisions on the trail.
        while True:
            while not trail.is_full():
                literal = trail.next_decision()
                untried.add(-literal)
                trail.decide(literal)

            status = self.cnf.eval(trail.assignment)
            trail.report(Eval(status))
            if status is Status.SATISFIED:
                return trail.model()

            # Go back to the latest decision that has a value left to try.
            while trail.literals:
                other = -trail.backtrack()
                if other in untried:
                    untried.remove(other)
                    trail.decide(other)
                    break
            else:
                return Unsat()
