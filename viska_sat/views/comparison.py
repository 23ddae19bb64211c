"""The table under solvers that run side by side."""

from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of, shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import RIGHT, Picture
from viska_sat.views.counters import brief
from viska_sat.views.glossary import GLOSSARY, draw_explained
from viska_sat.views.view import Moment

_COLUMNS = {
    "steps": "Steps",
    "decisions": "Decisions",
    "propagations": "Implied",
    "conflicts": "Conflicts",
    "learnt": "Learnt",
    "restarts": "Restarts",
}
#: Only these mean the same work in every solver, and are better when fewer.
_COMPARED = ("decisions", "conflicts")
#: The columns that go first when the table is narrow.
_LEAST_NEEDED = ("restarts", "learnt", "steps", "propagations")
_NARROWEST = 66
_STEPS = (
    f"{GLOSSARY['step']}\nSolvers report the same search in different numbers of steps, so steps "
    "are not compared."
)
_VERDICTS = {
    None: ("searching", Ink.MUTED),
    True: ("SAT", Ink.GOOD),
    False: ("UNSAT", Ink.CONFLICT),
}


def draw_comparison(runs: Sequence[tuple[str, Moment]], picture: Picture) -> None:
    """One row for each titled run. Once all have ended, the smallest search stands out."""
    ended = all(moment.state.verdict is not None for _, moment in runs)
    left = picture.width * 0.28
    room = picture.width - left - 16
    hidden = _LEAST_NEEDED[: max(0, len(_COLUMNS) + 1 - int(room // _NARROWEST))]
    fields = [field for field in _COLUMNS if field not in hidden]
    width = room / (len(fields) + 1)
    height = min(30, (picture.height - 4) / (len(runs) + 1))
    size = int(min(15, height * 0.85, width / 4.9))
    small, top = min(13, size), (picture.height - height * len(runs)) / 2

    picture.text(16, top, f"+{len(hidden)} columns" if hidden else "Solver", Ink.MUTED, small)
    for column, heading in enumerate(("Result", *(_COLUMNS[field] for field in fields)), 1):
        draw_explained(picture, left + column * width, top, heading, Ink.MUTED, small, RIGHT)
    if hidden:
        names = ", ".join(_COLUMNS[field] for field in hidden)
        picture.explain(0, 0, left, top + height / 2, f"No room for: {names}.")
    if "steps" in fields:
        picture.explain(left + width, 0, width, picture.height, _STEPS)
    for row, (title, moment) in enumerate(runs, 1):
        y = top + row * height
        picture.line(16, y - height / 2, picture.width - 16, y - height / 2, Ink.BORDER)
        picture.text(16, y, shortened(title, size, left - 20), Ink.TEXT, size)
        picture.explain(0, y - height / 2, left, height, title)
        draw_explained(picture, left + width, y, *_VERDICTS[moment.state.verdict], size, RIGHT)
        for column, field in enumerate(fields, 2):
            counts = [getattr(other.state.counters, field) for _, other in runs]
            count, x = counts[row - 1], left + column * width
            best = ended and field in _COMPARED and count == min(counts) < max(counts)
            figure = f"{count:,}"
            if text_width(figure, size) > width - 6:
                figure = brief(count)
            picture.text(x, y, figure, Ink.GOOD if best else Ink.TEXT, size, RIGHT, best)
            if best:
                picture.explain(x - width, y - height / 2, width, height, f"The fewest {field}.")


def closing_words(runs: Sequence[tuple[str, Moment]]) -> str:
    def effort(moment: Moment) -> str:
        counters = moment.state.counters
        conflicts = count_of(counters.conflicts, "conflict")
        return f"met {conflicts} in {count_of(counters.decisions, 'decision')}"

    if len({effort(moment) for _, moment in runs}) == 1:
        return f"A draw: each solver {effort(runs[0][1])}."
    return "; ".join(f"{title} {effort(moment)}" for title, moment in runs) + "."
