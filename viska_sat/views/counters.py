"""How much work a run has done so far."""

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.views.view import Moment, View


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
        shown = _counts(moment)
        width = (picture.width - 16) / len(shown)
        for column, (label, count) in enumerate(shown.items()):
            x, y = 8 + width * (column + 0.5), picture.height / 2
            picture.text(x, y - 11, brief(count), Ink.TEXT, 24 if width > 75 else 20, CENTRE)
            picture.text(x, y + 17, label, Ink.MUTED, 13 if width > 66 else 11, CENTRE)
