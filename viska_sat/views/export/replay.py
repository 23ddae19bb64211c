"""A run's moments one after another, for the exports that tell a whole run."""

from __future__ import annotations

from array import array
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator

from viska_sat.errors import ViskaError
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.problem import Problem
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.fold import NEVER, Fold
from viska_sat.state.history import History
from viska_sat.state.search_state import SearchState
from viska_sat.views.view import Moment

#: Packed events, from the start of a run.
Batches = Iterable["array[int]"]


def fresh_batches(
    problem: Problem, spec: SolverSpec, make_runner: Callable[[], Runner] = SolverRunner
) -> Generator[array[int], None, None]:
    """A new run's events. The solver starts with the first one read, and stops on `close`."""
    with make_runner().start_solver(Job(problem.cnf, spec)) as runner:
        yield from runner.batches()
        runner.try_join()


def start_of(problem: Problem, spec: SolverSpec) -> Moment:
    return Moment(problem, spec, SearchState(problem.cnf, problem.names, spec.choices), History())


class Replay:
    """Gives the moment after each step from `first` to `last` that was seen in detail.

    It is the same `Moment` each time, so use it before asking for the next.
    """

    def __init__(
        self,
        problem: Problem,
        spec: SolverSpec,
        batches: Batches,
        first: int = 0,
        last: int | None = None,
    ) -> None:
        self.moment = start_of(problem, spec)
        self.first, self._last = first, NEVER if last is None else last
        self.is_whole = first == 0 and last is None
        self._batches = iter(batches)
        self._waiting: deque[array[int]] = deque()
        self._at = 0

    def __iter__(self) -> Iterator[Moment]:
        state, fold = self.moment.state, Fold(self.moment.history)
        fold.stop_at_gaps = True
        wanted = self.first
        while state.step <= self._last:
            going_on = self._has_words()
            due = state.step >= wanted and (not state.overview or state.verdict is not None)
            # These reports belong to the step before them.
            if due and not (going_on and self._waiting[0][self._at] in (Kind.SCORES, Kind.WATCHES)):
                yield self.moment
                wanted, due = state.step + 1, False
            if not going_on and state.step < self.first:
                ended = f"the run ends at step {state.step:,}"
                raise ViskaError(f"there is no step {self.first:,}: {ended}")
            if not going_on or wanted > self._last:
                return
            fold.target = state.step if due else max(wanted, state.step + 1)
            self._at = state.fold(fold, self._waiting[0], self._at)

    def steps_ahead(self, most: int) -> int:
        """How many steps are still to be given, counted up to `most` without taking them."""
        most = min(most, self._last - self.moment.state.step)
        count, index, at = 0, 0, self._at
        while count < most and (index < len(self._waiting) or self._read()):
            words = self._waiting[index]
            while at < len(words) - 1 and count < most:
                count += words[at] < FIRST_REPORT
                at += 2 + max(0, words[at + 1])
            index, at = index + 1, 0
        return count

    def _has_words(self) -> bool:
        while self._waiting or self._read():
            if self._at < len(self._waiting[0]):
                return True
            self._waiting.popleft()
            self._at = 0
        return False

    def _read(self) -> bool:
        words = next(self._batches, None)
        if words is not None:
            self._waiting.append(words)
        return words is not None
