"""The groups that a formula's own file tells of. Each reader gives None if it tells of none."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from viska_sat.drawing.bulk import Integers
from viska_sat.formula.problem import Problem
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.profiling.incidence import NO_GROUP, Incidence, commonest

#: With more sections or families than this, those that differ only in numbers are one.
_MANY = 40
_DEEPEST_HELPER = 40
_NEGATED = re.compile(r"^not\((.*)\)$", re.MULTILINE)
_INDICES = re.compile(r"_?(?:\[[^\[\]\n]*\]|\([^()\n]*\)|\{[^{}\n]*\})")
_TRAILING = re.compile(r"(?<![-\d₀-₉_,.:=#@! ])[-\d₀-₉_,.:=#@! ]+$", re.MULTILINE)
_NUMBER = re.compile(r"(?<![\d:])\d+")
_HELPER = re.compile(r"[_$]*(?:aux|auxiliary|helper|tseitin|tmp)?", re.IGNORECASE)


class Labels(NamedTuple):
    names: list[str]
    #: For each clause, or each variable, its place in `names`, or `NO_GROUP`.
    numbers: Integers


def _numbered(texts: Iterable[str]) -> Labels:
    places: dict[str, int] = {}
    numbers = np.fromiter((places.setdefault(text, len(places)) for text in texts), np.intp)
    return Labels(list(places), numbers)


def constraints(problem: Problem) -> Labels | None:
    puzzle, literals, offsets = puzzle_of(problem), problem.cnf.literals, problem.cnf.offsets
    if puzzle is None:
        return None
    return _numbered(
        ": ".join(puzzle.constraint(literals[offsets[clause]], literals[offsets[clause + 1] - 1]))
        for clause in range(problem.own_clauses)
    )


def lines(problem: Problem) -> Labels | None:
    """A helper's clauses lie on the line that it encodes. A line is named by its longest part."""
    parts = problem.origin.clauses[: problem.own_clauses]
    texts: dict[int, list[str]] = {}
    for line, text in dict.fromkeys(parts):
        texts.setdefault(line, []).append(text)
    names = {}
    for line, pieces in texts.items():
        longest = max(pieces, key=len)
        is_all = longest.endswith("…") or all(piece in longest for piece in pieces)
        names[line] = f"line {line}: {longest}{'' if is_all else ' …'}"
    return _numbered(names[part.line] for part in parts) if names else None


def sections(problem: Problem) -> Labels | None:
    if not problem.origin.sections:
        return None
    starts, headings = map(list, zip(*problem.origin.sections, strict=True))
    if starts[0]:
        starts, headings = [0, *starts], ["above the first comment", *headings]
    if len(set(headings)) > _MANY:
        headings = [_NUMBER.sub("#", heading) for heading in headings]
    names, numbers = _numbered(headings)
    return Labels(names, np.repeat(numbers, np.diff([*starts, problem.own_clauses])))


def with_restrictions(found: Labels, problem: Problem) -> Labels:
    """Add the clauses that come after the formula's own."""
    names, numbers = found
    for name, clauses in (
        ("assumptions", problem.assumed),
        ("models ruled out", problem.ruled_out),
    ):
        if clauses:
            names, numbers = [*names, name], np.append(numbers, np.full(len(clauses), len(names)))
    return Labels(names, numbers)


def families(problem: Problem, formula: Incidence) -> Labels | None:
    """A helper, or a variable with no name, joins the family that is nearest through clauses."""
    helpers = problem.helpers
    named = {variable: name for variable, name in problem.names.items() if variable not in helpers}
    if not named:
        return None
    names, numbers = _numbered(family_names(list(named.values())))
    is_helper = np.array([bool(_HELPER.fullmatch(name)) for name in names])
    of_variable = np.full(formula.variable_count, NO_GROUP)
    of_variable[np.fromiter(named, np.intp) - 1] = np.where(is_helper[numbers], NO_GROUP, numbers)
    _spread(of_variable, formula)
    return Labels(names, of_variable)


def family_names(names: list[str]) -> list[str]:
    """`at[3,7]`, `at(3,7)`, `at_3_7` and `at37` are in `at`; `p3h7` is in `p#h#`."""
    text = _NEGATED.sub(r"\1", "\n".join(names))
    text = _NUMBER.sub("#", _INDICES.sub("", _INDICES.sub("", text)))
    stems = text.split("\n")
    tidy = {}
    for stem in set(stems):
        short = _TRAILING.sub("", stem)
        tidy[stem] = stem if "#" in short and "::" not in short else short
    return [tidy[stem] for stem in stems]


def _spread(of_variable: Integers, formula: Incidence) -> None:
    variables, clauses = formula.variables, formula.clauses
    for _ in range(_DEEPEST_HELPER):
        groups = of_variable[variables]
        is_open = groups == NO_GROUP
        has_open, has_known = np.zeros((2, formula.clause_count), bool)
        has_open[clauses[is_open]] = has_known[clauses[~is_open]] = True
        border = (has_open & has_known)[clauses]
        if not border.any():
            return
        of_clause = commonest(clauses[border], groups[border], formula.clause_count)
        border &= is_open
        found = commonest(variables[border], of_clause[clauses[border]], formula.variable_count)
        np.maximum(of_variable, found, out=of_variable)
        variables, clauses = variables[has_open[clauses]], clauses[has_open[clauses]]
