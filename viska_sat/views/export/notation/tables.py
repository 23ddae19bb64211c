"""The window's sentences and its comparison of solvers, as tables."""

from collections.abc import Iterator, Sequence

from viska_sat.views.export.notation.document import MOST_ROWS, Block, Table, Words, limited_table
from viska_sat.views.export.replay import Replay
from viska_sat.views.sentences import sentence
from viska_sat.views.view import Moment

_COUNTS = {
    "steps": "Steps",
    "decisions": "Decisions",
    "propagations": "Implied",
    "conflicts": "Conflicts",
    "learnt": "Learnt",
    "restarts": "Restarts",
}
_VERDICTS = {None: "searching", True: "SAT", False: "UNSAT"}


def step_table(replay: Replay, *, most_rows: int = MOST_ROWS) -> list[Block]:
    headings = ("Step", "Level", "Event", "What happened")
    return limited_table(headings, "rrll", _steps(replay), most_rows)


def _steps(replay: Replay) -> Iterator[list[Words]]:
    shown = max(0, replay.first - 1)
    for moment in replay:
        state = moment.state
        unseen = state.step - (state.last_event is not None)
        if unseen > shown:
            yield [f"{shown + 1}–{unseen}", "", "Overview", "Not seen in detail."]
        if state.last_event is not None:
            told = sentence(moment.problem, moment.spec, state)
            yield [str(state.step), str(state.level), told.label, told.text]
        shown = state.step


def comparison_table(runs: Sequence[tuple[str, Moment]]) -> list[Block]:
    """A row for each titled run."""
    rows = [
        [
            title,
            _VERDICTS[moment.state.verdict],
            *(f"{getattr(moment.state.counters, field):,}" for field in _COUNTS),
        ]
        for title, moment in runs
    ]
    return [Table(("Solver", "Result", *_COUNTS.values()), "ll" + "r" * len(_COUNTS), rows)]
