"""Conflict-driven clause learning, with nothing else: no scores, restarts or deletion.

Each conflict teaches a clause, which sends the search back as far as it can and is unit there.
Literals are signed numbers: 3 is x₃, and -3 is ¬x₃.
"""

from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import BacktrackTo, LearntClause, Resolve, RootConflict
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Unsat
from viska_sat.formula.types import Clause, ClauseMeta, Lit
from viska_sat.solvers.arguments import Formula
from viska_sat.solvers.textbook.learning_schemes import unfinished
from viska_sat.solvers.textbook.solver import TextbookSolver
from viska_sat.solvers.textbook.unit_propagation import PropagatingTrail


class SimpleCdclSolver(TextbookSolver):
    def __init__(
        self,
        cnf: Formula,
        handler: EventHandler | None = None,
        *,
        choices: Iterable[Choice] = (),
        polarity: bool = True,
        order: Iterable[int | str] = (),
        decisions: str = "ordered",
        learning: str = "first-uip",
        pure_literals: bool = False,
    ) -> None:
        super().__init__(
            "simple-cdcl",
            cnf,
            handler,
            choices,
            polarity=polarity,
            order=order,
            decisions=decisions,
            learning=learning,
            pure_literals=pure_literals,
        )

    def _search(self) -> Result:
        self.trail = PropagatingTrail(self.cnf, self.handler, self.choices, self.conventions)
        trail = self.trail
        while True:
            conflict = trail.propagate()
            if conflict is None:
                if self.conventions.pure_literals:
                    trail.assign_pure_literals()
                if trail.is_full():
                    return trail.model()
                trail.decide(trail.next_decision())
            elif trail.level == 0:
                trail.report(RootConflict())
                return Unsat()
            else:
                self._learn_and_jump(self._analyse(conflict))

    def _analyse(self, conflict: int) -> list[int]:
        """Resolve backwards along the trail until the learning scheme is content.

        By default that is when one literal of this level is left: the first UIP. Every literal of
        the clause stays false throughout.
        """
        trail, scheme = self.trail, self.conventions.learning
        clause = set(trail.clauses[conflict])
        latest_first = filter(trail.reason_of.__contains__, reversed(trail.literals))
        while unfinished(scheme, clause, trail.level, trail.level_of.get, trail.is_decision):
            pivot = next(literal for literal in latest_first if -literal in clause)
            reason = trail.reason_of[pivot]
            clause = clause.union(trail.clauses[reason]) - {pivot, -pivot}
            resolvent = Clause.from_dimacs(sorted(clause, key=abs))
            trail.report(Resolve(Lit.from_dimacs(pivot), reason, resolvent))
        return sorted(clause, key=abs)

    def _learn_and_jump(self, clause: list[int]) -> None:
        """Go back to the highest level among the clause's other literals, where it is unit."""
        trail = self.trail
        levels = {trail.level_of[-literal] for literal in clause}
        meta = ClauseMeta(trail.add_clause(clause), glue=len(levels - {0}))
        trail.report(LearntClause(Clause.from_dimacs(clause, meta)))

        target = max(levels - {trail.level}, default=0)
        while trail.level > target:
            trail.pop()
        trail.report(BacktrackTo(target))
