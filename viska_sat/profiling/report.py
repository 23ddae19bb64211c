"""Shares of a whole, by variable, clause and group, and the words and the JSON for them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from viska_sat.drawing.bulk import Floats, Integers
from viska_sat.drawing.lettering import count_of
from viska_sat.profiling.groups import Grouper, Groups
from viska_sat.profiling.incidence import NO_GROUP, largest_first
from viska_sat.profiling.percent import percent
from viska_sat.solvers.cdcl.profile import Profile

JSON_VERSION = 1
_MOST_OF_THE_WORK = 0.9
#: Of the groups with this share, a sentence names the one with most work for its size.
_NOTABLE = 0.1
_DIGITS = 9


class Report(NamedTuple):
    """Each array of shares sums to 1, or is all 0."""

    groups: Groups
    #: What is shared out, such as "the work".
    whole: str
    variables: Floats
    clauses: Floats
    shares: Floats
    #: The variables and the groups that have a share, largest first.
    hottest: Integers
    ranking: Integers
    #: For each variable, the place of its group in `ranking`, or `NO_GROUP`.
    variable_ranks: Integers
    #: What the shares say.
    sentences: Sequence[str] = ()


def report_of(profile: Profile, grouper: Grouper, groups: Groups | None = None) -> Report:
    """Without `groups`, they are found anew."""
    variables, clauses = (_whole(np.frombuffer(each)) for each in profile[1:3])
    if not variables.any():
        # A refutation by simplification alone meets no variable.
        variables = _whole(grouper.formula.onto_variables(clauses))
    groups = groups or grouper.groups(variables)
    if groups.of_clauses:
        shares = groups.summed(groups.of_clause, clauses)
    else:
        shares = groups.summed(groups.of_variable, variables)
    report = _ranked(groups, "the work", variables, clauses, shares, groups.of_variable)
    return report._replace(sentences=_sentences(report))


def blame_report(blamed: Collection[int], grouper: Grouper, groups: Groups | None = None) -> Report:
    """Each clause to blame has an equal share, and counts in one group."""
    formula = grouper.formula
    clauses = np.zeros(formula.clause_count)
    clauses[np.fromiter(blamed, np.intp, len(blamed))] = 1 / max(1, len(blamed))
    variables = formula.onto_variables(clauses)
    groups = groups or grouper.groups(variables)
    shares = groups.summed(groups.of_clause, clauses)
    of_variable = formula.variable_groups(np.where(clauses > 0, groups.of_clause, NO_GROUP))
    report = _ranked(groups, "the clauses to blame", variables, clauses, shares, of_variable)
    sentence = (
        f"To blame: {len(blamed):,} of {count_of(len(clauses), 'clause')}, on "
        f"{count_of(len(report.hottest), 'variable')} in {count_of(len(report.ranking), 'group')}."
    )
    return report._replace(sentences=[sentence])


def blamed_in(report: Report, group: int) -> Integers:
    """The clauses that a `blame_report` counts in this group."""
    return np.flatnonzero((report.groups.of_clause == group) & (report.clauses > 0))


def size_report(grouper: Grouper) -> Report:
    """The communities that the graph alone gives, by their size."""
    formula = grouper.formula
    groups = grouper.communities(np.zeros(formula.variable_count))
    variables, clauses = (
        _whole((each > 0).astype(float)) for each in (formula.occurrences, formula.sizes)
    )
    shares = groups.summed(groups.of_variable, variables)
    return _ranked(groups, "the variables", variables, clauses, shares, groups.of_variable)


def _ranked(
    groups: Groups,
    whole: str,
    variables: Floats,
    clauses: Floats,
    shares: Floats,
    of_variable: Integers,
) -> Report:
    ranking = largest_first(shares)
    ranks = places_in(ranking, len(shares))[of_variable]
    return Report(
        groups, whole, variables, clauses, shares, largest_first(variables), ranking, ranks
    )


def places_in(ranking: Integers, count: int) -> Integers:
    """For each of `count` groups and, last, for `NO_GROUP`: its place, or `NO_GROUP`."""
    places = np.full(count + 1, NO_GROUP)
    places[ranking] = np.arange(len(ranking))
    return places


def as_json(report: Report) -> dict[str, object]:
    groups = report.groups

    def listed(noun: str, shares: Floats) -> list[dict[str, float]]:
        order = largest_first(shares)
        pairs = zip((order + 1).tolist(), shares[order].tolist(), strict=True)
        return [{noun: number, "share": _rounded(share)} for number, share in pairs]

    return {
        "version": JSON_VERSION,
        "variables": listed("variable", report.variables),
        "clauses": listed("clause", report.clauses),
        "groups": [
            {
                "name": groups.names[group],
                "share": _rounded(report.shares[group]),
                "variables": (groups.variables(group) + 1).tolist(),
            }
            for group in report.ranking.tolist()
        ],
    }


def _rounded(share: float) -> float:
    return float(f"{share:.{_DIGITS}g}")


def _whole(credit: Floats) -> Floats:
    whole: Floats = credit / (credit.sum() or 1)
    return whole


def _sentences(report: Report) -> list[str]:
    sentences = []
    for noun, shares in (("variable", report.variables), ("clause", report.clauses)):
        if shares.any():
            held = np.cumsum(np.sort(shares[shares > 0])[::-1])
            last = int(np.searchsorted(held, _MOST_OF_THE_WORK - 1e-9))
            sentences.append(
                f"{percent(held[last])} of the work was on {last + 1:,} of "
                f"{count_of(len(shares), noun)}."
            )
    groups, ranking = report.groups, report.ranking.tolist()
    if not ranking:
        return sentences
    if groups.kind == "constraints":
        by_rule: dict[str, float] = defaultdict(float)
        for group in ranking:
            by_rule[groups.names[group].rpartition(": ")[2]] += report.shares[group]
        rules = sorted(by_rule.items(), key=lambda rule: -rule[1])
        return [*sentences, f"By rule: {'; '.join(f'{a} {percent(b)}' for a, b in rules)}."]
    noun, counts, whole = (
        ("clauses", groups.clause_counts, report.clauses)
        if groups.of_clauses
        else ("variables", groups.variable_counts, report.variables)
    )
    notable = [group for group in ranking[:10] if report.shares[group] >= _NOTABLE] or ranking[:1]
    top = max(notable, key=lambda group: report.shares[group] / counts[group])
    return [
        *sentences,
        f'"{groups.names[top]}" has {percent(counts[top] / len(whole))} of the {noun}, and took '
        f"{percent(report.shares[top])} of the work.",
    ]
