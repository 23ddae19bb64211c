"""The top of the score heap, from which the solver takes its decisions."""

from viska_sat.drawing.lettering import draw_notice
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.events import kinds as events
from viska_sat.views import chips
from viska_sat.views.scrolling import ListView
from viska_sat.views.view import Moment

_MOST_RANKS = 100
_LINE = chips.HEIGHT + 4
_CHIP_LEFT, _WORD_WIDTH = 46, 74


class ScoresView(ListView):
    """Follows the variable that was just bumped or decided, or else the best free one."""

    def __init__(self) -> None:
        super().__init__()
        self._scores: list[tuple[int, float]] = []
        self._chip_width = 0
        self._ranked_at: object = None

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        self._rank(moment)
        if not self._scores:
            draw_notice(picture, "Conflicts raise scores, and the best free variable is decided.")
            return
        picture.note = "" if state.overview else "the best free one is next"
        marked, word, ink = self._marked(moment)
        room = max(1, int((picture.height - 4) // _LINE))
        self.size, self.total = (picture.width, picture.height), len(self._scores)
        if self.follows(state.step):
            self.first = 0 if marked < room else marked - room // 2
        self.first = max(0, min(self.first, self.total - room))
        for place, rank in enumerate(range(self.first, min(self.total, self.first + room))):
            y = 4 + place * _LINE
            self._draw_rank(moment, picture, rank, y, rank == marked)
            if rank == marked:
                picture.text(picture.width - 18, y + chips.HEIGHT / 2, word, ink, 12, RIGHT)
        chips.draw_scroll_bar(picture, self.first, room, self.total)

    def _rank(self, moment: Moment) -> None:
        """Ranking costs a pass over the variables, and only conflicts and restarts change it."""
        state = moment.state
        bumps = state.step if not moment.hurried and state.conflict >= 0 else -1
        now = (state.counters.conflicts, state.counters.restarts, bumps, moment.hurried)
        if now != self._ranked_at:
            self._ranked_at = now
            self._scores = state.top_scores(12 if moment.hurried else _MOST_RANKS)
        self._chip_width = self._chip_width or chips.usual_width(moment.problem)

    def _marked(self, moment: Moment) -> tuple[int, str, Ink]:
        state = moment.state
        if not (state.overview or moment.hurried):
            literals = [literal for literal, _ in self._scores]
            match state.last_event:
                case events.ScoreBumped(lit) if lit.to_dimacs() in literals:
                    return literals.index(lit.to_dimacs()), "bumped", Ink.LEARNT
                case events.Decide(idx) if idx + 1 in (variables := list(map(abs, literals))):
                    return variables.index(idx + 1), "decided", Ink.DECISION
                case events.ScoreBumped():
                    return -1, "", Ink.NONE
            for rank, literal in enumerate(literals):
                if not state.value(literal):
                    return rank, "best free", Ink.TEXT
        return -1, "", Ink.NONE

    def _draw_rank(
        self, moment: Moment, picture: Picture, rank: int, y: float, marked: bool
    ) -> None:
        (literal, score), width = self._scores[rank], self._chip_width
        free = moment.state.overview or not moment.state.value(literal)
        label = chips.fitted(moment.problem.literal_name(literal), width)
        picture.text(_CHIP_LEFT - 8, y + chips.HEIGHT / 2, str(rank + 1), Ink.MUTED, 12, RIGHT)
        if free:
            chips.draw_by_value(picture, _CHIP_LEFT, y, width, label, 0)
        else:
            chips.draw_outlined(picture, _CHIP_LEFT, y, width, label, Ink.FALSE, 0.2)
        if abs(literal) in moment.selection.variables:
            chips.draw_lit_up(picture, _CHIP_LEFT, y, width)
        picture.spot(0, y, picture.width, _LINE, ("literal", literal))
        left, top = _CHIP_LEFT + width + 10, self._scores[0][1]
        share = 2 ** (score - top) if score < top else 1
        length = max(2, (picture.width - left - _WORD_WIDTH - 8) * share)
        picture.box(left, y + 8, length, 10, Ink.LEARNT, 2, alpha=1 if free or marked else 0.35)
