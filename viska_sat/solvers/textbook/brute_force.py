"""Brute force: try every full assignment until one satisfies the formula."""

from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Eval
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Unsat
from viska_sat.formula.types import Status
from viska_sat.solvers.arguments import Formula
from viska_sat.solvers.textbook.solver import TextbookSolver
from viska_sat.solvers.textbook.trail import Trail


class BruteForceSolver(TextbookSolver):
    def __init__(
        self,
        cnf: Formula,
        handler: EventHandler | None = None,
        *,
        choices: Iterable[Choice] = (),
        polarity: bool = True,
        order: Iterable[int | str] = (),
    ) -> None:
        super().__init__("brute-force", cnf, handler, choices, polarity=polarity, order=order)

    def _search(self) -> Result:
        trail = Trail(self.cnf, self.handler, self.choices, self.conventions)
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
