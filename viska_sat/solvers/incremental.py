"""`IncrementalSolver`: `cdcl` behind the method names of python-sat's `Solver`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import index
from time import process_time
from typing import TYPE_CHECKING, Self

from viska_sat.errors import ViskaError
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.problem import Problem
from viska_sat.solvers.arguments import Formula, check_iterable
from viska_sat.solvers.cdcl.listener import Listener
from viska_sat.solvers.cdcl.plan import Plan
from viska_sat.solvers.cdcl.session import Session
from viska_sat.solvers.cdcl.solver import options_of
from viska_sat.solvers.limits import LimitReached, too_many_conflicts

if TYPE_CHECKING:
    from viska_sat.events.protocols import EventHandler

_NO_LIMIT = -1
_MOST = 2**61


class IncrementalSolver:
    """Solves a growing formula again and again, under assumptions, and keeps what it learnt.

    `name`, `incr` and `warm_start` are taken for python-sat's sake, and change nothing. The other
    keywords are `CdclSolver`'s, with limits that hold for each call. After a limit, Ctrl-C or an
    exception from `handler` or `progress`, the solver can be used as before.
    """

    def __init__(
        self,
        name: str = "cdcl",
        bootstrap_with: Formula | None = None,
        use_timer: bool = False,
        *,
        incr: bool = False,
        warm_start: bool = False,
        with_proof: bool = False,
        handler: EventHandler | None = None,
        switches: Mapping[str, str | bool] | None = None,
        seed: int = 0,
        time_limit: float | None = None,
        conflict_limit: int | None = None,
        progress: Callable[[], None] | None = None,
    ) -> None:
        if not isinstance(name, str):
            raise ViskaError("give the first clauses as bootstrap_with=")
        if with_proof:
            raise ViskaError("an IncrementalSolver writes no proof; CdclSolver(proof=…) does")
        #: For each call; either may be changed between calls.
        self.time_limit, self.conflict_limit = time_limit, conflict_limit
        self._listener = Listener(handler, None, None, progress)
        self._listener.keeper = None
        plan = Plan(options_of(switches or {}), index(seed) % 2**64, [], 0, False, False)
        self._session = Session(plan, self._listener)
        self._conflict_budget = self._propagation_budget = _NO_LIMIT
        self._wishes: dict[int, int] = {}
        self._use_timer, self._seconds, self._all_seconds = use_timer, 0.0, 0.0
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Free the solver's memory now. It cannot be used again."""
        self._session.close()

    def add_clause(self, clause: Iterable[int], no_return: bool = True) -> bool | None:
        """With `no_return=False`, say whether unit propagation leaves the formula standing."""
        self._session.add(clause)
        return None if no_return else self._session.settle()

    def append_formula(self, formula: Formula, no_return: bool = True) -> bool | None:
        """Add lists of integers, a `Cnf`, a `Problem` or one of python-sat's formulas."""
        if isinstance(formula, Cnf | Problem):
            self._session.add_packed(formula.cnf if isinstance(formula, Problem) else formula)
        elif getattr(formula, "atmosts", None):
            raise FormulaError("native at-most constraints are not supported: encode them first")
        else:
            check_iterable(formula)
            for clause in formula:
                self._session.add(clause)
        return None if no_return else self._session.settle()

    def solve(self, assumptions: Iterable[int] = ()) -> bool:
        """Whether a model makes all the assumptions true. A limit raises `LimitReached`."""
        self._session.is_interrupted = False
        verdict = self._call(assumptions, _budget(self.conflict_limit), _NO_LIMIT)
        if verdict is not None:
            return verdict
        if self._session.is_interrupted or self.conflict_limit is None:
            raise LimitReached("the solver was interrupted")
        raise too_many_conflicts(self.conflict_limit)

    def solve_limited(
        self, assumptions: Iterable[int] = (), expect_interrupt: bool = False
    ) -> bool | None:
        """As `solve`, but None after a budget, a limit or `interrupt`."""
        budgets = self._conflict_budget, _budget(self.conflict_limit)
        conflicts = min((budget for budget in budgets if budget >= 0), default=_NO_LIMIT)
        try:
            return self._call(assumptions, conflicts, self._propagation_budget)
        except LimitReached:
            return None

    def _call(self, assumptions: Iterable[int], conflicts: int, propagations: int) -> bool | None:
        if self.time_limit is None and not self._use_timer:
            return self._session.solve(assumptions, conflicts, propagations)
        self._listener.time_limit = self.time_limit
        self._listener.start()
        started = process_time()
        try:
            return self._session.solve(assumptions, conflicts, propagations)
        finally:
            self._listener.time_limit = None
            if self._use_timer:
                self._seconds = process_time() - started
                self._all_seconds += self._seconds

    def conf_budget(self, budget: int = -1) -> None:
        """The conflicts that each `solve_limited` may take. 0 or less lifts the budget."""
        self._conflict_budget = _budget(budget) or _NO_LIMIT

    def prop_budget(self, budget: int = -1) -> None:
        """The same for propagations."""
        self._propagation_budget = _budget(budget) or _NO_LIMIT

    def interrupt(self) -> None:
        """From any thread: end the call, and each `solve_limited` until `clear_interrupt`."""
        self._session.interrupt()

    def clear_interrupt(self) -> None:
        self._session.is_interrupted = False

    def get_status(self) -> bool | None:
        """The latest call's verdict."""
        return self._session.status

    def get_model(self) -> list[int] | None:
        """A checked model, with a literal for each variable. None unless the call gave True."""
        return self._session.model() if self._session.status else None

    def get_core(self) -> list[int] | None:
        """Assumptions that cannot hold together. None unless they made the call give False."""
        return (self._session.core() or None) if self._session.status is False else None

    def enum_models(
        self, assumptions: Iterable[int] = (), projection: Iterable[int] = ()
    ) -> Iterator[list[int]]:
        """Each model once, or each of their parts over the variables of `projection`.

        A clause rules out each one for good, so that in the end none is left.
        """
        assumptions, variables = list(assumptions), [index(each) for each in projection]
        for variable in variables:
            if not 0 < variable <= max([self.nof_vars(), *map(abs, assumptions)]):
                raise ViskaError(f"cannot project on {variable}: it is no variable of the formula")
        while self.solve(assumptions):
            model = self._session.model()
            if variables:
                model = [model[variable - 1] for variable in variables]
            self._session.add([-literal for literal in model])
            yield model

    def propagate(
        self, assumptions: Iterable[int] = (), phase_saving: int = 0
    ) -> tuple[bool, list[int]]:
        """Whether unit propagation survives the assumptions, and what it sets beyond level 0."""
        return self._session.imply(assumptions)

    def set_phases(self, literals: Iterable[int] = ()) -> None:
        """Each call's decisions start by preferring these literals."""
        wishes = self._wishes | {abs(literal): literal for literal in literals}
        self._session.wish(wishes.values())
        self._wishes = wishes

    def nof_vars(self) -> int:
        """The highest variable named so far."""
        return self._session.sizes()[0]

    def nof_clauses(self) -> int:
        """How many clauses were added."""
        return self._session.sizes()[1]

    def time(self) -> float:
        """The latest call's CPU seconds, with `use_timer=True`."""
        return self._seconds

    def time_accum(self) -> float:
        return self._all_seconds

    def supports_atmost(self) -> bool:
        return False

    def accum_stats(self) -> dict[str, int]:
        counts = self.statistics()
        names = "restarts", "conflicts", "decisions", "propagations"
        return {name: counts.get(name, 0) for name in names}

    def statistics(self) -> dict[str, int]:
        """As `CdclSolver.statistics`, over all calls, with `restored_variables`."""
        return self._session.counts()


def _budget(limit: int | None) -> int:
    return _NO_LIMIT if limit is None else max(0, min(index(limit), _MOST))
