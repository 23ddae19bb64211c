"""One run in the window: its player, and how the user has scrolled and zoomed its views."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Literal

from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.profiling.study import Study
from viska_sat.runner.protocol import Runner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import SOLVERS, check_spec, solver_title
from viska_sat.solvers.spec import SolverSpec
from viska_sat.timeline.player import Player
from viska_sat.views.clauses.view import ClausesView
from viska_sat.views.result import ResultView
from viska_sat.views.view import NOTHING, Selection, View

if TYPE_CHECKING:
    from viska_sat.workspace.practice import Practice

# A view's module is imported when it is first shown: some are slow to load.
_VIEWS = {
    "trail": "trail.TrailView",
    "analysis": "analysis.AnalysisView",
    "scores": "scores.ScoresView",
    "pseudocode": "pseudocode.PseudocodeView",
    "counters": "counters.CountersView",
    "strip": "strip.StripView",
    "implication-graph": "implication.view.ImplicationView",
    "search-tree": "search_tree.view.SearchTreeView",
    "variables": "variables.view.VariablesView",
    "charts": "charts.view.ChartsView",
    "board": "boards.board.BoardView",
    "profile": "profile.view.ProfileView",
}


class Run:
    def __init__(
        self,
        player: Player,
        title: str = "",
        replay: bool = False,
        recording: Callable[[], Runner] | None = None,
    ) -> None:
        self.player = player
        self.title = title or solver_title(player.spec.solver)[:40]
        #: The events come from a file, not from a solver.
        self.replay = replay
        self.study = Study(player.problem, player.spec, recording if replay else SolverRunner)
        #: Set if a student takes some of the steps.
        self.practice: Practice | None = None
        self.clauses, self.result = ClausesView(), ResultView()
        self.views: dict[str, View] = {"clauses": self.clauses, "result": self.result}
        #: The clauses to blame for UNSAT, once they are known.
        self.blamed: frozenset[int] = frozenset()
        self.blame: Literal["unasked", "asked", "found", "minimal"] = "unasked"

    @property
    def problem(self) -> Problem:
        return self.player.problem

    @property
    def spec(self) -> SolverSpec:
        return self.player.spec

    @property
    def runnable_spec(self) -> SolverSpec:
        """A file may name any solver and switches, and must never make us load code."""
        if self.replay and self.spec.solver not in SOLVERS:
            return SolverSpec()
        try:
            check_spec(self.spec, self.problem.cnf)
        except ViskaError:
            return SolverSpec()
        return self.spec

    @property
    def concealed(self) -> bool:
        """Until its end, a practice run shows nothing that would answer a question."""
        return self.practice is not None and not self.practice.attempt.is_over

    @property
    def stops(self) -> Selection:
        """The variables and clauses that have a breakpoint."""
        enabled = [stop for stop in self.player.breakpoints if stop.enabled]
        if not enabled:
            return NOTHING
        return Selection(
            frozenset(stop.number for stop in enabled if stop.kind == "variable"),
            frozenset(stop.number for stop in enabled if stop.kind == "clause"),
        )

    def view(self, name: str) -> View:
        if name not in self.views:
            module, _, view_class = _VIEWS[name].rpartition(".")
            self.views[name] = getattr(import_module(f"viska_sat.views.{module}"), view_class)()
        return self.views[name]

    def close(self) -> None:
        self.player.close()
        self.study.close()
        for view in self.views.values():
            view.close()
