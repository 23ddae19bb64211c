"""The list of clauses: the formula's, then those that the solver added."""

from bisect import bisect_left
from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of, draw_notice, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.events import kinds as events
from viska_sat.formula.types import Status
from viska_sat.views import chips
from viska_sat.views.clauses.query import Query
from viska_sat.views.clauses.row import LINE, Row, Tag, draw_row, lay_out_row
from viska_sat.views.scrolling import ListView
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
        self._counted_at = -1
        self._counts = ""
        self._in_sight = range(0)

    def draw(self, moment: Moment, picture: Picture) -> None:
        state = moment.state
        if state.overview:
            draw_notice(picture, "At top speed only summaries arrive. Pause to see the clauses.")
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
            draw_notice(picture, "No clause matches at this step.")
            return
        tags = _tags(moment)
        wanted = None
        if self.follows(state.step) and tags:
            wanted = self._index_of(moment, next(iter(tags)))
        rows = self._rows_in_sight(moment, picture, wanted)
        y = 4.0
        for row in rows:
            if row.clause_id == _HEADING:
                _draw_heading(moment, picture, y)
            else:
                draw_row(moment, picture, row, y, tags.get(row.clause_id), watches)
            y += row.lines * LINE
        chips.draw_scroll_bar(picture, self.first, len(self._in_sight), self.total)

    def show(self, moment: Moment, clause_id: int) -> None:
        """Scroll a clause into sight."""
        index = self._index_of(moment, clause_id)
        if index is not None and index not in self._in_sight:
            self.follows(moment.state.step)
            self.scroll_to(index - 1)

    def _search(self, moment: Moment, small: bool) -> None:
        if self.query == Query():
            self._found = self._found_for = None
            return
        step = moment.state.step if small or not moment.hurried else -1
        if (self.query, step, len(moment.blamed)) != self._found_for:
            self._found = self.query.clause_ids(moment)
            self._found_for = (self.query, step, len(moment.blamed))

    def _note(self, moment: Moment, small: bool) -> str:
        state = moment.state
        if self._found is not None:
            return f"{len(self._found):,} of {state.live_count:,}"
        if moment.blamed:
            return f"{len(moment.blamed):,} to blame"
        if moment.spec.solver == "proof":
            return count_of(state.live_count, "clause")
        if not small and (moment.hurried or len(state.cnf.literals) > 25 * _SMALL):
            return count_of(state.live_count, "clause")
        if self._counted_at != state.step:
            satisfied, false, _ = state.clause_counts()
            self._counted_at = state.step
            self._counts = f"{satisfied:,} satisfied · {false:,} false"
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

    def _rows_in_sight(self, moment: Moment, picture: Picture, wanted: int | None) -> list[Row]:
        """Rows differ in height, so they are laid out from one that must show: down, then up."""
        highest = moment.problem.cnf.num_clauses + moment.state.counters.learnt
        left = 24 + round(text_width("c" + "0" * max(3, len(str(highest))), 13))
        room = max(1, int((picture.height - 6) // LINE))
        made: dict[int, Row] = {}

        def row(index: int) -> Row:
            if index not in made:
                made[index] = self._row(moment, index, left, picture.width)
            return made[index]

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

    def _row(self, moment: Moment, index: int, left: int, width: float) -> Row:
        state, given = moment.state, moment.problem.cnf.num_clauses
        if self._found is not None:
            clause_id = self._found[index]
            if clause_id >= given and not state.is_live(clause_id):
                # A search that is not repeated at every step may name a clause that is gone.
                return Row(clause_id, [], [1], 1, left)
        elif index == given:
            return Row(_HEADING, [], [], 1 if state.added_count else 2, 0)
        elif index < given:
            clause_id = index
        else:
            (clause_id,) = state.added_ids(index - given - 1, index - given)
        return lay_out_row(moment, clause_id, left, width)


def _draw_heading(moment: Moment, picture: Picture, y: float) -> None:
    picture.line(16, y + 6, picture.width - 18, y + 6, Ink.BORDER)
    picture.text(
        16,
        y + 23,
        "Derived" if moment.spec.solver == "proof" else "Learnt",
        Ink.TEXT,
        14,
        bold=True,
    )
    if added := moment.state.added_count:
        picture.text(picture.width - 18, y + 23, f"{added:,}", Ink.MUTED, 13, RIGHT)
    elif moment.spec.solver in ("brute-force", "dpll"):
        picture.text(16, y + 50, "This solver never learns", Ink.MUTED, 14)
    else:
        picture.text(16, y + 50, "Nothing yet", Ink.MUTED, 14)


def _tags(moment: Moment) -> dict[int, Tag]:
    """The clauses in play. The first is the one to keep in sight."""
    state = moment.state
    tags: dict[int, Tag] = {}
    if moment.blamed:
        return tags
    match state.last_event:
        case events.Propagate(reason=reason):
            tags[reason] = Tag("forces", Ink.TRUE)
        case events.Resolve(reason_clause_id=reason):
            tags[reason] = Tag("reason", Ink.LEARNT)
        case events.WatchMoved(clause_id=clause_id):
            tags[clause_id] = Tag("watch", Ink.GOOD)
        case events.ClauseDerived() | events.LearntClause() | events.BacktrackTo():
            for newest in state.added_ids(max(0, state.added_count - 1), state.added_count):
                tags[newest] = Tag("new", Ink.LEARNT)
        case events.Eval(result=Status.UNSATISFIED) if (false := state.first_false_clause()) >= 0:
            tags[false] = Tag("false", Ink.CONFLICT)
    if state.conflict >= 0:
        tags.setdefault(state.conflict, Tag("conflict", Ink.CONFLICT))
    return tags
