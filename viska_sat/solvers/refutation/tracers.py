"""Event handlers that turn a run into a derivation of the empty clause.

They believe no event: a clause counts as derived only if the resolutions really give it.
"""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable

from viska_sat.events.kinds import Event
from viska_sat.events.packing import pack
from viska_sat.events.protocols import DETAIL
from viska_sat.events.table import Kind
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.refutation.derivations import Derivations

_NO_REASON = -1


class Untraceable(Exception):
    """The events do not spell out a refutation."""


class TooLong(Untraceable):
    """The run is past the limit on steps."""


class Tracer(ABC):
    def __init__(self, cnf: Cnf, most_steps: int, check: Callable[[], None]) -> None:
        self.cnf = cnf
        self.derivations = Derivations(cnf)
        #: The node of the empty clause, once it is derived.
        self.root: int | None = None
        self._steps_left, self._check = most_steps, check
        self._listeners = self._listen()

    @abstractmethod
    def _listen(self) -> dict[int, Callable[["array[int]", int], None]]:
        """For each kind that matters, what to call with the words and its payload's start."""

    def quiet_until(self) -> int:
        return DETAIL

    def handle_event(self, event: Event) -> None:
        self.handle_packed(pack([event]))

    def handle_packed(self, words: "array[int]") -> None:
        self._check()
        at, end, listener_of = 0, len(words), self._listeners.get
        steps = 0
        while at < end:
            if listener := listener_of(words[at]):
                listener(words, at + 2)
            at += 2 + words[at + 1]
            steps += 1
        self._steps_left -= steps
        if self._steps_left < 0:
            raise TooLong


class TreeTracer(Tracer):
    """For brute force and DPLL, whose search tree is a resolution proof upside down.

    While the search backs up it holds one clause that is false on what is left of the trail.
    """

    def _listen(self) -> dict[int, Callable[["array[int]", int], None]]:
        self._reasons: dict[int, int] = {}
        self._false_node, self._false = -1, set[int]()
        # For a decision's second value: the clause that refuted the first.
        self._first_failures: dict[int, tuple[int, set[int]]] = {}
        self._last_undone = 0
        return {
            Kind.DECIDE: self._decide,
            Kind.PURE_LITERAL: self._pure,
            Kind.PROPAGATE: self._propagate,
            Kind.CONFLICT: lambda words, at: self._fail(words[at]),
            Kind.EVAL: self._evaluate,
            Kind.BACKTRACK: self._backtrack,
            Kind.FINISH: self._finish,
        }

    def _decide(self, words: "array[int]", at: int) -> None:
        if words[at] == -self._last_undone:
            self._first_failures[words[at]] = (self._false_node, self._false)
        self._pure(words, at)

    def _pure(self, words: "array[int]", at: int) -> None:
        self._reasons[words[at]], self._last_undone = _NO_REASON, 0

    def _propagate(self, words: "array[int]", at: int) -> None:
        self._reasons[words[at]], self._last_undone = words[at + 1], 0

    def _fail(self, clause_id: int) -> None:
        self._false_node, self._false = clause_id, set(self.cnf.signed_clause(clause_id))

    def _evaluate(self, words: "array[int]", at: int) -> None:
        is_false = self._reasons.keys().isdisjoint
        for clause_id, clause in enumerate(self.cnf.signed_clauses()):
            if is_false(clause):
                self._fail(clause_id)
                return

    def _backtrack(self, words: "array[int]", at: int) -> None:
        literal = self._last_undone = words[at] if words[at] in self._reasons else -words[at]
        reason, first_failure = self._reasons.pop(literal), self._first_failures.pop(literal, None)
        if -literal not in self._false:
            return
        if reason != _NO_REASON:
            node, clause = reason, set(self.cnf.signed_clause(reason))
        elif first_failure:
            node, clause = first_failure
        else:
            return
        if literal in clause:
            node = self.derivations.add([self._false_node, node])
            clause = (self._false - {-literal}) | (clause - {literal})
        self._false_node, self._false = node, clause

    def _finish(self, words: "array[int]", at: int) -> None:
        if self._false_node >= 0 and not self._false:
            self.root = self._false_node


