"""What is open in the window."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from viska_sat.drawing.palette import Ink
from viska_sat.errors import ViskaError
from viska_sat.events.kinds import ScoreBumped
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.player import Player
from viska_sat.views.view import Moment, Selection
from viska_sat.workspace.chosen import Chosen
from viska_sat.workspace.guide import Guide
from viska_sat.workspace.highlight import Highlight
from viska_sat.workspace.lockstep import Playback
from viska_sat.workspace.messages import Messages, Notice
from viska_sat.workspace.prompts import Prompts
from viska_sat.workspace.request import TABS
from viska_sat.workspace.run import Run
from viska_sat.workspace.settings import Settings
from viska_sat.workspace.source import Source
from viska_sat.workspace.tasks import Tasks

#: Nobody reads single steps from this speed on.
_HURRIED = 30


class Workspace:
    def __init__(self) -> None:
        self.playback = Playback()
        self.prompts = Prompts()
        #: Runs of one formula that parted at a decision. The one on screen is among them.
        self.branches: list[Run] = []
        self.source = Source()
        self.tab = "implication-graph"
        #: The window has room for all its parts. On a projector's largest size it has not.
        self.roomy = True
        self.guide: Guide | None = None
        self.chosen = Chosen()
        self.settings = Settings()
        self.messages = Messages()
        self.highlight = Highlight()
        self.tasks = Tasks()
        #: Rises whenever anything on screen may have changed.
        self.version = 0

    @property
    def run(self) -> Run:
        if not self.playback.runs:
            raise ViskaError("no formula is open")
        return self.playback.runs[0]

    @property
    def comparing(self) -> bool:
        return len(self.playback.runs) > 1

    def tabs(self) -> list[str]:
        searches = not self.playback.runs or self.run.spec.solver != "proof"
        absent = {
            "implication-graph": not searches,
            "search-tree": not searches,
            "board": not (self.source.has_board and searches),
            "proof": not (self.playback.finished and "proof" in self.run.views),
            "profile": bool(self.playback.runs) and not self.run.study.can_count,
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
            self.highlight.selection,
            hurried=_is_hurried(player),
            choosing=player.awaiting_choice,
            blamed=run.blamed if player.finished else frozenset(),
            stops=run.stops,
            concealed=run.concealed,
            study=run.study,
        )

    def replace_runs(self, runs: Sequence[Run]) -> None:
        """End every other run's solver, and show these."""
        self.tasks.cancel()
        for run in {*self.branches, *self.playback.runs}.difference(runs):
            run.close()
        self.branches = list(runs[:1])
        self.guide, self.messages = None, Messages(errors=self.messages.errors)
        self.show_runs(runs)

    def show_runs(self, runs: Sequence[Run]) -> None:
        self.playback.show(runs)
        self.highlight = Highlight()

    def pin(self, selection: Selection, text: str = "") -> None:
        self.highlight = Highlight(self.highlight.pointed, selection, text, self.playback.step)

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
        self.messages.notice = Notice(error, Ink.CONFLICT)
        self.messages.errors.append(error)
        self.version += 1

    def tick(self, seconds: float) -> None:
        playback, before = self.playback, self.playback.step
        if playback.tick(seconds):
            self.version += 1
            if self.guide is not None:
                self.tab = self.guide.follow(playback, before) or self.tab
        if playback.runs and self.run.practice and self.run.practice.hold():
            self.version += 1
        notice = self.messages.notice
        if notice and notice.step not in (None, playback.step):
            self.messages.notice = None
        if miss := playback.take_miss():
            self.messages.notice = Notice(miss, Ink.DECISION, playback.step)
            self.version += 1
        if playback.after_arrival is not None and playback.progress is None:
            arrived, playback.after_arrival = playback.after_arrival, None
            with self.acting():
                arrived()
        if playback.step != self.highlight.pinned_step:
            self.pin(Selection())
        if self.tasks.current is not None:
            with self.acting():
                self.tasks.deliver()
        if self.tab not in self.tabs() and self.playback.runs:
            self.tab = first_tab(self.run.spec)

    def close(self) -> None:
        self.replace_runs([])
        self.tasks.close()


def _is_hurried(player: Player) -> bool:
    return player.playing and player.speed >= _HURRIED


def first_tab(spec: SolverSpec) -> str:
    if spec.solver == "proof":
        return "charts"
    return "search-tree" if spec.solver in ("brute-force", "dpll") else "implication-graph"
