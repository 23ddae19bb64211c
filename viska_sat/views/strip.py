"""The timeline: the whole run so far, its height by level and its colour by event."""

from viska_sat.solvers.packing import Kind
from viska_sat.views.palette import Ink
from viska_sat.views.picture import Picture, Target
from viska_sat.views.view import Moment, View

_INKS = {
    Kind.DECIDE: Ink.DECISION,
    Kind.PROPAGATE: Ink.TRUE,
    Kind.PURE_LITERAL: Ink.TRUE,
    Kind.CONFLICT: Ink.CONFLICT,
    Kind.ROOT_CONFLICT: Ink.CONFLICT,
    Kind.EVAL: Ink.CONFLICT,
    Kind.RESOLVE: Ink.LEARNT,
    Kind.LEARNT_CLAUSE: Ink.LEARNT,
    Kind.LITERAL_MINIMISED: Ink.LEARNT,
    Kind.CLAUSE_DERIVED: Ink.LEARNT,
    Kind.RESTART: Ink.TEXT,
    Kind.FINISH: Ink.GOOD,
}
_EDGE = 4
_WIDEST_BAR = 44
_NARROWEST_BAR = 4


class StripView(View):
    def __init__(self) -> None:
        self._steps = 0
        self._step_width = 1.0

    def draw(self, moment: Moment, picture: Picture) -> None:
        step, room = moment.state.step, picture.width - 2 * _EDGE
        bars = moment.history.strip(max(1, min(160, int(room // _NARROWEST_BAR))))
        self._steps = max(1, moment.history.steps, step)
        self._step_width = step_width = min(_WIDEST_BAR, room / self._steps)
        floor = picture.height - 9
        picture.line(_EDGE, floor + 2, picture.width - _EDGE, floor + 2, Ink.BORDER)
        rise = (floor - 17) / max(1, max((bar[3] for bar in bars), default=1))
        for first, last, kind, level in bars:
            width, height = (last - first + 1) * step_width, 8 + level * rise
            # The evaluation just before the end of a satisfiable run is no failure.
            satisfied = kind == Kind.EVAL and last == self._steps - 1 and moment.history.complete
            picture.box(
                _EDGE + (first - 1) * step_width,
                floor - height,
                width - (2 if width > 10 else 0.8 if width > 2 else 0),
                height,
                Ink.GOOD if satisfied else _INKS.get(kind, Ink.FALSE),
                2 if width > 10 else 0,
                alpha=0.9 if first <= step else 0.25,
            )
        picture.box(_EDGE + step * step_width - 2, 2, 2.5, picture.height - 4, Ink.TEXT, 1)

    def target_at(self, picture: Picture, x: float, y: float) -> Target | None:
        step = int((x - _EDGE) / self._step_width + 1) if x > _EDGE else 0
        return ("step", min(step, self._steps))
