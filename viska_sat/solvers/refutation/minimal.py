"""Shrinking an unsatisfiable set of clauses until each one is needed.

Each clause is left out in turn. If the rest are still unsatisfiable it goes; if not, their model
shows that it is needed, and flipping one variable of that model often shows the same of another.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable

from viska_sat.events.kinds import Event
from viska_sat.events.protocols import OVERVIEW
from viska_sat.events.results import Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.refutation.core import RefutationError, checker, never, used_clauses
from viska_sat.solvers.spec import SolverSpec

MAX_CORE = 20_000


def minimal_core(
    cnf: Cnf,
    core: Iterable[int],
    cancelled: Callable[[], bool] = never,
    progress: Callable[[float], None] | None = None,
) -> list[int]:
    """A part of `core` that is unsatisfiable, and satisfiable without any one of its clauses.

    `progress` hears the share of the clauses that are settled.
    """
    ids = sorted(set(core))
    if len(ids) > MAX_CORE:
        raise RefutationError(
            f"a minimal set is found among up to {MAX_CORE:,} clauses, and these are {len(ids):,}"
        )
    search = _Shrinking({clause_id: cnf.signed_clause(clause_id) for clause_id in ids}, cancelled)
    if search.model_of(ids) is not None:
        raise RefutationError("these clauses are satisfiable, so none of them is to blame")
    while search.untried:
        search.try_without(search.untried.pop())
        if progress:
            progress(1 - len(search.untried) / len(ids))
    return sorted(search.needed)


class _Shrinking:
    """The clauses of `needed` and `untried` together are always unsatisfiable."""

    def __init__(self, clauses: dict[int, list[int]], cancelled: Callable[[], bool]) -> None:
        self.needed: set[int] = set()
        self.untried = list(clauses)
        self._cancelled, self._check = cancelled, checker(cancelled)
        self._following_pays = True
        # Numbered afresh, so that a small core of a large formula is a small formula.
        numbers: dict[int, int] = {}
        self._clauses: dict[int, list[int]] = {}
        self._holding: dict[int, list[int]] = defaultdict(list)
        for clause_id, clause in clauses.items():
            self._check()
            self._clauses[clause_id] = [
                numbers.setdefault(abs(literal), len(numbers) + 1) * (1 if literal > 0 else -1)
                for literal in clause
            ]
            for literal in self._clauses[clause_id]:
                self._holding[literal].append(clause_id)
        self._num_vars = len(numbers)

    def model_of(self, ids: list[int]) -> set[int] | None:
        result = make_solver(self._formula(ids), SolverSpec(), _Watchdog(self._check)).solve()
        return set(result.assignment.to_dimacs()) if isinstance(result, Sat) else None

    def try_without(self, clause_id: int) -> None:
        rest = [*sorted(self.needed), *self.untried]
        model = self.model_of(rest)
        if model is not None:
            self._rotate(clause_id, model, {clause_id, *rest})
            self.untried = [each for each in self.untried if each not in self.needed]
        elif self._following_pays:
            # A refutation of the rest may do without many more, but following one is slow.
            used = {
                rest[at] for at in used_clauses(self._formula(rest), None, self._cancelled).core
            }
            self.untried = [each for each in self.untried if each in used]
            self._following_pays = len(rest) - len(used) > 2

    def _formula(self, ids: list[int]) -> Cnf:
        self._check()
        return Cnf.from_lists(map(self._clauses.__getitem__, ids), self._num_vars)

    def _rotate(self, clause_id: int, model: set[int], kept: set[int]) -> None:
        """Any assignment that falsifies one clause alone proves that clause needed."""
        self.needed.add(clause_id)
        # Depth first; each entry has the flip that led to it and the literals left to flip.
        path = [(0, iter(self._clauses[clause_id]))]
        while path:
            self._check()
            literal = next(path[-1][1], 0)
            if literal:
                model ^= {literal, -literal}
                false = [
                    other
                    for other in self._holding[-literal]
                    if other in kept and model.isdisjoint(self._clauses[other])
                ]
                if len(false) == 1 and false[0] not in self.needed:
                    self.needed.add(false[0])
                    path.append((literal, iter(self._clauses[false[0]])))
                    continue
            else:
                literal = path.pop()[0]
            model ^= {literal, -literal}


class _Watchdog:
    """Hears only summaries, which come often enough to cancel on."""

    def __init__(self, check: Callable[[], None]) -> None:
        self._check = check

    def quiet_until(self) -> int:
        return OVERVIEW

    def handle_event(self, event: Event) -> None:
        self._check()

    def handle_packed(self, words: "array[int]") -> None:
        self._check()