class LearningTracer(Tracer):
    """For CDCL. Each learnt clause is found again by walking back from its conflict, which also
    covers what minimisation and level 0 took out of it.
    """

    def _listen(self) -> dict[int, Callable[["array[int]", int], None]]:
        self._trail: list[int] = []
        self._level_starts: list[int] = []
        # By true literal: its place on the trail and its reason. Stale once it is undone.
        self._origins: dict[int, tuple[int, int]] = {}
        # By literal that is true at level 0: the node of its unit clause.
        self._units: dict[int, int] = {}
        self._learnt: dict[int, tuple[int, array[int]]] = {}
        self._next_id, self._conflict = self.cnf.num_clauses, _NO_REASON
        return {
            Kind.DECIDE: self._decide,
            Kind.PROPAGATE: self._propagate,
            Kind.CONFLICT: self._fail,
            Kind.LEARNT_CLAUSE: self._learn,
            Kind.BACKTRACK_TO: self._jump,
            Kind.RESTART: self._jump,
            Kind.CLAUSES_DELETED: self._delete,
            Kind.CLAUSE_DERIVED: self._give_up,
        }

    def _decide(self, words: "array[int]", at: int) -> None:
        self._level_starts.append(len(self._trail))
        self._origins[words[at]] = (len(self._trail), _NO_REASON)
        self._trail.append(words[at])

    def _propagate(self, words: "array[int]", at: int) -> None:
        literal = words[at]
        self._origins[literal] = (len(self._trail), words[at + 1])
        self._trail.append(literal)
        if not self._level_starts:
            self._units[literal] = self.derivations.add(self._chain(words[at + 1], {literal}))

    def _fail(self, words: "array[int]", at: int) -> None:
        self._conflict = words[at]
        if not self._level_starts:
            self.root = self.derivations.add(self._chain(self._conflict, set()))

    def _learn(self, words: "array[int]", at: int) -> None:
        clause_id = words[at] if words[at] >= 0 else self._next_id
        literals = words[at + 2 : at + words[at - 1]]
        node = self.derivations.add(self._chain(self._conflict, set(literals)), clause_id)
        self._learnt[clause_id], self._next_id = (node, literals), clause_id + 1

    def _jump(self, words: "array[int]", at: int) -> None:
        if words[at] < len(self._level_starts):
            del self._trail[self._level_starts[words[at]] :]
            del self._level_starts[words[at] :]

    def _delete(self, words: "array[int]", at: int) -> None:
        for clause_id in words[at + 1 : at + words[at - 1]]:
            self._learnt.pop(clause_id, None)

    def _give_up(self, words: "array[int]", at: int) -> None:
        raise Untraceable

    def _clause(self, clause_id: int) -> tuple[int, "array[int]"]:
        """Its node and its literals."""
        if known := self._learnt.get(clause_id):
            return known
        offsets = self.cnf.offsets
        if not 0 <= clause_id < len(offsets) - 1:
            raise Untraceable
        return clause_id, self.cnf.literals[offsets[clause_id] : offsets[clause_id + 1]]

    def _chain(self, clause_id: int, wanted: set[int]) -> list[int]:
        """The nodes that resolve a clause down to `wanted`, the latest on the trail first."""
        first, literals = self._clause(clause_id)
        links, seen = [], set[int]()
        waiting = [(len(self._trail), 0, literals)]
        while waiting:
            before, pivot, literals = waiting.pop()
            for literal in literals:
                if literal == pivot or literal in seen:
                    continue
                seen.add(literal)
                if literal in wanted:
                    continue
                position, reason = self._origins.get(-literal, (before, _NO_REASON))
                if position >= before or self._trail[position] != -literal:
                    raise Untraceable
                node = self._units.get(-literal)
                if node is None:
                    node, others = self._clause(reason)
                    waiting.append((position, -literal, others))
                links.append((position, node))
        if not wanted <= seen:
            raise Untraceable
        return [first, *(node for _, node in sorted(links, reverse=True))]
