"""What every panel's view is given, and what it can be asked to do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING

from viska_sat.drawing.picture import Picture, Target
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec

if TYPE_CHECKING:
    from viska_sat.profiling.study import Study
    from viska_sat.state.history import History
    from viska_sat.state.search_state import SearchState


@dataclass(frozen=True)
class Selection:
    """What is lit up in all views. Variables count from 1."""

    variables: frozenset[int] = frozenset()
    clauses: frozenset[int] = frozenset()


NOTHING = Selection()


@dataclass(frozen=True)
class Moment:
    """A run at its cursor."""

    problem: Problem
    spec: SolverSpec
    state: SearchState
    history: History
    selection: Selection = NOTHING
    #: The run plays too fast to read, so views skip whatever costs a pass over the formula.
    hurried: bool = False
    #: The solver waits for the user to click its next decision.
    choosing: bool = False
    #: The formula's clauses that a refutation used.
    blamed: frozenset[int] = frozenset()
    #: The variables and clauses that have a breakpoint.
    stops: Selection = NOTHING
    #: A student is asked for the next step, so nothing may show what it is.
    concealed: bool = False
    #: The run's profile and groups, which are worked out when first asked for.
    study: Study | None = None

    @property
    def analyses(self) -> bool:
        """Whether the solver analyses its conflicts. Someone's own must first be seen to."""
        if self.spec.solver in ("cdcl", "simple-cdcl") or self.state.counters.learnt:
            return True
        analysis = self.state.analysis
        return self.spec.solver != "dpll" and analysis is not None and analysis.count > 0


class View(ABC):
    """Draws one panel of one run, and remembers only how the user scrolled or zoomed it."""

    #: Set while the view needs drawing again although the moment stands still.
    unsettled = False

    @abstractmethod
    def draw(self, moment: Moment, picture: Picture) -> None: ...

    def target_at(self, picture: Picture, x: float, y: float) -> Target | None:
        return picture.target_at(x, y)

    def wheel(self, x: float, y: float, notches: float) -> None:  # noqa: B027
        """Scroll or zoom; `notches` is positive away from the user."""

    def drag(self, x: float, y: float, dx: float, dy: float) -> None:  # noqa: B027
        """Pan, or move a scroll bar."""

    def fit(self) -> None:  # noqa: B027
        """Forget the user's scrolling and zooming."""

    def is_busy(self) -> bool:
        """Whether work in the background goes on. Any thread may ask."""
        return False

    def close(self) -> None:  # noqa: B027
        """End any work in the background."""


class Camera:
    """Maps a drawing's own coordinates to a picture's. It fits itself until the user moves it."""

    MOST_ZOOM = 4.0

    def __init__(self) -> None:
        self.scale, self.x, self.y = 1.0, 0.0, 0.0
        self.fitting = True
        self._fitted_scale = 1.0

    def frame(self, picture: Picture, width: float, height: float, most: float = 1) -> None:
        """Centre a drawing of this size. Its point p then lands at `p * scale + (x, y)`."""
        self._fitted_scale = min(most, picture.width / width, picture.height / height)
        if self.fitting:
            self.scale = self._fitted_scale
            self.x = (picture.width - width * self.scale) / 2
            self.y = (picture.height - height * self.scale) / 2

    def zoom(self, x: float, y: float, notches: float) -> None:
        wanted = min(self.scale * 1.2**notches, max(self.MOST_ZOOM, self._fitted_scale))
        factor = max(wanted, self._fitted_scale / 2) / self.scale
        self.scale *= factor
        self.x, self.y = x + (self.x - x) * factor, y + (self.y - y) * factor
        self.fitting = False

    def pan(self, dx: float, dy: float) -> None:
        self.x, self.y = self.x + dx, self.y + dy
        self.fitting = False


class GraphView(View):
    """A view that pans, zooms and fits itself."""

    def __init__(self) -> None:
        self.camera = Camera()

    def wheel(self, x: float, y: float, notches: float) -> None:
        self.camera.zoom(x, y, notches)

    def drag(self, x: float, y: float, dx: float, dy: float) -> None:
        self.camera.pan(dx, dy)

    def fit(self) -> None:
        self.camera.fitting = True
