"""What the views ask about a run's groups. Each answer is worked out on a thread when first asked
for, so a run that nobody asks about pays nothing, not even for importing NumPy.
"""

from __future__ import annotations

import threading
from array import array
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.profiling.frontier import Closed, Frontier
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.spec import SolverSpec

if TYPE_CHECKING:
    from viska_sat.drawing.bulk import Integers
    from viska_sat.profiling.groups import Grouper
    from viska_sat.profiling.report import Report
    from viska_sat.profiling.stretches import Course

T = TypeVar("T")


class LitGroup(NamedTuple):
    name: str
    #: The kind of target that was clicked, and the group's place in that list.
    kind: str
    rank: int
    #: Both ascending. Variables count from 1 here, as in the views.
    variables: Integers
    clauses: Sequence[int]


class _Work(Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        self.answer: T | None = None
        self.failure = ""
        self.is_done = False
        self.thread = threading.Thread(target=self._run, args=(work,), name="profile", daemon=True)
        self.thread.start()

    def _run(self, work: Callable[[], T]) -> None:
        try:
            self.answer = work()
        except Closed:
            pass
        except ViskaError as error:
            self.failure = str(error)
        except MemoryError:
            self.failure = "there is not enough memory"
        except Exception as error:
            # Or a view would wait for the answer for ever.
            self.failure = f"an internal error ({type(error).__name__})"
            raise
        finally:
            self.is_done = True


class Study:
    def __init__(
        self,
        problem: Problem,
        spec: SolverSpec,
        make_runner: Callable[[], Runner] | None = SolverRunner,
    ) -> None:
        """`make_runner` gives the run again from its start. None if nothing can."""
        self._problem, self._spec, self._make_runner = problem, spec, make_runner
        self.can_count = make_runner is not None
        self.is_recorded = make_runner is not SolverRunner
        #: The group that the user has clicked.
        self.lit: LitGroup | None = None
        self._course: Course | None = None
        self._frontier = Frontier()
        self._following: _Work[None] | None = None
        self._sizes: _Work[Report] | None = None
        self._blame: _Work[Report] | None = None
        self._blamed: frozenset[int] = frozenset()
        self._made: Grouper | None = None
        self._making = threading.Lock()

    def course(self, conflicts: int, has_ended: bool) -> Course | None:
        """What has been counted so far of a run that is known to go this far."""
        self._frontier.reach(conflicts, has_ended)
        if self._following is None and (conflicts or has_ended):
            self._following = _Work(self._follow)
        return self._course

    @property
    def is_behind(self) -> bool:
        if self._following is None or self._following.is_done:
            return False
        counted = self._course.conflicts if self._course else 0
        return self._frontier.has_ended or counted < self._frontier.conflicts

    def is_latest(self, course: Course | None) -> bool:
        """Whether no other will follow while the run stands still."""
        return not self.is_behind and course is self._course

    @property
    def is_grouping(self) -> bool:
        return any(work and not work.is_done for work in (self._sizes, self._blame))

    @property
    def failure(self) -> str:
        """Why the count has ended early."""
        return self._following.failure if self._following else ""

    @property
    def grouping_failure(self) -> str:
        works = (self._sizes, self._blame)
        return next((work.failure for work in works if work and work.failure), "")

    def communities(self) -> Report | None:
        """Those of the profile if it has them, and else by size."""
        report = self._course.report if self._course else None
        if report and report.groups.kind == "communities" and len(report.ranking):
            return report
        self._sizes = self._sizes or _Work(self._size_report)
        return self._sizes.answer

    def blame(self, blamed: frozenset[int]) -> Report | None:
        if self._blame is None or blamed is not self._blamed:
            self._blamed, self._blame = blamed, _Work(lambda: self._blame_report(blamed))
        return self._blame.answer

    def light_up(self, kind: str, group: int) -> None:
        """`kind` is the list that names it. The group that is lit already goes dark."""
        if kind == "group":
            report = self._course.report if self._course else None
        else:
            report = self.communities() if kind == "community" else self.blame(self._blamed)
        before, self.lit = self.lit, None
        if report is None or group not in report.ranking:
            return
        name, rank = report.groups.names[group], int((report.ranking == group).argmax())
        if before and (before.kind, before.name) == (kind, name):
            return
        variables, clauses = report.groups.variables(group), report.groups.clauses(group)
        if kind == "blamed-group":
            from viska_sat.profiling.report import blamed_in

            clauses = blamed_in(report, group)
            variables = self._grouper().formula.variables_of(clauses)
        listed = array("q", clauses.astype("q").tobytes())
        self.lit = LitGroup(name, kind, rank, variables + 1, listed)

    def close(self) -> None:
        self._frontier.close()

    def _grouper(self) -> Grouper:
        from viska_sat.profiling.groups import Grouper

        with self._making:
            self._made = self._made or Grouper(self._problem)
        return self._made

    def _follow(self) -> None:
        from viska_sat.profiling.following import Follower

        def publish(course: Course) -> None:
            self._course = course

        if self._make_runner is not None:
            Follower(self._grouper(), self._spec, self._make_runner, self._frontier, publish).run()

    def _size_report(self) -> Report:
        from viska_sat.profiling.report import size_report

        return size_report(self._grouper())

    def _blame_report(self, blamed: frozenset[int]) -> Report:
        from viska_sat.profiling.report import blame_report

        groups = self._course.report.groups if self._course else None
        return blame_report(blamed, self._grouper(), groups)
