"""What is open in the window."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.events.kinds import ScoreBumped
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.player import Player
from viska_sat.views.view import Moment, Selection
from viska_sat.workspace.lockstep import Playback
from viska_sat.workspace.prompts import Prompts
from viska_sat.workspace.request import TABS
from viska_sat.workspace.run import Run
from viska_sat.workspace.tasks import Task

if TYPE_CHECKING:
    from viska_sat.workspace.guide import Guide

T = TypeVar("T")

#: Work that ends within this many seconds is delivered at once, with no progress bar.
_PROMPTLY = 0.05
#: Nobody reads single steps from this speed on.
_HURRIED = 30


class Notice(NamedTuple):
    text: str
    ink: Ink = Ink.TRUE


class Service(NamedTuple):
    address: str
    token: str | None = None


class Workspace:
    def __init__(self) -> None:
        self.playback = Playback()
        self.prompts = Prompts()
        #: Runs of one formula that parted at a decision. The one on screen is among them.
        self.branches: list[Run] = []
        #: What the user chose; until then each formula gets what suits its size.
        self.chosen_spec: SolverSpec | None = None
        #: The user's own solver, which stays in the menu once it has run.
        self.own_spec: SolverSpec | None = None
        self.speed_chosen = False
        self.service: Service | None = None
        self.tab = "implication-graph"
        self.has_board = False
        #: The file that the formula came from, if any.
        self.source_path = ""
        #: That file's size and time when it was read.
        self.source_stamp = (0, 0)
        self.light = False
        self.zoom = 1.0
        #: Stays until it is dismissed or another formula opens.
        self.notice: Notice | None = None
        #: What to watch for in an example.
        self.hint = ""
        self.guide: Guide | None = None
        self.pointed = Selection()
        #: The answer to "Why?", which holds for one step.
        self.pinned = Selection()
        self.pinned_text = ""
        self._pinned_step = 0
        self.task: Task[Any] | None = None
        #: How many formulas have been opened, and the errors not yet passed on.
        self.openings = 0
        self.errors: list[str] = []
        #: Rises whenever anything on screen may have changed.
        self.version = 0
        #: For how many seconds the runs have been on their way to a step.
        self.travelling = 0.0
        self.after_arrival: Callable[[], None] | None = None
        self._abandoned: list[Task[Any]] = []

    @property
    def run(self) -> Run:
        if not self.playback.runs:
            raise ViskaError("no formula is open")
        return self.playback.runs[0]

    @property
    def last_error(self) -> str:
        return self.notice.text if self.notice and self.notice.ink is Ink.CONFLICT else ""

    @property
    def comparing(self) -> bool:
        return len(self.playback.runs) > 1

    def tabs(self) -> list[str]:
        searches = not self.playback.runs or self.run.spec.solver != "proof"
        absent = {
            "implication-graph": not searches,
            "search-tree": not searches,
            "board": not (self.has_board and searches),
            "proof": not (self.playback.finished and "proof" in self.run.views),
        }
        return [tab for tab in TABS if not absent.get(tab)]

    def side_view(self) -> str:
        """What the panel under the trail shows: between conflicts, the solver's scores."""
        player = self.run.player
        state, spec = player.state, player.spec
        if player.finished:
            return "result"
        scored = spec.solver == "cdcl" and spec.switches.get("decisions") != "ordered"
        if not (scored and state.counters.conflicts) or self.tab == "variables":
            return "analysis"
        if state.overview or _is_hurried(player) or isinstance(state.last_event, ScoreBumped):
            return "scores"
        return "analysis" if state.analysis else "scores"

    def moment(self, run: Run) -> Moment:
        player = run.player
        return Moment(
            player.problem,
            player.spec,
            player.state,
            player.history,
            Selection(
                self.pointed.variables | self.pinned.variables,
                self.pointed.clauses | self.pinned.clauses,
            ),
            hurried=_is_hurried(player),
            choosing=player.awaiting_choice,
            blamed=run.blamed if player.finished else frozenset(),
            stops=run.stops,
        )

    def replace_runs(self, runs: Sequence[Run]) -> None:
        """End every other run's solver, and show these."""
        self.cancel_task()
        for run in {*self.branches, *self.playback.runs}.difference(runs):
            run.close()
        self.branches = list(runs[:1])
        self.guide, self.notice, self.hint = None, None, ""
        self.show_runs(runs)

    def show_runs(self, runs: Sequence[Run]) -> None:
        self.playback.show(runs)
        self.pointed, self.after_arrival = Selection(), None
        self.pin(Selection())

    def pin(self, selection: Selection, text: str = "") -> None:
        self.pinned, self.pinned_text, self._pinned_step = selection, text, self.playback.step

    def start_task(
        self, label: str, work: Callable[[Task[T]], T], then: Callable[[T], None]
    ) -> None:
        self.cancel_task()
        self.task = Task(label, work, then)
        self._deliver_task(_PROMPTLY)

    def cancel_task(self) -> None:
        self._abandoned = [task for task in self._abandoned if not task.is_done()]
        if self.task is not None:
            self.task.cancelled = True
            self._abandoned.append(self.task)
            self.task = None

    def _deliver_task(self, wait: float = 0) -> None:
        if self.task is not None and self.task.is_done(wait):
            task, self.task = self.task, None
            task.deliver()

    @contextmanager
    def acting(self) -> Iterator[None]:
        """Do something for the user: the screen follows, and an error shows its cause."""
        try:
            yield
        except ViskaError as error:
            self.report(str(error))
        except MemoryError:
            self.report("there is not enough memory for that")
        finally:
            self.version += 1

    def report(self, error: str) -> None:
        self.notice = Notice(error, Ink.CONFLICT)
        self.errors.append(error)
        self.version += 1

    def tick(self, seconds: float) -> None:
        before = self.playback.step
        travelling = self.playback.progress is not None
        self.travelling = self.travelling + seconds if travelling else 0
        if self.playback.tick(seconds) or travelling:
            self.version += 1
            if self.guide is not None:
                self.guide.follow(self, before)
        if self.after_arrival is not None and self.playback.progress is None:
            arrived, self.after_arrival = self.after_arrival, None
            with self.acting():
                arrived()
        if self.playback.step != self._pinned_step:
            self.pin(Selection())
        if self.task is not None:
            with self.acting():
                self._deliver_task()
        if self.tab not in self.tabs() and self.playback.runs:
            self.tab = first_tab(self.run.spec)

    def close(self) -> None:
        self.replace_runs([])
        for task in self._abandoned:
            task.is_done(wait=2)


def _is_hurried(player: Player) -> bool:
    return player.playing and player.speed >= _HURRIED


def first_tab(spec: SolverSpec) -> str:
    if spec.solver == "proof":
        return "charts"
    return "search-tree" if spec.solver in ("brute-force", "dpll") else "implication-graph"
