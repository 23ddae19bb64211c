"""How much work a run has done so far."""

from functools import lru_cache

from viska_sat.drawing.lettering import text_width
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.views.glossary import definitions
from viska_sat.views.view import Moment, View

#: The counts that go first when the panel is narrow.
_LEAST_NEEDED = ("restarts", "learnt", "implied", "deleted")
_MORE_WIDTH = 22
_WIDEST = "8.88M"
#: Counts that stand closer than this read as one.
_GAP = 9


def brief(number: int) -> str:
    """A count in at most five characters, such as `9,999`, `12.3k` and `456M`."""
    if number < 10_000:
        return f"{number:,}"
    scaled, units = number / 1000, "kMGT"
    while scaled >= 999.5 and len(units) > 1:
        scaled, units = scaled / 1000, units[1:]
    return f"{scaled:.3g}{units[0]}"


def _counts(moment: Moment) -> dict[str, int]:
    state, solver = moment.state, moment.spec.solver
    if solver == "proof":
        return {
            "derived": state.next_clause_id - state.cnf.num_clauses,
            "deleted": state.next_clause_id - state.live_count,
            "clauses now": state.live_count,
        }
    counters = state.counters
    counts = {
        "decisions": counters.decisions,
        "implied": counters.propagations,
        "failures" if solver == "brute-force" else "conflicts": counters.conflicts,
        "learnt": counters.learnt,
    }
    return {**counts, "restarts": counters.restarts} if solver == "cdcl" else counts


class CountersView(View):
    def draw(self, moment: Moment, picture: Picture) -> None:
        counts = _counts(moment)
        shown, room = _fitting(tuple(counts), picture.width)
        width, y, roomy = room / len(shown), picture.height / 2, picture.height >= 56
        size = min(24 if roomy else 16, int((width - _GAP) / text_width(_WIDEST, 1)))
        small = 13 if roomy and width > 72 else 11
        for column, (label, definition) in enumerate(shown.items()):
            x, count = 6 + width * (column + 0.5), counts.pop(label)
            picture.text(x, y - (11 if roomy else 8), brief(count), Ink.TEXT, size, CENTRE)
            picture.text(x, y + (16 if roomy else 9), label, Ink.MUTED, small, CENTRE)
            meaning = f"{label.capitalize()}: {count:,}\n{definition}"
            picture.explain(x - width / 2, 0, width, picture.height, meaning.strip())
        if counts:
            hidden = "\n".join(f"{label.capitalize()}: {it:,}" for label, it in counts.items())
            picture.text(room + 8, y, f"+{len(counts)}", Ink.MUTED, 12)
            picture.explain(room + 6, 0, _MORE_WIDTH, picture.height, hidden)


@lru_cache(maxsize=16)
def _fitting(labels: tuple[str, ...], width: float) -> tuple[dict[str, str], float]:
    """The labels that fit, each with its definition, and the width that they share."""
    shown, room = {label: "".join(definitions(label)) for label in labels}, width - 12
    for label in _LEAST_NEEDED:
        if max(text_width(word, 11) for word in shown) + 2 > room / len(shown):
            shown.pop(label, "")
            room = width - 12 - _MORE_WIDTH
    return shown, room
