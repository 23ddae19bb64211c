"""The profile and the clauses to blame as tables, and what their exports must first work out."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from viska_sat.errors import ViskaError
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.percent import percent
from viska_sat.profiling.study import Study
from viska_sat.views.export.notation.document import Block, Paragraph, Table
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.profiling.report import Report

_MOST_NUMBERS = 12


@contextmanager
def studied(moment: Moment, needs_blame: bool) -> Iterator[Moment]:
    """The moment with a study and, if needed, with the clauses to blame."""
    with ExitStack() as stack:
        study = moment.study or stack.enter_context(closing(Study(moment.problem, moment.spec)))
        blamed = moment.blamed
        if needs_blame and not blamed:
            from viska_sat.solvers.refutation.core import used_clauses

            if moment.state.verdict is not False:
                raise ViskaError("clauses are to blame only at the end of a run that ends in UNSAT")
            blamed = frozenset(used_clauses(moment.problem.cnf, moment.spec).core)
        yield replace(moment, study=study, blamed=blamed)


def group_table(moment: Moment, of_blame: bool, most_rows: int) -> list[Block]:
    from viska_sat.profiling.report import blamed_in

    report = _report(moment, of_blame)
    if report is None or not len(report.ranking):
        return [Paragraph("No variable took part, so there are no groups to list.")]
    groups, rows = report.groups, []
    for group in report.ranking[:most_rows].tolist():
        row = [groups.names[group], percent(report.shares[group])]
        if of_blame:
            clauses = blamed_in(report, group).tolist()
            numbers = ", ".join(f"c{clause + 1}" for clause in clauses[:_MOST_NUMBERS])
            row += [f"{len(clauses):,}", numbers + ", …" * (len(clauses) > _MOST_NUMBERS)]
        else:
            row += [f"{groups.variable_counts[group]:,}", f"{groups.clause_counts[group]:,}"]
        rows.append(row)
    headings = [
        "Group",
        "Share",
        *(("To blame", "Clauses") if of_blame else ("Variables", "Clauses")),
    ]
    notes = [*report.sentences, f"A group is {KINDS[groups.kind].noun}."]
    if hidden := len(report.ranking) - len(rows):
        notes.append(f"The table leaves out the smallest {hidden:,}.")
    return [Table(headings, "lrrl" if of_blame else "lrrr", rows), Paragraph(" ".join(notes))]


def _report(moment: Moment, of_blame: bool) -> Report | None:
    study, history = moment.study, moment.history
    assert study is not None
    while True:
        if of_blame:
            report = study.blame(moment.blamed)
            failure = study.grouping_failure
            is_ready = report is not None or bool(failure)
        else:
            course = study.course(history.conflicts, history.complete)
            report, is_ready = course.report if course else None, study.is_latest(course)
            failure = study.failure
        if is_ready and report is None and failure:
            raise ViskaError(failure)
        if is_ready:
            return report
        time.sleep(0.01)
