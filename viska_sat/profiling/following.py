"""Repeating a run for its profile, no further than the run itself has gone."""

from collections.abc import Callable
from time import monotonic

import numpy as np

from viska_sat.drawing.bulk import Floats
from viska_sat.profiling.counting import count_for
from viska_sat.profiling.frontier import Frontier
from viska_sat.profiling.groups import Grouper, Groups
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.report import report_of
from viska_sat.profiling.stretches import Course, Stretches
from viska_sat.runner.protocol import Runner
from viska_sat.runner.turns import give_way
from viska_sat.solvers.cdcl.profile import Profile
from viska_sat.solvers.spec import SolverSpec

_LEAST_SECONDS = 0.25
#: Reports take a fifth of the time at most.
_REST = 4
#: A reading copies all the credit, so a stretch has a conflict for each so many clauses.
_CLAUSES_PER_CONFLICT = 10_000
#: Communities are found again when the run has grown by this factor.
_GROWTH = 1.5


class Follower:
    def __init__(
        self,
        grouper: Grouper,
        spec: SolverSpec,
        make_runner: Callable[[], Runner],
        frontier: Frontier,
        publish: Callable[[Course], None],
    ) -> None:
        self._grouper, self._frontier, self._publish = grouper, frontier, publish
        cnf = grouper.problem.cnf
        self._count = count_for(cnf, spec, self._check, make_runner=make_runner)
        self._stretches = Stretches(1 + cnf.num_clauses // _CLAUSES_PER_CONFLICT)
        self._stretch_end = self._stretches.next_end(0, frontier.conflicts)
        self._groups: Groups | None = None
        self._grouped_at = 0
        self._due = monotonic() + _LEAST_SECONDS

    def run(self) -> None:
        """However the run ends, what was counted is published."""
        try:
            self._count.run(self._after_conflict)
        finally:
            if not self._frontier.is_closed:
                self._groups = None
                self._report(self._count.conflicts())

    def _check(self) -> None:
        self._frontier.check()
        give_way()

    def _after_conflict(self, number: int) -> int:
        frontier = self._frontier
        if number >= self._stretch_end:
            self._stretches.close(number, self._credit(self._count.profile()))
            self._stretch_end = self._stretches.next_end(number, frontier.conflicts)
        if not frontier.wait_past(number, self._due - monotonic()) or monotonic() >= self._due:
            self._report(number)
        frontier.wait_past(number, None)
        return (
            self._stretch_end if frontier.has_ended else min(self._stretch_end, frontier.conflicts)
        )

    def _credit(self, profile: Profile) -> Floats:
        of_clauses = KINDS[self._grouper.kind].of_clauses
        return np.frombuffer(profile.clauses if of_clauses else profile.variables)

    def _report(self, conflicts: int) -> None:
        started, profile = monotonic(), self._count.profile()
        if conflicts >= _GROWTH * self._grouped_at:
            self._groups, self._grouped_at = None, conflicts
        report = report_of(profile, self._grouper, self._groups)
        self._groups = report.groups
        self._publish(self._stretches.course(report, conflicts, self._credit(profile)))
        self._due = monotonic() + min(2, max(_LEAST_SECONDS, _REST * (monotonic() - started)))
