"""Events as lines of text, with variables and clauses numbered from 1."""

from viska_sat.events.kinds import Event, Snapshot
from viska_sat.events.table import BY_CLASS


class TraceWriter:
    """Gives a line for each event of a run in turn, counting the clauses that the run adds."""

    def __init__(self, num_clauses: int) -> None:
        self._next_id = num_clauses

    def line(self, event: Event) -> str:
        kind = BY_CLASS[type(event)]
        if (clause := getattr(event, "clause", None)) is not None:
            stated = getattr(clause.meta, "clause_id", -1)
            self._next_id = (self._next_id if stated < 0 else stated) + 1
        elif isinstance(event, Snapshot):
            self._next_id = event.words[0]
        texts = [field.text(event) for field in kind.fields]
        return kind.line.format(*texts, new=f"c{self._next_id}")
