"""The clauses that a run derived, each as a chain of resolutions from earlier ones."""

from array import array
from collections.abc import Callable, Iterable
from typing import NamedTuple

from viska_sat.formula.cnf import Cnf


class Step(NamedTuple):
    """A clause of a resolution proof: one of the formula, or the resolvent of two earlier steps."""

    literals: tuple[int, ...]
    #: Its number in the run if it has one, as the formula's and learnt clauses do; else -1.
    clause_id: int
    #: The indices of the two steps resolved; none for a clause of the formula.
    parents: tuple[int, ...] = ()
    #: The variable resolved on.
    pivot: int = 0


class Derivations:
    """Nodes below `cnf.num_clauses` are the formula's clauses. The rest follow in order."""

    def __init__(self, cnf: Cnf) -> None:
        self.cnf = cnf
        self._first = cnf.num_clauses
        self._chains, self._starts, self._clause_ids = array("i"), array("q", [0]), array("i")

    def add(self, chain: list[int], clause_id: int = -1) -> int:
        """The node for the first of `chain` resolved with each of the others in turn."""
        if len(chain) == 1:
            return chain[0]
        self._chains.extend(chain)
        self._starts.append(len(self._chains))
        self._clause_ids.append(clause_id)
        return self._first + len(self._clause_ids) - 1

    def chain(self, node: int) -> "array[int]":
        at = node - self._first
        return self._chains[self._starts[at] : self._starts[at + 1]]

    def behind(self, root: int, check: Callable[[], None]) -> tuple[list[int], list[int], int]:
        """What `root` rests on: the formula's clauses, derived nodes, and how many resolutions."""
        needed, derived, resolutions = {root}, [], 0
        for node in range(root, self._first - 1, -1):
            if node % 256 == 0:
                check()
            if node in needed:
                needed.remove(node)
                chain = self.chain(node)
                needed.update(chain)
                derived.append(node)
                resolutions += len(chain) - 1
        return sorted(needed), derived[::-1], resolutions

    def steps(self, core: Iterable[int], derived: Iterable[int]) -> list[Step]:
        """The chains spelt out, with a resolution that was made twice listed once."""
        steps = [Step(tuple(self.cnf.signed_clause(clause_id)), clause_id) for clause_id in core]
        step_of = {step.clause_id: index for index, step in enumerate(steps)}
        made: dict[tuple[int, int], int] = {}
        for node in derived:
            left, *others = (step_of[part] for part in self.chain(node))
            for right in others:
                if (left, right) not in made:
                    made[left, right] = len(steps)
                    steps.append(_resolvent(steps, left, right))
                left = made[left, right]
            step_of[node] = left
            if (clause_id := self._clause_ids[node - self._first]) >= 0:
                steps[left] = steps[left]._replace(clause_id=clause_id)
        return steps


def _resolvent(steps: list[Step], left: int, right: int) -> Step:
    ours, theirs = set(steps[left].literals), set(steps[right].literals)
    pivot = next(literal for literal in ours if -literal in theirs)
    literals = sorted((ours - {pivot}) | (theirs - {-pivot}), key=abs)
    return Step(tuple(literals), -1, (left, right), abs(pivot))
