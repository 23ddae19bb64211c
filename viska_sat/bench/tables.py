"""A comparison as tables for the terminal, and as CSV."""

import csv
import io

from rich import box
from rich.table import Column, Table
from rich.text import Text

from viska_sat.bench.journal import as_row
from viska_sat.bench.runs import Outcome, Verdict
from viska_sat.bench.scores import Comparison, par2


def times_table(comparison: Comparison) -> Table:
    table = _table("Wall time in seconds", "Formula", "Verdict", *comparison.solvers)
    for formula in comparison.formulas:
        outcomes = [comparison.typical[formula, solver] for solver in comparison.solvers]
        said = list(comparison.answers[formula])
        verdict = Text("DISPUTED", "bold red") if len(said) > 1 else Text("".join(said) or "?")
        best = min(map(par2, outcomes))
        table.add_row(Text(formula), verdict, *(_time(outcome, best) for outcome in outcomes))
    return table


def scores_table(comparison: Comparison, baseline: str) -> Table:
    limit = comparison.outcomes[0].run.time_limit
    headings = ("Solver", "Solved", "PAR-2 sum", "Mean", "CPU time", "Peak memory")
    table = _table(f"With a limit of {limit:g} s", *headings)
    table.caption = Text(f"Mean: geometric, of (time + 0.1 s), over that of {baseline}", "dim")
    for solver in comparison.solvers:
        score = comparison.score(solver, baseline)
        table.add_row(
            Text(solver),
            f"{score.solved}/{len(comparison.formulas)}",
            f"{score.par2:,.1f} s",
            f"{score.mean_ratio:.2f}",
            f"{score.cpu_seconds:,.1f} s",
            f"{score.peak_bytes / 1e6:,.0f} MB",
        )
    return table


def csv_text(comparison: Comparison) -> str:
    """A row for each run, with the journal's fields."""
    rows = [as_row(outcome) for outcome in comparison.outcomes]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(rows[0])
    writer.writerows(map(_inert, row.values()) for row in rows)
    return text.getvalue()


def _table(title: str, first: str, *others: str) -> Table:
    return Table(
        Column(first, overflow="fold"),
        *(Column(Text(heading), justify="right", overflow="fold") for heading in others),
        title=title,
        title_justify="left",
        caption_justify="left",
        box=box.SIMPLE_HEAD,
    )


def _time(outcome: Outcome, best: float) -> Text:
    if outcome.is_solved:
        return Text(f"{outcome.wall_seconds:.2f}", "bold green" if par2(outcome) == best else "")
    is_fault = outcome.verdict in (Verdict.ERROR, Verdict.WRONG)
    return Text(outcome.verdict.lower(), "bold red" if is_fault else "dim")


def _inert(value: object) -> object:
    """A spreadsheet would run a file name such as `=1+1.cnf`."""
    return f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@")) else value
