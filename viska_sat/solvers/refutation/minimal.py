"""Shrinking an unsatisfiable set of clauses until each one is needed.

Each clause is left out in turn. If the rest are still unsatisfiable it goes, with all that their
refutation did not use. If not, their model shows that it is needed, and flipping one variable of
that model often shows the same of another.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from viska_sat.formula.cnf import Cnf
from viska_sat.solvers.incremental import IncrementalSolver
from viska_sat.solvers.refutation.core import RefutationError, checker, never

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
    search = _Shrinking(map(cnf.signed_clause, ids), checker(cancelled))
    if search.is_satisfiable():
        raise RefutationError("these clauses are satisfiable, so none of them is to blame")
    while search.untried:
        search.try_without(search.untried.pop())
        if progress:
            progress(1 - len(search.untried) / len(ids))
    return sorted(ids[selector - 1] for selector in search.needed)


class _Shrinking:
    """The clauses of `needed` and `untried` together are always unsatisfiable.

    One solver holds them all. Clause `n`, from 1, counts only while its selector, variable `n`, is
    true: that is assumed while the clause is untried, and a unit clause settles it afterwards.
    """

    def __init__(self, clauses: Iterable[list[int]], check: Callable[[], None]) -> None:
        self._check, self._solver = check, IncrementalSolver(progress=check)
        self._clauses = dict(enumerate(clauses, 1))
        self.needed: set[int] = set()
        self.untried = list(self._clauses)
        self._dropped: set[int] = set()
        self._holding: dict[int, list[int]] = defaultdict(list)
        # Numbered afresh, so that a small core of a large formula is a small formula.
        numbers: dict[int, int] = {}
        self._first = len(self._clauses) + 1
        for selector, clause in self._clauses.items():
            check()
            for at, literal in enumerate(clause):
                number = numbers.setdefault(abs(literal), self._first + len(numbers))
                clause[at] = number if literal > 0 else -number
                self._holding[clause[at]].append(selector)
            self._solver.add_clause([*clause, -selector])

    def is_satisfiable(self) -> bool:
        """Of the needed and untried clauses. If they are not, drop those that had no part in it."""
        self._check()
        if self._solver.solve(self.untried):
            return True
        used = set(self._solver.get_core() or ())
        for selector in set(self.untried) - used:
            self._drop(selector)
        self.untried = [each for each in self.untried if each in used]
        return False

    def try_without(self, selector: int) -> None:
        if self.is_satisfiable():
            model = self._solver.get_model() or []
            self._rotate(selector, set(model[self._first - 1 :]))
            self.untried = [each for each in self.untried if each not in self.needed]
        else:
            self._drop(selector)

    def _drop(self, selector: int) -> None:
        self._dropped.add(selector)
        self._solver.add_clause([-selector])

    def _keep(self, selector: int) -> None:
        self.needed.add(selector)
        self._solver.add_clause([selector])

    def _rotate(self, selector: int, model: set[int]) -> None:
        """Any assignment that falsifies one clause alone proves that clause needed."""
        self._keep(selector)
        # Depth first; each entry has the flip that led to it and the literals left to flip.
        path = [(0, iter(self._clauses[selector]))]
        while path:
            self._check()
            literal = next(path[-1][1], 0)
            if literal:
                model ^= {literal, -literal}
                false = [
                    other
                    for other in self._holding[-literal]
                    if other not in self._dropped and model.isdisjoint(self._clauses[other])
                ]
                if len(false) == 1 and false[0] not in self.needed:
                    self._keep(false[0])
                    path.append((literal, iter(self._clauses[false[0]])))
                    continue
            else:
                literal = path.pop()[0]
            model ^= {literal, -literal}
