"""The line under a drawing on the stage, and what keeps the drawing's texts out of it."""

from collections.abc import Iterable

from viska_sat.drawing.lettering import count_of, shortened, text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.events import kinds as events
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Moment

HEIGHT = 22
#: What each further line adds.
LINE = 18
_MARGIN, _SIZE = 12, 12


def first_fitting(wordings: Iterable[str], size: int, width: float) -> str:
    """The first that fits, or else the last, cut short."""
    text = ""
    for text in wordings:
        if text_width(text, size) <= width:
            return text
    return shortened(text, size, width)


def draw_footer(
    picture: Picture, wordings: list[str], ink: Ink = Ink.MUTED, meaning: str = "", line: int = 0
) -> None:
    """`wordings` get shorter. Pointing gives the first, and then `meaning`."""
    top = picture.height - HEIGHT - LINE * line
    if text := first_fitting(wordings, _SIZE, picture.width - 2 * _MARGIN):
        picture.text(_MARGIN, top + HEIGHT / 2 - 1, text, ink, _SIZE)
        told = meaning if text == wordings[0] else f"{wordings[0]}\n{meaning}".strip()
        picture.explain(0, top, picture.width, HEIGHT, told)


def crop(picture: Picture, top: float, bottom: float, right: float | None = None) -> None:
    """Paint over what lies above and below, and drop each text that an edge would cut."""
    right = right or picture.width
    picture.texts = [
        text
        for text in picture.texts
        if top <= text[1] - text[4] * 0.45 and text[1] + text[4] * 0.5 <= bottom
        and 0 <= text[0] - text[5] * (width := text_width(text[2], text[4])) <= right - width
    ]  # fmt: skip
    if top:
        picture.box(0, 0, picture.width, top, Ink.PANEL)
    picture.box(0, bottom, picture.width, picture.height - bottom, Ink.PANEL)


def has_just_undone(moment: Moment) -> bool:
    undoing = events.Backtrack | events.BacktrackTo | events.Restart
    return not moment.state.overview and isinstance(moment.state.last_event, undoing)


def undo_meaning(moment: Moment) -> str:
    terms = {events.Restart: "restart", events.BacktrackTo: "backjump"}
    kind = type(moment.state.last_event)
    return next((GLOSSARY[terms[each]] for each in terms if each is kind), GLOSSARY["backtrack"])


def undo_wordings(moment: Moment) -> list[str]:
    """What the step took back, if it is of that kind."""
    state = moment.state
    if not has_just_undone(moment):
        return []
    if isinstance(state.last_event, events.Backtrack):
        return [f"Undone: {moment.problem.clause_text(state.undone)}"]
    word = "Restart" if isinstance(state.last_event, events.Restart) else "Backjump"
    before, now, count = state.previous_level, state.level, state.undone_count
    return [
        f"{word} from level {before:,} to level {now:,}: {count_of(count, 'assignment')} undone",
        f"{word} to level {now:,}: {count:,} undone",
    ]
