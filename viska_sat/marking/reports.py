"""Marks as lines of text, as JSON and as a table."""

import csv
import io
import json
from collections import Counter
from collections.abc import Sequence

from viska_sat.drawing.lettering import count_of
from viska_sat.formula.comments import printable
from viska_sat.marking.marker import Mark, Marker

VERSION = 1
_COLUMNS = ("file", "result", "form", "steps", "line", "topic", "reason", "expected")

#: Each answer's file, and its mark.
Marks = Sequence[tuple[str, Mark]]


def in_words(mark: Mark) -> str:
    if mark.outcome != "right":
        return f"{mark.outcome}: {mark.explanation}"
    if mark.form == "model":
        return "right: a model that satisfies every clause"
    return f"right: a run of {count_of(mark.steps, 'step')}"


def summary(marks: Marks) -> str:
    counts = Counter(mark.outcome for _, mark in marks)
    parts = (f"{count:,} {outcome}" for outcome, count in sorted(counts.items()))
    return f"{count_of(len(marks), 'answer')}: {', '.join(parts)}"


def as_json(marker: Marker, marks: Marks) -> str:
    report = {
        "format": "viska-sat marks",
        "version": VERSION,
        "formula": marker.problem.title,
        "solver": marker.spec.solver,
        "switches": dict(marker.spec.switches),
        "exact": marker.exact,
        "answers": [dict(zip(_COLUMNS, _row(*each), strict=True)) for each in marks],
    }
    return json.dumps(report, indent=2)


def as_csv(marks: Marks) -> str:
    table = io.StringIO()
    writer = csv.writer(table, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_COLUMNS)
    writer.writerows(map(_inert, _row(*each)) for each in marks)
    return table.getvalue()


def _row(file: str, mark: Mark) -> tuple[str | int | None, ...]:
    details = mark.line, mark.topic, mark.reason, mark.expected
    return file, mark.outcome, mark.form or None, mark.steps, *(each or None for each in details)


def _inert(cell: str | int | None) -> str | int | None:
    """A spreadsheet runs a cell that starts with one of these signs.

    One that parts cells at semicolons starts a new cell there, whatever the quotes.
    """
    if not isinstance(cell, str):
        return cell
    parts = printable(cell).split(";")
    return ";".join(f"'{part}" if part.lstrip(' "')[:1] in _SIGNS else part for part in parts)


_SIGNS = frozenset("=+-@＝＋－＠")
