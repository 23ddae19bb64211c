"""A run as a Markdown table, with the window's sentence for each step."""

import os
import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import islice

from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.files import whole_file
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState
from viska_sat.views.export.text import printable
from viska_sat.views.sentences import sentence

MOST_ROWS = 10_000
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$#]")


def export_steps(
    problem: Problem,
    spec: SolverSpec,
    batches: Iterable["array[int]"],
    path: str | os.PathLike[str],
    *,
    last_step: int | None = None,
    most_rows: int = MOST_ROWS,
) -> None:
    """Write the steps in `batches` of packed events. Past `most_rows`, a last line says so."""
    rows = _rows(problem, spec, batches, last_step)
    with whole_file(path) as stream:
        lines = [
            f"# {_escaped(problem.title)}, solved by {_escaped(spec.solver)}",
            "",
            "| Step | Level | Event | What happened |",
            "| ---: | ---: | --- | --- |",
            *islice(rows, most_rows),
        ]
        if next(rows, None):
            lines += ["", f"The run goes on: this table stops at its limit of {most_rows:,} rows."]
        stream.write("\n".join([*lines, ""]).encode())


def _rows(
    problem: Problem, spec: SolverSpec, batches: Iterable["array[int]"], last_step: int | None
) -> Iterator[str]:
    state = SearchState(problem.cnf, problem.names, spec.choices)
    shown = 0
    for words in batches:
        at = 0
        while at < len(words):
            if last_step is not None and state.step >= last_step:
                return
            kind, end = words[at], at + 2 + words[at + 1]
            state.apply(words[at:end])
            at = end
            if kind < FIRST_REPORT:
                told = sentence(problem, spec, state)
                yield f"| {state.step} | {state.level} | {told.label} | {_escaped(told.text)} |"
                shown = state.step
            elif kind == Kind.SNAPSHOT and state.step > shown:
                yield f"| {shown + 1}–{state.step} | | Overview | Not seen in detail. |"
                shown = state.step


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text))
