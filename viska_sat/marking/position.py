"""The steps accepted so far, and the state folded from them.

An answer need not name its reasons. Where several clauses would do, the first is recorded and the
others are remembered, since only a later line can show which one the student meant.
"""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Conflict, Event, Propagate
from viska_sat.events.packing import pack
from viska_sat.formula.problem import Problem
from viska_sat.marking.moves import Slip, in_order, listed, tag
from viska_sat.state.search_state import SearchState


class Position:
    def __init__(self, problem: Problem, choices: Sequence[Choice]) -> None:
        self.problem, self._choices = problem, choices
        self.name = problem.literal_name
        self.state = SearchState(problem.cnf, problem.names, choices)
        self.events: list[Event] = []
        #: The events, packed, and where each starts.
        self.words = array("i")
        self._starts: list[int] = []
        #: For each propagated literal on the trail: its event's index, and what may have forced it.
        self._forced: dict[int, tuple[int, list[int]]] = {}
        #: The same for the latest conflict.
        self._conflict: tuple[int, list[int]] = (0, [])

    def add(self, *events: Event) -> None:
        for event in events:
            words = pack([event])
            self.state.apply(words)
            self._starts.append(len(self.words))
            self.words += words
            self.events.append(event)

    def propagate(self, literal: int, reasons: list[int]) -> None:
        self._forced[literal] = len(self.events), reasons
        self.add(Propagate(abs(literal) - 1, literal > 0, reasons[0]))

    def conflict(self, false_clauses: list[int]) -> None:
        self._conflict = len(self.events), false_clauses
        self.add(Conflict(false_clauses[0]))

    def possible_reasons(self, literal: int) -> list[int]:
        return self._forced[literal][1]

    @property
    def possible_conflicts(self) -> list[int]:
        return self._conflict[1]

    def reinterpret(self, conflict: int, reasons: Mapping[int, int]) -> None:
        """Go back to just after the conflict, with these among the possible clauses."""
        kept = self._conflict[0] + 1
        if kept < len(self.events):
            del self.words[self._starts[kept] :], self._starts[kept:], self.events[kept:]
        changes = {self._forced[literal][0]: reason for literal, reason in reasons.items()}
        for index, reason in {**changes, kept - 1: conflict}.items():
            event = self.events[index]
            assert isinstance(event, Propagate | Conflict)
            self.events[index] = replace(event, reason=reason)
            words, start = pack([self.events[index]]), self._starts[index]
            self.words[start : start + len(words)] = words
        self.state = SearchState(self.problem.cnf, self.problem.names, self._choices)
        self.state.apply(self.words)

    def settle(self) -> None:
        """Keep to the recorded reasons from now on, so that no event changes any more."""
        self._forced = {
            literal: (index, [self.state.reason_of(literal)])
            for literal, (index, _) in self._forced.items()
        }
        self._conflict = self._conflict[0], [self.state.conflict]

    def clause(self, clause_id: int) -> list[int]:
        """The literals of a clause that a student names."""
        count = self.state.next_clause_id
        if not 0 <= clause_id < count:
            last = f"the last is c{count}" if count else "the formula has no clauses"
            raise Slip(f"there is no {tag(clause_id)}: {last}")
        return self.state.clause(clause_id)

    def with_value(self, literals: Iterable[int], value: int) -> list[int]:
        """Those that are true (1), false (-1) or free (0)."""
        return [literal for literal in literals if self.state.value(literal) == value]

    def open_clauses(self) -> list[list[int]]:
        """The free literals of each clause that is neither satisfied nor false."""
        state = self.state
        return [self.with_value(state.clause(each), 0) for each in state.find_clauses("open")]

    def names(self, literals: Iterable[int]) -> str:
        return listed([self.name(literal) for literal in in_order(literals)])

    def text(self, literals: Iterable[int]) -> str:
        return self.problem.clause_text(in_order(literals), 12)

    def standing(self, clause_id: int) -> str:
        """What decides whether a clause is satisfied, open, unit or false."""
        literals = self.state.clause(clause_id)
        if true := self.with_value(literals, 1):
            return f"{self.name(true[0])} is true, so it is satisfied"
        free = self.with_value(literals, 0)
        if len(free) > 1:
            return f"{self.names(free)} are {'both' if len(free) == 2 else 'all'} free"
        return f"{self.name(free[0])} is still free" if free else "all its literals are false"

    def require_free(self, literal: int) -> None:
        if value := self.state.value(abs(literal)):
            raise Slip(
                f"{self.name(abs(literal))} is {'true' if value > 0 else 'false'} already, "
                f"since level {self.state.level_of(literal)}"
            )
