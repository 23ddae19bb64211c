"""Conflict-driven clause learning, with nothing else: no scores, restarts or deletion.

Each conflict teaches a clause, which sends the search back as far as it can and is unit there.
Literals are signed numbers: 3 is x₃, and -3 is ¬x₃.
"""

from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import BacktrackTo, Finish, LearntClause, Resolve, RootConflict
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Result, Unsat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Clause, ClauseMeta, Lit
from viska_sat.solvers.textbook.unit_propagation import PropagatingTrail


class SimpleCdclSolver:
    def __init__(
        self, cnf: Cnf, handler: EventHandler | None = None, *, choices: Iterable[Choice] = ()
    ) -> None:
        self.cnf = cnf
        self.handler = handler
        self.choices = tuple(choices)

    def solve(self) -> Result:
        self.trail = PropagatingTrail(self.cnf, self.handler, self.choices)
        result = self._search()
        self.trail.report(Finish(result))
        return result

    def _search(self) -> Result:
        trail = self.trail
        while True:
            conflict = trail.propagate()
            if conflict is None:
                if trail.is_full():
                    return trail.model()
                trail.decide(trail.next_decision())
            elif trail.level == 0:
                trail.report(RootConflict())
                return Unsat()
            else:
                self._learn_and_jump(self._analyse(conflict))

    def _analyse(self, conflict: int) -> list[int]:
        """Resolve backwards along the trail until one literal of this level is left: the first UIP.

        Every literal of the clause stays false throughout.
        """
        trail = self.trail
        clause = set(trail.clauses[conflict])
        latest_first = reversed(trail.literals)
        while sum(trail.level_of[-literal] == trail.level for literal in clause) > 1:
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
