"""`viska-sat profile`: where the conflicts of a solve went."""

from __future__ import annotations

import argparse
import json
import sys
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

from viska_sat.cli.formula_options import add_formula_arguments, load_problem
from viska_sat.cli.limits import ProgressLine, add_limit_arguments
from viska_sat.cli.solver_options import (
    add_assume_argument,
    add_solver_arguments,
    assumptions_for,
    spec_for,
    spec_from,
)
from viska_sat.drawing.lettering import count_of
from viska_sat.errors import ViskaError
from viska_sat.formula.problem import Problem
from viska_sat.formula.restricting import also_assuming
from viska_sat.profiling.kinds import KINDS
from viska_sat.profiling.percent import percent
from viska_sat.solvers.limits import LimitReached
from viska_sat.systems.stopping import TimeIsUp, stoppable

if TYPE_CHECKING:
    from viska_sat.profiling.report import Report

_ROWS = 10
_NAMED = 5
_BAR = 20
_LONGEST_NAME = 70


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="print every share as JSON, in place of the table")
    add("--by", choices=KINDS, help="what a group is (default: the first that parts the formula)")
    add("--top", type=int, default=_ROWS, metavar="N", help="the table's rows (default: 10)")
    add_assume_argument(parser)
    add_limit_arguments(parser)
    add_solver_arguments(parser, default="cdcl")
    # The run to explain is that of `solve`, so the switches start as they do there.
    parser.set_defaults(command="solve")
    parser.epilog = "A limit or Ctrl-C ends the solve, and the profile so far is printed."


def run(args: argparse.Namespace) -> int:
    from viska_sat.profiling.counting import count_for, plain_search
    from viska_sat.profiling.groups import Grouper
    from viska_sat.profiling.report import as_json, report_of

    spec_from(args)  # A wrong option is reported before a long load.
    if args.top < 1:
        raise ViskaError(f"--top must be 1 or more, not {args.top}")
    started, outcome = time.monotonic(), ""
    count = search = grouper = None
    line = ProgressLine()

    def show_progress() -> None:
        if count is not None and line.is_due():
            line.show(count_of(count.conflicts(), "conflict"))

    try:
        with line, stoppable(args.time_limit):
            problem = load_problem(args)
            spec, limit = spec_for(args, problem), args.conflict_limit
            if assumptions := assumptions_for(args, problem):
                problem = also_assuming(problem, assumptions)
            count = count_for(problem.cnf, spec, show_progress, conflict_limit=limit)
            # A kind that the formula lacks is refused before the solve.
            grouper = Grouper(problem, args.by) if args.by else None
            outcome = "satisfiable" if count.run() else "unsatisfiable"
            if outcome == "unsatisfiable":
                search = plain_search(problem.cnf, spec, count, show_progress, limit)
    except (TimeIsUp, LimitReached, KeyboardInterrupt) as stop:
        reason = str(stop) or "interrupted"
        if count is None:
            raise ViskaError(f"{reason} before the formula was read") from None
        outcome = outcome or f"no verdict ({reason})"
    took = f"{count_of(count.conflicts(), 'conflict')} and {time.monotonic() - started:.1f} s"
    heading = f"{problem.title}: {outcome} after {took}."
    if search is not None:
        heading += (
            "\nSimplification did the work, so this is the profile of a search without it: "
            f"{count_of(search.conflicts(), 'conflict')}."
        )
    report = report_of((search or count).profile(), grouper or Grouper(problem, args.by))
    if args.json:
        print(heading, file=sys.stderr)
        print(json.dumps(as_json(report)))
    else:
        print(heading, *_lines(report, problem, args.top), sep="\n")
    return 0


def _lines(report: Report, problem: Problem, rows: int) -> Iterator[str]:
    from viska_sat.profiling.incidence import largest_first

    if not len(report.ranking):
        yield "No variable took part in a conflict, so there is no work to share out."
        return
    groups, ranking = report.groups, report.ranking.tolist()
    yield f"\n{'Share':>6}  {'':{_BAR}} {'Variables':>9} {'Clauses':>9}  Group"
    for group in ranking[:rows]:
        share, name = report.shares[group], groups.names[group]
        name = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        yield (
            f"{percent(share):>6}  {'#' * round(share * _BAR):{_BAR}} "
            f"{groups.variable_counts[group]:>9,} {groups.clause_counts[group]:>9,}  {name}"
        )
    if rest := ranking[rows:]:
        share = report.shares[rest].sum()
        yield f"{percent(share):>6}  {'':{_BAR + 20}}  {count_of(len(rest), 'more group')}"
    yield f"\nA group is {KINDS[groups.kind].noun}."
    yield from report.sentences
    variables = (
        f"{problem.names.get(each + 1) or f'x{each + 1}'} {percent(report.variables[each])}"
        for each in report.hottest[:_NAMED].tolist()
    )
    yield f"The busiest variables: {', '.join(variables)}."
    clauses = (
        f"c{each + 1} {percent(report.clauses[each])}"
        for each in largest_first(report.clauses)[:_NAMED].tolist()
    )
    yield f"The busiest clauses: {', '.join(clauses)}."
