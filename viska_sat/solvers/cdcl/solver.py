"""`CdclSolver`: the Python face of the compiled search."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, BinaryIO

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.results import Result, Sat, Unsat
from viska_sat.formula.types import Assignment
from viska_sat.solvers.cdcl import main_loop
from viska_sat.solvers.cdcl.listener import Listener
from viska_sat.solvers.cdcl.plan import Plan
from viska_sat.solvers.limits import OutOfMemory, too_many_conflicts
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import ON_OFF, SWITCHES, settings

if TYPE_CHECKING:
    from collections.abc import Callable

    from viska_sat.events.protocols import EventHandler
    from viska_sat.formula.cnf import Cnf


class CdclSolver:
    """Conflict-driven clause learning, with each technique of `switches.py` as a switch.

    `proof` receives a DRAT proof. `solve` raises `LimitReached` after `time_limit` seconds or
    `conflict_limit` conflicts, and calls `progress` about 50 times a second.
    """

    def __init__(
        self,
        cnf: Cnf,
        handler: EventHandler | None = None,
        *,
        switches: Mapping[str, str] | None = None,
        seed: int = 0,
        choices: Iterable[Choice] = (),
        proof: BinaryIO | None = None,
        binary_proof: bool = False,
        time_limit: float | None = None,
        conflict_limit: int | None = None,
        progress: Callable[[], None] | None = None,
    ) -> None:
        fixed = [(literal, max(0, min(after, 2**31 - 1))) for literal, after in choices]
        for literal, _ in fixed:
            if not 0 < abs(literal) <= cnf.num_vars:
                raise ViskaError(
                    f"cannot decide {literal}: the formula has {cnf.num_vars:,} variables"
                )
        most_conflicts = 2**62 if conflict_limit is None else max(0, min(conflict_limit, 2**62))
        self._cnf = cnf
        self._plan = Plan(
            _options(switches or {}), seed % 2**64, fixed, most_conflicts, binary_proof
        )
        self._listener = Listener(handler, proof, time_limit, progress)
        self._search: main_loop.Run | None = None
        self._counts = main_loop.counts(main_loop.Run())

    def solve(self) -> Result:
        self._search = main_loop.Run()
        self._listener.start()
        exhausted = False
        try:
            outcome = main_loop.run(self._search, self._cnf, self._plan, self._listener)
        except MemoryError:
            exhausted = True
        finally:
            self._counts, self._search = self.statistics(), None
        # Raised here, where no traceback keeps the search's memory alive.
        if exhausted:
            raise OutOfMemory(f"out of memory after {self._counts['conflicts']:,} conflicts")
        self._listener.flush_proof()
        if outcome is None:
            raise too_many_conflicts(self._plan.conflict_limit)
        return Unsat() if isinstance(outcome, bool) else Sat(Assignment(outcome))

    def statistics(self) -> dict[str, int]:
        """What the present or latest run has done, such as its `conflicts` and `restarts`."""
        running = self._search
        return dict(self._counts if running is None else main_loop.counts(running))


def _options(switches: Mapping[str, str]) -> dict[str, int]:
    chosen = settings(SolverSpec("cdcl", switches))
    return {
        switch.name.replace("-", "_"): (
            chosen[switch.name] == "on"
            if switch.choices == ON_OFF
            else switch.choices.index(chosen[switch.name])
        )
        for switch in SWITCHES
        if switch.name in chosen
    }
