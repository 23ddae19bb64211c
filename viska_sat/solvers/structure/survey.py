"""The three arguments in turn, a little at a time.

Invariant: what is found after how much effort depends on the formula and the switches alone. So a
search that resumes from a checkpoint only has to say how far it had come.
"""

from collections.abc import Callable, Iterator
from functools import partial

from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.structure import counting, parity, preparation, symmetry
from viska_sat.solvers.structure.finding import Finding, Lemmas, Work

#: Chains of implications make counting's sets of rivals grow without end in a circuit.
_COUNTING_EFFORT_PER_CLAUSE, _MOST_COUNTING_EFFORT = 400, 1_500_000
_EFFORT_PER_PULSE = 20_000


class Survey:
    def __init__(self, cnf: Cnf, parity: bool, counting: bool, symmetry: bool) -> None:
        self.spent = 0
        self.finished = False
        self._work = _examine(cnf, parity, counting, symmetry)

    def advance(self, effort: int, pulse: Callable[[], None]) -> Finding | None:
        """Work on until `effort` is spent in all. A finding ends the survey."""
        while self.spent < effort:
            goal = min(effort, self.spent + _EFFORT_PER_PULSE)
            try:
                while self.spent < goal:
                    self.spent += next(self._work)
            except StopIteration as end:
                self.finished = True
                finding: Finding | None = end.value
                return finding
            pulse()
        return None


def _examine(cnf: Cnf, sums: bool, counts: bool, mirrors: bool) -> Work[Finding | None]:
    clauses = yield from preparation.read(cnf)
    if () in clauses:
        return None
    if sums and (finding := (yield from parity.examine(clauses))):
        return finding
    resolvents: list[tuple[int, ...]] = []
    clauses, finding = (yield from preparation.join(clauses, resolvents)), None
    if counts:
        most = min(_COUNTING_EFFORT_PER_CLAUSE * len(clauses), _MOST_COUNTING_EFFORT)
        finding = yield from _within(most, counting.examine(clauses))
    if mirrors and finding is None:
        finding = yield from symmetry.examine(clauses)
    if finding is None or finding.prove is None:
        return finding
    return finding._replace(prove=partial(_prove_after, resolvents, finding.prove))


def _within(effort: int, work: Work[Finding | None]) -> Work[Finding | None]:
    try:
        while effort > 0:
            cost = next(work)
            effort -= cost
            yield cost
    except StopIteration as end:
        finding: Finding | None = end.value
        return finding
    return None


def _prove_after(
    resolvents: list[tuple[int, ...]], prove: Callable[[Lemmas], None], lemmas: Lemmas
) -> None:
    for resolvent in resolvents:
        lemmas.add(*resolvent)
    prove(lemmas)


def clauses_to_blame(cnf: Cnf, finding: Finding) -> Iterator[int]:
    """The finding's own clauses, and all others over their variables, such as the groups'."""

    def variables(number: int) -> Iterator[int]:
        return map(abs, cnf.literals[cnf.offsets[number] : cnf.offsets[number + 1]])

    own = {variable for number in finding.clause_ids for variable in variables(number)}
    return (number for number in range(cnf.num_clauses) if own.issuperset(variables(number)))
