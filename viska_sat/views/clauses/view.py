"""The list of clauses: the formula's, then those that the solver added."""

from bisect import bisect_left
from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.profiling.study import LitGroup
from viska_sat.views import chips
from viska_sat.views.card import draw_card, fit_card
from viska_sat.views.clauses.changes import Tag, clauses_card, tags_of
from viska_sat.views.clauses.query import Query
from viska_sat.views.clauses.row import LINE, MOST_LINES, Row, Space, draw_row, lay_out_row
from viska_sat.views.glossary import draw_explained, draw_hint
from viska_sat.views.profile.rows import ROW, draw_lit_heading
from viska_sat.views.scrolling import HIDDEN_LINE, ListView, draw_hidden
from viska_sat.views.view import Moment

#: Up to this many literals, a pass over the formula fits into every frame.
_SMALL = 20_000
_HEADING = -1


class ClausesView(ListView):
    def __init__(self) -> None:
        super().__init__()
        self.query = Query()
        self._found: Sequence[int] | None = None
        self._found_for: object = None
        self._lit: LitGroup | None = None
        self._counted_at = -1
        self._counts = ""
        self._in_sight = range(0)

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        if state.overview:
            draw_hint(picture, "At top speed only summaries arrive. Pause to see the clauses.")
            return
        watches = moment.spec.switches.get("watch-moves") == "on"
        small = len(state.cnf.literals) + 10 * state.added_count <= _SMALL
        self._search(moment, small)
        self.size = (picture.width, picture.height)
        self.total = (
            state.cnf.num_clauses + 1 + state.added_count
            if self._found is None
            else len(self._found)
        )
        picture.note = self._note(moment, small)
        if not self.total:
            draw_hint(picture, "No clause matches at this step.")
            return
        y = 4.0
        if self._lit and picture.height >= ROW + 2 * LINE:
            draw_lit_heading(picture, self._lit, y)
            y += ROW
        height = picture.height - y
        card = None if moment.hurried else clauses_card(moment)
        if card:
            most = min(height - LINE - HIDDEN_LINE, max(height * 0.6, 70))
            fitted = fit_card(moment, card, picture.width, most)
            height -= fitted.height
        tags = tags_of(moment)
        rows = self._rows_in_sight(moment, picture, height - HIDDEN_LINE, tags)
        for row in rows:
            if row.clause_id == _HEADING:
                _draw_heading(moment, picture, y, row.lines)
            else:
                draw_row(moment, picture, row, y, tags.get(row.clause_id), watches)
            y += row.lines * LINE
        if len(rows) < self.total:
            self._count_hidden(moment, picture, y)
            y += HIDDEN_LINE
        if card:
            draw_card(moment, picture, fitted, min(y + 4, picture.height - fitted.height))

    def _count_hidden(self, moment: Moment, picture: Picture, y: float) -> None:
        heading = moment.problem.cnf.num_clauses if self._found is None else -1
        first, end = self._in_sight.start, self._in_sight.stop
        above, below = first - (0 <= heading < first), self.total - end - (heading >= end)
        if y + HIDDEN_LINE <= picture.height:
            draw_hidden(picture, y, above, below, "clause")
        if above or below:
            chips.draw_scroll_bar(picture, first, end - first, self.total)

    def show(self, moment: Moment, clause_id: int) -> None:
        """Scroll a clause into sight."""
        index = self._index_of(moment, clause_id)
        if index is not None and index not in self._in_sight:
            self.follows(moment.state.step)
            self.scroll_to(index - 1)

    def _search(self, moment: Moment, small: bool) -> None:
        self._lit = moment.study.lit if moment.study and self.query == Query() else None
        if self.query == Query():
            self._found, self._found_for = self._lit.clauses if self._lit else None, None
            return
        step = moment.state.step if small or not moment.hurried else -1
        asked = (self.query, step, len(moment.blamed), moment.concealed)
        if asked != self._found_for:
            self._found, self._found_for = self.query.clause_ids(moment), asked

    def _note(self, moment: Moment, small: bool) -> str:
        state = moment.state
        if self._found is not None:
            return f"{len(self._found):,} of {state.live_count:,}"
        if moment.blamed:
            return f"{len(moment.blamed):,} to blame"
        if moment.spec.solver == "proof" or moment.concealed:
            return count_of(state.live_count, "clause")
        if not small and (moment.hurried or len(state.cnf.literals) > 25 * _SMALL):
            return count_of(state.live_count, "clause")
        if self._counted_at != state.step:
            satisfied, false, _ = state.clause_counts()
            self._counted_at = state.step
            self._counts = f"{satisfied:,} satisfied · {false:,} false"
            if satisfied > state.cnf.num_clauses:
                self._counts += " · learnt ones included"
        return self._counts

    def _index_of(self, moment: Moment, clause_id: int) -> int | None:
        if self._found is not None:
            index = bisect_left(self._found, clause_id)
            return index if clause_id in self._found[index : index + 1] else None
        given = moment.problem.cnf.num_clauses
        if clause_id < given:
            return clause_id
        if not moment.state.is_live(clause_id):
            return None
        return given + 1 + moment.state.added_index(clause_id)

    def _rows_in_sight(
        self, moment: Moment, picture: Picture, height: float, tags: dict[int, Tag]
    ) -> list[Row]:
        """Rows differ in height, so they are laid out from one that must show: down, then up."""
        digits = max(3, len(str(moment.state.next_clause_id)))
        left = 24 + round(text_width("c" + "0" * digits, 13))
        room = max(1, int(height // LINE))
        space = Space(picture, left, min(room, MOST_LINES))
        made: dict[int, Row] = {}

        def row(index: int) -> Row:
            if index not in made:
                made[index] = self._row(moment, index, space, tags)
            return made[index]

        wanted = None
        if self.follows(moment.state.step) and tags:
            wanted = self._index_of(moment, next(iter(tags)))
        first = min(self.first, self.total - 1)
        if wanted is not None and wanted not in self._in_sight:
            first = max(0, wanted - 2)
        while True:
            end, used = first, 0
            while end < self.total and (end == first or used + row(end).lines <= room):
                used, end = used + row(end).lines, end + 1
            if wanted is None or wanted < end:
                break
            first += 1
        while end == self.total and first > 0 and used + row(first - 1).lines <= room:
            used, first = used + row(first - 1).lines, first - 1
        self.first, self._in_sight = first, range(first, end)
        return [row(index) for index in self._in_sight]

    def _row(self, moment: Moment, index: int, space: Space, tags: dict[int, Tag]) -> Row:
        state, given = moment.state, moment.problem.cnf.num_clauses
        if self._found is not None:
            clause_id = self._found[index]
            if clause_id >= given and not state.is_live(clause_id):
                # A search that is not repeated at every step may name a clause that is gone.
                return Row(clause_id, [], [1], 1, space.left)
        elif index == given:
            roomy = (self.total + 1) * LINE + HIDDEN_LINE + 4 <= space.picture.height
            return Row(_HEADING, [], [], 2 if roomy and not state.added_count else 1, 0)
        elif index < given:
            clause_id = index
        else:
            (clause_id,) = state.added_ids(index - given - 1, index - given)
        return lay_out_row(moment, clause_id, space, tags.get(clause_id))


def _draw_heading(moment: Moment, picture: Picture, y: float, lines: int) -> None:
    state, right = moment.state, picture.width - 18
    derived = state.next_clause_id - state.cnf.num_clauses > state.counters.learnt
    title = "Learnt or derived" if derived else "Learnt"
    title = "Derived" if moment.spec.solver == "proof" else title
    picture.line(16, y + 6, right, y + 6, Ink.BORDER)
    draw_explained(picture, 16, y + 21, title, Ink.TEXT, 14 if right > 240 else 12, bold=True)
    if state.added_count or lines == 1:
        picture.text(right, y + 21, f"{state.added_count:,}", Ink.MUTED, 12, RIGHT)
        picture.explain(right - 50, y + 12, 50, 18, "The clauses that the solver added and kept.")
    elif moment.spec.solver in ("brute-force", "dpll"):
        picture.text(16, y + 50, "This solver never learns", Ink.MUTED, 14)
    else:
        picture.text(16, y + 50, "Nothing yet", Ink.MUTED, 14)
