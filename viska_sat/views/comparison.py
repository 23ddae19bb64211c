"""The table under solvers that run side by side."""

from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of, shortened
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.views.view import Moment

_COLUMNS = {
    "steps": "Steps",
    "decisions": "Decisions",
    "propagations": "Implied",
    "conflicts": "Conflicts",
    "learnt": "Learnt",
    "restarts": "Restarts",
}
_VERDICTS = {
    None: ("searching", Ink.MUTED),
    True: ("SAT", Ink.GOOD),
    False: ("UNSAT", Ink.CONFLICT),
}


def draw_comparison(runs: Sequence[tuple[str, Moment]], picture: Picture) -> None:
    """One row for each titled run. Once all have ended, the least work of each kind stands out."""
    ended = all(moment.state.verdict is not None for _, moment in runs)
    left = picture.width * 0.28
    width = (picture.width - left - 24) / (len(_COLUMNS) + 1)
    height = min(30, (picture.height - 12) / (len(runs) + 1))
    top = (picture.height - height * len(runs)) / 2
    picture.text(16, top, "Solver", Ink.MUTED, 13)
    for column, heading in enumerate(("Result", *_COLUMNS.values()), 1):
        picture.text(left + column * width, top, heading, Ink.MUTED, 13, RIGHT)
    for row, (title, moment) in enumerate(runs, 1):
        y = top + row * height
        picture.line(16, y - height / 2, picture.width - 16, y - height / 2, Ink.BORDER)
        picture.text(16, y, shortened(title, 15, left), Ink.TEXT, 15)
        picture.text(left + width, y, *_VERDICTS[moment.state.verdict], 15, RIGHT)
        for column, field in enumerate(_COLUMNS, 2):
            counts = [getattr(other.state.counters, field) for _, other in runs]
            count = counts[row - 1]
            best = (
                ended and field not in ("learnt", "restarts") and count == min(counts) < max(counts)
            )
            ink = Ink.GOOD if best else Ink.TEXT
            picture.text(left + column * width, y, f"{count:,}", ink, 15, RIGHT, best)


def closing_words(runs: Sequence[tuple[str, Moment]]) -> str:
    parts = [
        f"{title} met {count_of(moment.state.counters.conflicts, 'conflict')} in "
        f"{count_of(moment.state.counters.decisions, 'decision')}"
        for title, moment in runs
    ]
    return "; ".join(parts) + "."
