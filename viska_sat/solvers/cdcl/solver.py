"""`CdclSolver`: the Python face of the compiled search."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping
from contextlib import suppress
from operator import index
from typing import TYPE_CHECKING, BinaryIO

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.results import Result, Sat, Unsat
from viska_sat.formula.types import Assignment
from viska_sat.solvers.arguments import as_cnf
from viska_sat.solvers.cdcl import main_loop
from viska_sat.solvers.cdcl.listener import Listener
from viska_sat.solvers.cdcl.plan import Plan
from viska_sat.solvers.cdcl.profile import Profile
from viska_sat.solvers.checkpoints.shelf import CheckpointLost
from viska_sat.solvers.limits import OutOfMemory, too_many_conflicts
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import ON_OFF, SWITCHES, settings, spelt

if TYPE_CHECKING:
    from collections.abc import Callable

    from viska_sat.events.protocols import EventHandler
    from viska_sat.solvers.arguments import Formula


class CdclSolver:
    """Conflict-driven clause learning, with each technique of `switches.py` as a switch.

    `proof` receives a DRAT proof. `solve` raises `LimitReached` after `time_limit` seconds or
    `conflict_limit` conflicts, and calls `progress` about 50 times a second. With `profile`, it
    counts where the conflicts go, and takes the same steps.
    """

    def __init__(
        self,
        cnf: Formula,
        handler: EventHandler | None = None,
        *,
        switches: Mapping[str, str | bool] | None = None,
        seed: int = 0,
        choices: Iterable[Choice] = (),
        proof: BinaryIO | None = None,
        binary_proof: bool = False,
        time_limit: float | None = None,
        conflict_limit: int | None = None,
        progress: Callable[[], None] | None = None,
        profile: bool = False,
    ) -> None:
        cnf = as_cnf(cnf)
        fixed = [
            (index(literal), max(0, min(index(after), 2**31 - 1))) for literal, after in choices
        ]
        for literal, _ in fixed:
            if not 0 < abs(literal) <= cnf.num_vars:
                raise ViskaError(
                    f"cannot decide {literal}: the formula has {cnf.num_vars:,} variables"
                )
        most_conflicts = max(
            0, min(2**62 if conflict_limit is None else index(conflict_limit), 2**62)
        )
        self._cnf = cnf
        self._plan = Plan(
            options_of(switches or {}),
            index(seed) % 2**64,
            fixed,
            most_conflicts,
            binary_proof,
            bool(profile),
        )
        self._listener = Listener(handler, proof, time_limit, progress)
        self._listener.cnf = cnf
        self._search: main_loop.Run | None = None
        self._counts = main_loop.counts(main_loop.Run())
        self._credit: tuple[int, bytes, bytes] | None = None

    def solve(self) -> Result:
        self._listener.start()
        exhausted = False
        try:
            outcome = main_loop.run(self._set_out(), self._cnf)
        except MemoryError:
            exhausted = True
        finally:
            with suppress(MemoryError):
                self._credit = self._credit_so_far()
            self._counts, self._search = self.statistics(), None
            if self._listener.keeper is not None:
                self._listener.keeper.close()
        # Raised here, where no traceback keeps the search's memory alive.
        if exhausted:
            raise OutOfMemory(f"out of memory after {self._counts['conflicts']:,} conflicts")
        self._listener.flush_proof()
        if outcome is None:
            raise too_many_conflicts(self._plan.conflict_limit)
        return Unsat() if isinstance(outcome, bool) else Sat(Assignment(outcome))

    def _set_out(self) -> main_loop.Run:
        """From the latest checkpoint that the handler's quiet allows, or else from the start."""
        listener, keeper = self._listener, self._listener.keeper
        before = min(listener.quiet_until(), self._plan.conflict_limit)
        while True:
            search = main_loop.Run()
            main_loop.attach(search, self._plan, listener)
            if keeper is None or not keeper.begin_restoring(before):
                self._search = search
                main_loop.start(search, self._cnf, self._plan)
                return search
            with suppress(CheckpointLost):
                main_loop.resume(search)
                self._search = search
                return search

    def profile(self) -> Profile:
        """Where the conflicts of the present or latest run went, however it ended.

        It needs `profile=True`. During a run, call it from `progress` or from the handler.
        """
        if not self._plan.profile:
            raise ViskaError("the solver counts for a profile only if made with profile=True")
        cnf = self._cnf
        nothing = 0, bytes(8 * cnf.num_vars), bytes(8 * cnf.num_clauses)
        conflicts, variables, clauses = self._credit_so_far() or nothing
        return Profile(conflicts, array("d", variables), array("d", clauses))

    def _credit_so_far(self) -> tuple[int, bytes, bytes] | None:
        running = self._search
        return self._credit if running is None else main_loop.credit_so_far(running, self._cnf)

    def statistics(self) -> dict[str, int]:
        """What the present or latest run has done, such as its `conflicts` and `restarts`."""
        running = self._search
        return dict(self._counts if running is None else main_loop.counts(running))


def options_of(switches: Mapping[str, str | bool]) -> dict[str, int]:
    chosen = settings(SolverSpec("cdcl", spelt("cdcl", switches)))
    return {
        switch.name.replace("-", "_"): (
            chosen[switch.name] == "on"
            if switch.choices == ON_OFF
            else switch.choices.index(chosen[switch.name])
        )
        for switch in SWITCHES
        if switch.name in chosen
    }
