"""The Profile tab: which groups the work went to, over the run and in all."""

from __future__ import annotations

from viska_sat.drawing.lettering import count_of, shortened
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.stretches import Course
from viska_sat.profiling.study import Study
from viska_sat.views import chips, footer
from viska_sat.views.glossary import draw_hint
from viska_sat.views.profile.chart import AXIS, Plot, draw_chart, draw_cursor, middle_of
from viska_sat.views.profile.rows import ROW, GroupRows
from viska_sat.views.scrolling import HIDDEN_LINE, ListView, draw_hidden
from viska_sat.views.view import Moment

WORK = (
    "Each conflict is one unit of work, shared equally among the variables and among the clauses "
    "that led to it. A learnt clause passes its part on to the clauses that it came from."
)
_HEADING, _LEFT, _BUTTON = 30, 44, 52


def waiting_words(study: Study | None, conflicts: int, is_pending: bool) -> str:
    """Why there are no shares to show."""
    if study is None or not study.can_count:
        return "This run has no profile: no solver made it."
    if study.failure:
        return f"The profile could not be counted: {study.failure}."
    if is_pending:
        return f"Counting where the work of {count_of(conflicts, 'conflict')} went…"
    if not conflicts:
        return (
            "No conflict so far. From the first one on, this shows which parts of the formula "
            "the conflicts come from."
        )
    if study.is_recorded:
        return "This recording holds only totals. For a profile, choose a solver and run it again."
    return "No variable took part in a conflict, so there is no work to share out."


class ProfileView(ListView):
    ROWS_PER_NOTCH = 1

    def __init__(self) -> None:
        super().__init__()
        self._study: Study | None = None
        #: All but the cursor, kept with what it was drawn from.
        self._still = self._above = Picture(0, 0)
        self._course: Course | None = None
        self._drawn_for: object = None

    def is_busy(self) -> bool:
        return self._study is not None and self._study.is_behind

    def draw(self, moment: Moment, picture: Picture) -> None:
        study, history = moment.study, moment.history
        self._study = study
        course = study.course(history.conflicts, history.complete) if study else None
        self.unsettled = study is not None and not study.is_latest(course)
        if study is None or course is None or not len(course.report.ranking):
            draw_hint(picture, waiting_words(study, history.conflicts, self.unsettled))
            return
        if picture.width < 240 or picture.height < 150:
            draw_hint(picture, "No room for the profile.")
            return
        # While the count keeps up, the plot's scale is its own, and so stands still between counts.
        keeps_up = not self.unsettled or course.conflicts > 0.9 * history.conflicts
        span = max(1, course.conflicts if keeps_up else _rounded_up(history.conflicts))
        rows = GroupRows(moment, course.report, "group")
        room = picture.height - _HEADING - AXIS - footer.HEIGHT
        listed = min(rows.count * ROW + 4, max(2 * ROW + HIDDEN_LINE + 4, room * 0.45))
        plot = Plot(_LEFT, _HEADING, picture.width - _LEFT - 14, room - listed, span)
        drawn_for = (plot, picture.height, self.first, study.lit and study.lit[:3])
        if course is not self._course or drawn_for != self._drawn_for:
            self._still = Picture(picture.width, picture.height)
            self._above = Picture(picture.width, picture.height)
            self._draw_still(self._still, plot, course, rows)
            self._course, self._drawn_for = course, drawn_for
        picture.add(self._still)
        draw_cursor(picture, plot, moment.state.counters.conflicts)
        picture.add(self._above)
        footer.draw_footer(picture, _caption(study, course, history.conflicts, keeps_up))

    def _draw_still(self, picture: Picture, plot: Plot, course: Course, rows: GroupRows) -> None:
        sentences = course.report.sentences
        heading = sentences[1 if course.report.groups.of_clauses and sentences[1:] else 0]
        size = 14 if picture.width > 480 else 12
        picture.text(12, 12, shortened(heading, size, picture.width - 24), Ink.TEXT, size)
        picture.explain(0, 0, picture.width, 22, f"{' '.join(sentences)}\n{WORK}")
        draw_chart(picture, self._above, plot, course, rows)
        top, bottom = plot.top + plot.height + AXIS + 3, picture.height - footer.HEIGHT
        self.size, self.total = (picture.width, picture.height), rows.count
        right = picture.width - 14 - _BUTTON
        shown = rows.draw_list(picture, 10, top, right - 14, bottom, self.first)
        self.first = shown.start
        draw_hidden(picture, top + len(shown) * ROW, shown.start, rows.count - shown.stop, "group")
        chips.draw_scroll_bar(picture, self.first, len(shown), self.total)
        for rank in shown:
            if rank < course.shares.shape[1] - 1 and course.conflicts:
                _draw_button(picture, right, top + (rank - shown.start) * ROW, course, rank)


def _rounded_up(number: int) -> int:
    """To two digits, so that a growing scale seldom changes."""
    unit = int(10 ** max(0, len(str(number)) - 2))
    return -(-number // unit) * unit


def _draw_button(picture: Picture, x: float, y: float, course: Course, rank: int) -> None:
    conflict = middle_of(course, int(course.shares[:, rank].argmax()))
    picture.box(x, y + 2, _BUTTON, ROW - 4, Ink.RAISED, 5)
    picture.text(x + _BUTTON / 2, y + ROW / 2, "Go to", Ink.TEXT, 11, CENTRE)
    picture.spot(x, y, _BUTTON, ROW, ("conflict", conflict))
    picture.explain(x, y, _BUTTON, ROW, "There this group had its largest share.")


def _caption(study: Study, course: Course, conflicts: int, keeps_up: bool) -> list[str]:
    if not keeps_up:
        counted = f"{course.conflicts:,} of {count_of(conflicts, 'conflict')}"
        again = "reading the recording" if study.is_recorded else "solving again on this machine"
        return [f"Counted {counted} so far, by {again}…", f"Counted {counted}…"]
    if study.failure and course.conflicts < conflicts:
        return [f"The count ends at conflict {course.conflicts:,}: {study.failure}."]
    if study.is_recorded and not course.shares.any(axis=1).all():
        gaps = "Where the chart is empty, the recording holds only totals"
        return [f"{gaps}, and those conflicts are not counted.", f"{gaps}."]
    meaning = f"A group is {KINDS[course.report.groups.kind].noun}."
    return [f"{meaning} Click one to light it up.", meaning]
