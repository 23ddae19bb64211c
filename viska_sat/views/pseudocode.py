"""The solver's algorithm, with the line of the last step lit."""

from viska_sat.drawing.lettering import draw_notice, shortened, text_width, wrapped
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views import chips
from viska_sat.views.algorithms import Line, action_of, lines_of
from viska_sat.views.glossary import draw_explained
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

_INKS = {
    **dict.fromkeys(("decide", "flip", "choose", "restart", "rephase"), Ink.DECISION),
    **dict.fromkeys(("propagate", "pure"), Ink.TRUE),
    **dict.fromkeys(("conflict", "unsat"), Ink.CONFLICT),
    **dict.fromkeys(("sat", "satisfied", "watch"), Ink.GOOD),
}
_LEFT, _RIGHT = 14, 10
_TIGHTEST, _LOOSEST = 16, 22


class PseudocodeView(ListView):
    """A low panel shows the lines around the lit one, and its note says which that is."""

    ROWS_PER_NOTCH = 1

    def __init__(self) -> None:
        super().__init__()
        self._drawn_for: object = None
        #: By action, first line and whether it follows: a picture, and its first line.
        self._drawn: dict[tuple[str, int, bool], tuple[Picture, int]] = {}

    def draw(self, moment: Moment, picture: Picture) -> None:
        self.size = (picture.width, picture.height)
        if self._drawn_for != (moment.spec, self.size):
            self._drawn_for, self._drawn = (moment.spec, self.size), {}
        key = action, _, follows = action_of(moment), self.first, self.follows(moment.state.step)
        if key not in self._drawn:
            fresh = Picture(*self.size)
            self._draw_lines(fresh, lines_of(moment.spec, action), action, follows)
            self._drawn[key] = fresh, self.first
        kept, self.first = self._drawn[key]
        picture.add(kept)
        picture.note = kept.note

    def _draw_lines(self, picture: Picture, lines: list[Line], action: str, follows: bool) -> None:
        if not lines:
            draw_notice(picture, "Only the solvers that come with ViskaSAT have pseudocode here.")
            return
        lit = next((at for at, line in enumerate(lines) if action and line.action == action), -1)
        pitch = min(_LOOSEST, max(_TIGHTEST, (picture.height - 4) // len(lines)))
        room = max(1, int((picture.height - 4) // pitch))
        size, indent = (13, 12) if picture.width >= 310 else (12, 8)
        size += pitch >= 20 and picture.width >= 350
        right = picture.width - _RIGHT

        # The lit line is never cut while there is room to wrap it.
        parts = [""]
        if lit >= 0:
            parts = wrapped(lines[lit].text, size, right - _LEFT - indent * lines[lit].depth, room)
        room -= len(parts) - 1
        self.total = len(lines)
        if follows and lit >= 0:
            self.first = _first_line(self.first, lit, room)
        self.first = max(0, min(self.first, len(lines) - room))
        shown = range(self.first, min(len(lines), self.first + room))
        if len(shown) < len(lines):
            picture.note = f"{len(shown)} of {len(lines)} lines"

        y = 2 + pitch / 2
        for at in shown:
            x = _LEFT + indent * lines[at].depth
            if at == lit:
                ink, height = _INKS.get(action, Ink.LEARNT), pitch * len(parts)
                picture.box(6, y - pitch / 2, picture.width - 14, height, ink, 4, ink, 1, 0.2)
                for part in parts:
                    draw_explained(picture, x, y, part, Ink.TEXT, size)
                    y += pitch
            else:
                _draw_unlit(picture, lines[at], x, y, size, right - x)
                y += pitch
        chips.draw_scroll_bar(picture, self.first, len(shown), len(lines))


def _first_line(first: int, lit: int, room: int) -> int:
    """Scroll as little as will show the lit line, with a neighbour on each side if they fit."""
    margin = int(room > 2)
    return min(max(first, lit + margin + 1 - room), lit - margin)


def _draw_unlit(picture: Picture, line: Line, x: float, y: float, size: int, width: float) -> None:
    draw_explained(picture, x, y, shortened(line.text, size, width), Ink.MUTED, size)
    if text_width(line.text, size) > width:
        picture.explain(x + width - 30, y - 8, 30, 16, line.text)
