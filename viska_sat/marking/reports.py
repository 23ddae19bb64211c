"""Marks as lines of text, as JSON and as a table."""

import csv
import io
import json
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from viska_sat.drawing.lettering import count_of
from viska_sat.formula.comments import printable
from viska_sat.marking.marker import Mark
from viska_sat.solvers.spec import SolverSpec

VERSION = 1
_COLUMNS = ("file", "formula", "result", "form", "steps", "line", "topic", "reason", "expected")


class Entry(NamedTuple):
    file: str
    formula: str
    mark: Mark


Marks = Sequence[Entry]


def in_words(mark: Mark) -> str:
    if mark.outcome != "right":
        return f"{mark.outcome}: {mark.explanation}"
    if mark.form == "model":
        return "right: a model that satisfies every clause"
    return f"right: a run of {count_of(mark.steps, 'step')}"


def summary(marks: Marks) -> str:
    counts = Counter(each.mark.outcome for each in marks)
    parts = (f"{count:,} {outcome}" for outcome, count in sorted(counts.items()))
    return f"{count_of(len(marks), 'answer')}: {', '.join(parts)}"


def as_json(spec: SolverSpec, exact: bool, marks: Marks) -> str:
    report = {
        "format": "viska-sat marks",
        "version": VERSION,
        "solver": spec.solver,
        "switches": dict(spec.switches),
        "exact": exact,
        "answers": [dict(zip(_COLUMNS, _row(*each), strict=True)) for each in marks],
    }
    return json.dumps(report, indent=2)


def as_csv(marks: Marks) -> str:
    table = io.StringIO()
    writer = csv.writer(table, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_COLUMNS)
    writer.writerows(map(_inert, _row(*each)) for each in marks)
    return table.getvalue()


def _row(file: str, formula: str, mark: Mark) -> tuple[str | int | None, ...]:
    details = mark.line, mark.topic, mark.reason, mark.expected
    head = file, formula or None, mark.outcome, mark.form or None, mark.steps
    return *head, *(each or None for each in details)


def _inert(cell: str | int | None) -> str | int | None:
    """A spreadsheet runs a cell that starts with one of these signs.

    One that parts cells at semicolons starts a new cell there, whatever the quotes.
    """
    if not isinstance(cell, str):
        return cell
    parts = printable(cell).split(";")
    return ";".join(f"'{part}" if part.lstrip(' "')[:1] in _SIGNS else part for part in parts)


_SIGNS = frozenset("=+-@＝＋－＠")
