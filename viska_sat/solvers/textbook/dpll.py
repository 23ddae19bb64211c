"""DPLL: decide, propagate, and on a conflict try the other value of the latest decision.

Textbooks write it as a recursion. Here the trail is the stack, so that any depth will do.
Literals are signed numbers: 3 is x₃, and -3 is ¬x₃.
"""

from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import BranchSkipped, Eval
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Unsat
from viska_sat.formula.types import Status
from viska_sat.solvers.arguments import Formula
from viska_sat.solvers.textbook.solver import TextbookSolver
from viska_sat.solvers.textbook.unit_propagation import PropagatingTrail


class DpllSolver(TextbookSolver):
    def __init__(
        self,
        cnf: Formula,
        handler: EventHandler | None = None,
        *,
        choices: Iterable[Choice] = (),
        polarity: bool = True,
        order: Iterable[int | str] = (),
        decisions: str = "ordered",
        pure_literals: bool = False,
        backjumping: bool = False,
    ) -> None:
        super().__init__(
            "dpll",
            cnf,
            handler,
            choices,
            polarity=polarity,
            order=order,
            decisions=decisions,
            pure_literals=pure_literals,
            backjumping=backjumping,
        )

    def _search(self) -> Result:
        self.trail = PropagatingTrail(self.cnf, self.handler, self.choices, self.conventions)
        trail = self.trail
        # For each decision that is a second try: the decisions to blame for the first one failing.
        self.second_tries: dict[int, set[int]] = {}
        while True:
            conflict = trail.propagate()
            if conflict is not None:
                if not self._try_other_branch(conflict):
                    return Unsat()
                continue
            if self.conventions.pure_literals:
                trail.assign_pure_literals()
            if trail.is_full():
                model = trail.model()
                trail.report(Eval(Status.SATISFIED))
                return model
            trail.decide(trail.next_decision())

    def _try_other_branch(self, conflict: int) -> bool:
        """Undo up to a decision whose other value is worth a try, and try it. False if none is."""
        trail, backjumping = self.trail, self.conventions.backjumping
        blamed = self._decisions_behind(conflict) if backjumping else set()
        while trail.literals:
            is_decision = trail.is_decision(trail.literals[-1])
            literal = trail.backtrack()
            if not is_decision:
                continue
            matters = not backjumping or literal in blamed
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
