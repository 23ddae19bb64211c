"""Unit propagation for the textbook solvers: always from the lowest-numbered clause.

A textbook scans all clauses after each assignment. Counting finds the same clause sooner: a clause
is unit or false exactly when no literal of it is true and at most one is not false. Every such
clause is in a heap, since `push` and `pop` both add the clauses that they bring into that state.
"""

from collections import defaultdict
from collections.abc import Iterable
from heapq import heappop, heappush

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Conflict, Propagate, PureLiteral
from viska_sat.events.protocols import EventHandler
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.textbook.conventions import Conventions
from viska_sat.solvers.textbook.decision_rules import next_literal
from viska_sat.solvers.textbook.trail import Trail


class PropagatingTrail(Trail):
    """A trail that knows the clauses, and which of them forced each literal."""

    def __init__(
        self,
        cnf: Cnf,
        handler: EventHandler | None,
        choices: Iterable[Choice],
        conventions: Conventions,
    ) -> None:
        super().__init__(cnf, handler, choices, conventions)
        self.clauses: list[list[int]] = []
        #: For each propagated literal, the clause that forced it.
        self.reason_of: dict[int, int] = {}
        self._clauses_with: defaultdict[int, list[int]] = defaultdict(list)
        self._true_count: list[int] = []
        self._not_false_count: list[int] = []
        self._candidates: list[int] = []
        for clause in cnf.signed_clauses():
            self.add_clause(clause)

    def add_clause(self, clause: list[int]) -> int:
        clause_id = len(self.clauses)
        self.clauses.append(clause)
        true = false = 0
        for literal in clause:
            self._clauses_with[literal].append(clause_id)
            true += literal in self.level_of
            false += -literal in self.level_of
        self._true_count.append(true)
        self._not_false_count.append(len(clause) - false)
        if not true and len(clause) - false <= 1:
            heappush(self._candidates, clause_id)
        return clause_id

    def propagate(self) -> int | None:
        """Assign all that unit clauses force. Give the first false clause met, if there is one."""
        while (clause_id := self._first_unit_or_false()) is not None:
            literal = next(filter(self.is_free, self.clauses[clause_id]), None)
            if literal is None:
                self.report(Conflict(clause_id))
                return clause_id
            self.push(literal)
            self.reason_of[literal] = clause_id
            self.report(Propagate(abs(literal) - 1, literal > 0, clause_id))
        return None

    def assign_pure_literals(self) -> None:
        """A literal whose negation is in no open clause can only help, so make it true.

        While it stands, its negation is in no false or unit clause, so no analysis meets it.
        """
        found = True
        while found:
            found = False
            for variable in filter(self.is_free, range(1, self.cnf.num_vars + 1)):
                positive, negative = self.is_wanted(variable), self.is_wanted(-variable)
                if positive != negative:
                    self.push(variable if positive else -variable)
                    self.report(PureLiteral(variable - 1, positive))
                    found = True

    def open_clauses(self) -> list[list[int]]:
        """The free literals of each clause that is not yet satisfied."""
        true = self.level_of
        return [
            [literal for literal in clause if -literal not in true]
            for clause, true_count in zip(self.clauses, self._true_count, strict=True)
            if not true_count
        ]

    def _preferred_literal(self) -> int:
        if self.conventions.decisions == "ordered":
            return super()._preferred_literal()  # The same, without a look at every clause.
        return next_literal(self.conventions, self.cnf.num_vars, self.open_clauses(), self.is_free)

    def is_wanted(self, literal: int) -> bool:
        """Whether the literal stands in a clause that is not yet satisfied."""
        return not all(map(self._true_count.__getitem__, self._clauses_with[literal]))

    def push(self, literal: int) -> None:
        super().push(literal)
        true, not_false = self._true_count, self._not_false_count
        for clause_id in self._clauses_with[literal]:
            true[clause_id] += 1
        for clause_id in self._clauses_with[-literal]:
            not_false[clause_id] -= 1
            if not_false[clause_id] == 1 and not true[clause_id]:
                heappush(self._candidates, clause_id)

    def pop(self) -> int:
        literal = super().pop()
        self.reason_of.pop(literal, None)
        true, not_false = self._true_count, self._not_false_count
        for clause_id in self._clauses_with[-literal]:
            not_false[clause_id] += 1
        for clause_id in self._clauses_with[literal]:
            true[clause_id] -= 1
            if not_false[clause_id] == 1:
                heappush(self._candidates, clause_id)
        return literal

    def _first_unit_or_false(self) -> int | None:
        while self._candidates:
            clause_id = self._candidates[0]
            if not self._true_count[clause_id] and self._not_false_count[clause_id] <= 1:
                return clause_id
            heappop(self._candidates)
        return None
