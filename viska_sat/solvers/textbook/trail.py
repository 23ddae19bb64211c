"""The assignments of a textbook solver, in the order in which it made them.

A literal here is a signed number, as in DIMACS: 3 says that x₃ is true, and -3 that it is false.
"""

from collections import deque
from collections.abc import Iterable

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Backtrack, Decide, Event
from viska_sat.events.protocols import EventHandler
from viska_sat.events.results import Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.types import Assignment, Status
from viska_sat.solvers.textbook.conventions import Conventions


class Trail:
    """A stack of true literals. Each decision opens a level; level 0 is before the first."""

    def __init__(
        self,
        cnf: Cnf,
        handler: EventHandler | None,
        choices: Iterable[Choice],
        conventions: Conventions,
    ) -> None:
        self.cnf = cnf
        self.conventions = conventions
        self.assignment = Assignment([None] * cnf.num_vars)
        self.literals: list[int] = []
        self.decisions: list[int] = []
        #: For each true literal, the level at which it became true.
        self.level_of: dict[int, int] = {}
        self._handler = handler
        self._choices = deque(choices)
        self._decisions_made = 0
        self._lowest_free = 1  # No variable below this one is unassigned.

    @property
    def level(self) -> int:
        return len(self.decisions)

    def is_full(self) -> bool:
        return len(self.literals) == self.cnf.num_vars

    def is_free(self, literal: int) -> bool:
        return self.assignment.values[abs(literal) - 1] is None

    def is_decision(self, literal: int) -> bool:
        """Whether this true literal is the one that opened its level."""
        level = self.level_of[literal]
        return level > 0 and self.decisions[level - 1] == literal

    def report(self, event: Event) -> None:
        if self._handler is not None:
            self._handler.handle_event(event)

    def next_decision(self) -> int:
        """The user's next choice if one is due, else the literal that the conventions prefer."""
        while self._choices and self._choices[0].after <= self._decisions_made:
            literal = self._choices.popleft().literal
            if self.is_free(literal):
                return literal
        return self._preferred_literal()

    def _preferred_literal(self) -> int:
        while not self.is_free(self._lowest_free):
            self._lowest_free += 1
        variable = next(filter(self.is_free, self.conventions.order), self._lowest_free)
        return variable if self.conventions.polarity else -variable

    def decide(self, literal: int) -> None:
        self._decisions_made += 1
        self.decisions.append(literal)
        self.push(literal)
        self.report(Decide(abs(literal) - 1, literal > 0))

    def push(self, literal: int) -> None:
        self.assignment.values[abs(literal) - 1] = literal > 0
        self.literals.append(literal)
        self.level_of[literal] = len(self.decisions)

    def pop(self) -> int:
        literal = self.literals.pop()
        self.assignment.values[abs(literal) - 1] = None
        del self.level_of[literal]
        if self.decisions and self.decisions[-1] == literal:
            self.decisions.pop()
        self._lowest_free = min(self._lowest_free, abs(literal))
        return literal

    def backtrack(self) -> int:
        """Undo the latest assignment, and report it."""
        literal = self.pop()
        self.report(Backtrack(abs(literal) - 1))
        return literal

    def model(self) -> Sat:
        """The full assignment, checked against the formula."""
        if not self.is_full() or self.cnf.eval(self.assignment) is not Status.SATISFIED:
            raise AssertionError("the solver's assignment is no model of the formula")
        return Sat(Assignment(self.assignment.values))
