"""The top of the score heap, from which the solver takes its decisions."""

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.events import kinds as events
from viska_sat.views import chips
from viska_sat.views.algorithms import action_of, choice_of
from viska_sat.views.card import Card, draw_card, fit_card
from viska_sat.views.glossary import GLOSSARY, draw_explained, draw_hint
from viska_sat.views.scrolling import HIDDEN_LINE, ListView, draw_hidden
from viska_sat.views.view import Moment

_MOST_RANKS = 100
_LINE = chips.HEIGHT + 4
_CHIP_LEFT, _WORD_WIDTH = 40, 74
_BAR = f"Its score, as a share of the highest.\n{GLOSSARY['score']}"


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
            draw_hint(picture, "Conflicts raise scores, and the best free variable is decided.")
            return
        picture.note = f"top {len(self._scores)} · {count_of(state.cnf.num_vars, 'variable')}"
        marked, word, ink = self._marked(moment)
        height = picture.height - 4 - HIDDEN_LINE
        if card := _card(moment, marked >= 0):
            fitted = fit_card(moment, card, picture.width, height - _LINE)
            draw_card(moment, picture, fitted, picture.height - fitted.height - 1)
            height -= fitted.height
        room = max(1, int(height // _LINE))
        self.size, self.total = (picture.width, picture.height), len(self._scores)
        if self.follows(state.step):
            self.first = 0 if marked < room else marked - room // 2
        self.first = max(0, min(self.first, self.total - room))
        y, shown = 4, range(self.first, min(self.total, self.first + room))
        for rank in shown:
            if rank == marked:
                picture.box(6, y - 2, picture.width - 16, _LINE, ink, 6, alpha=0.12)
            self._draw_rank(moment, picture, rank, y, (word, ink) if rank == marked else None)
            y += _LINE
        if height >= _LINE:
            draw_hidden(picture, y - 1, shown.start, self.total - shown.stop, "score")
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
                case events.ScoreBumped() | events.Decide():
                    return -1, "", Ink.NONE
            for rank, literal in enumerate(() if moment.concealed else literals):
                if not state.value(literal):
                    return rank, "best free", Ink.TEXT
        return -1, "", Ink.NONE

    def _draw_rank(
        self, moment: Moment, picture: Picture, rank: int, y: float, mark: tuple[str, Ink] | None
    ) -> None:
        (literal, score), middle = self._scores[rank], y + chips.HEIGHT / 2
        width = min(self._chip_width, int(picture.width) - _CHIP_LEFT - _WORD_WIDTH - 4)
        free = moment.state.overview or not moment.state.value(literal)
        label = chips.fitted(moment.problem.literal_name(literal), width)
        picture.text(_CHIP_LEFT - 8, middle, str(rank + 1), Ink.MUTED, 12, RIGHT)
        picture.explain(0, y, _CHIP_LEFT, _LINE, "Its rank by score.")
        if free:
            chips.draw_by_value(picture, _CHIP_LEFT, y, width, label, 0)
        else:
            chips.draw_outlined(picture, _CHIP_LEFT, y, width, label, Ink.MUTED, 0.2)
        chips.offer_literal(picture, moment.selection, literal, _CHIP_LEFT, y, width)
        picture.spot(0, y, picture.width, _LINE, ("literal", literal))
        left, top = _CHIP_LEFT + width + 10, self._scores[0][1]
        if (longest := picture.width - left - _WORD_WIDTH - 4) > 10:
            length = max(2, longest * 2 ** min(0, score - top))
            picture.box(left, y + 8, length, 10, Ink.LEARNT, 2, alpha=1 if free or mark else 0.35)
            picture.explain(left, y, longest, _LINE, _BAR)
        if mark or not free:
            word, ink = mark or ("assigned", Ink.MUTED)
            draw_explained(picture, picture.width - 16, middle, word, ink, 12, RIGHT)


def _card(moment: Moment, listed: bool) -> Card | None:
    """The step's variable may rank too low to be in the list."""
    state, name = moment.state, moment.problem.literal_name
    match None if moment.hurried or state.overview else state.last_event:
        case events.ScoreBumped(lit):
            cause = "It took part in this conflict."
            if choice_of(moment.spec, "decisions").startswith("vsids"):
                cause = "It is in the learnt clause."
            return Card(f"Bump {name(lit.to_dimacs())}", cause, Ink.LEARNT)
        case events.Decide(idx) if not listed and action_of(moment) == "decide":
            title = f"Decide {name(state.value(idx + 1) * (idx + 1))}"
            return Card(title, "All with higher scores are assigned.", Ink.DECISION)
    return None
