"""Running a solver for its credit: `cdcl` counts its own, and any other's comes from its events."""

from __future__ import annotations

import random
from array import array
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Counters
from viska_sat.events.results import Sat
from viska_sat.formula.cnf import Cnf
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.cdcl.profile import Profile
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.limits import LimitReached, too_many_conflicts
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import WINDOW_SWITCHES
from viska_sat.state.fold import NEVER, Fold
from viska_sat.state.search_state import SearchState

#: A learnt clause remembers so many of the formula's clauses; of more, a fair draw.
_MOST_ORIGINS = 32
_EFFORT = 2**12
_FEW_CONFLICTS, _PLAIN_CONFLICTS = 200, 20_000

#: Hears of the first conflict, by its number, and answers with the next that it wants to hear of.
AfterConflict = Callable[[int], int]


class Count(Protocol):
    def run(self, after_conflict: AfterConflict | None = None) -> bool:
        """Whether the formula is satisfiable."""

    def profile(self) -> Profile:
        """The credit so far: from a callback, or once `run` has ended in any way."""

    def conflicts(self) -> int: ...


def count_for(
    cnf: Cnf,
    spec: SolverSpec,
    progress: Callable[[], None],
    *,
    conflict_limit: int | None = None,
    make_runner: Callable[[], Runner] = SolverRunner,
) -> Count:
    """An exception from `progress` ends the run."""
    if spec.solver == "cdcl" and make_runner is SolverRunner:
        return _CompiledCount(
            cnf, switches=spec.switches, seed=spec.seed, choices=spec.choices,
            conflict_limit=conflict_limit, progress=progress, profile=True,
        )  # fmt: skip
    return _EventCount(Job(cnf, spec), make_runner, progress, conflict_limit)


def plain_search(
    cnf: Cnf, spec: SolverSpec, refuted: Count, progress: Callable[[], None], limit: int | None
) -> Count | None:
    """A search without the techniques that refuted the formula before conflicts could show where.

    None if `refuted` had conflicts enough, or if the search has hardly more.
    """
    if spec.solver != "cdcl" or refuted.conflicts() >= _FEW_CONFLICTS:
        return None
    if refuted.profile().conflicts > refuted.conflicts():
        return None  # An argument, such as counting, has credited all the clauses it rests on.
    spec = spec._replace(switches={**spec.switches, **WINDOW_SWITCHES})
    most = _PLAIN_CONFLICTS if limit is None else min(limit, _PLAIN_CONFLICTS)
    search = count_for(cnf, spec, progress, conflict_limit=most)
    with suppress(LimitReached):
        search.run()
    tells_more = search.conflicts() > 4 * refuted.conflicts()
    return search if tells_more or not any(refuted.profile().variables) else None


class _CompiledCount(CdclSolver):
    def run(self, after_conflict: AfterConflict | None = None) -> bool:
        if after_conflict is not None:
            self._listener.after_conflict, self._listener.next_call = after_conflict, 1
        return isinstance(self.solve(), Sat)

    def conflicts(self) -> int:
        return self.statistics()["conflicts"]


class _EventCount:
    """The measure of `solvers.cdcl.profile`, taken from the implication graph of each conflict."""

    def __init__(
        self,
        job: Job,
        make_runner: Callable[[], Runner],
        progress: Callable[[], None],
        conflict_limit: int | None,
    ) -> None:
        self._job, self._make_runner, self._progress = job, make_runner, progress
        self._limit = NEVER if conflict_limit is None else conflict_limit
        self._state = SearchState(job.cnf, {}, job.spec.choices)
        self._counted = 0
        self._variables = array("d", bytes(8 * job.cnf.num_vars))
        self._clauses = array("d", bytes(8 * job.cnf.num_clauses))
        #: By the number of a conflict: the formula's clauses behind it, and their shares.
        self._origins: dict[int, tuple[array[int], array[float]]] = {}
        self._chance = random.Random(1)

    def run(self, after_conflict: AfterConflict | None = None) -> bool:
        state, fold = self._state, Fold()
        fold.counter, fold.most_effort = Counters._fields.index("conflicts"), _EFFORT
        fold.stop_at_gaps = True
        wanted = 1
        with self._make_runner().start_solver(self._job) as runner:
            for words in runner.batches():
                at = 0
                while at < len(words):
                    self._progress()
                    before = state.counters.conflicts
                    fold.target = before + 1
                    at = state.fold(fold, words, at)
                    now = state.counters.conflicts
                    if now > self._limit:
                        raise too_many_conflicts(self._limit)
                    if now == before + 1 and not state.overview:
                        self._credit_conflict(now)
                    if after_conflict is not None and now > before and now >= wanted:
                        wanted = after_conflict(now)
            runner.try_join()
        if state.verdict is None:
            raise ViskaError("the run ends without a result")
        return state.verdict

    def profile(self) -> Profile:
        return Profile(self._counted, self._variables[:], self._clauses[:])

    def conflicts(self) -> int:
        return min(self._state.counters.conflicts, self._limit)

    def _credit_conflict(self, number: int) -> None:
        state = self._state
        false_clause = state.conflict if state.conflict >= 0 else state.first_false_clause()
        if false_clause < 0:
            return
        met, sources = _analysed(state, false_clause)
        self._counted += 1
        for variable in met:
            if variable <= len(self._variables):
                self._variables[variable - 1] += 1 / len(met)
        shares: dict[int, float] = defaultdict(float)
        for source in sources:
            if source < len(self._clauses):
                shares[source] += 1
            else:
                for clause, share in zip(*self._origins.get(state.born(source), ()), strict=True):
                    shares[clause] += share
        total = sum(shares.values())
        for clause in shares:
            shares[clause] /= total
            self._clauses[clause] += shares[clause]
        if len(shares) > _MOST_ORIGINS:
            kept = self._chance.choices(list(shares), list(shares.values()), k=_MOST_ORIGINS)
            self._origins[number] = array("i", kept), array("d", [1 / len(kept)] * len(kept))
        else:
            self._origins[number] = array("i", shares), array("d", shares.values())
        if not state.counters.learnt:
            self._origins.pop(number - 1, None)


def _analysed(state: SearchState, false_clause: int) -> tuple[set[int], list[int]]:
    """The variables met and the clauses resolved, up to the first UIP; at level 0, to the end."""
    literals = state.clause(false_clause)
    level = max(map(state.level_of, literals), default=0)
    met: set[int] = set()
    sources = [false_clause]
    #: The variables of that level that are still to be resolved, by their place on the trail.
    waiting: dict[int, int] = {}
    while True:
        for variable in map(abs, literals):
            if variable not in met and (state.level_of(variable) or not level):
                met.add(variable)
                if state.level_of(variable) == level:
                    waiting[state.position_of(variable)] = variable
        if len(waiting) <= bool(level):
            return met, sources
        reason = state.reason_of(waiting.pop(max(waiting)))
        literals = state.clause(reason) if reason >= 0 else []
        sources += [reason] * (reason >= 0)
