"""The formulas of the Examples menu."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from viska_sat.course import material
from viska_sat.course.entries import Entry
from viska_sat.formula.problem import Problem
from viska_sat.solvers.spec import SolverSpec


@dataclass(frozen=True)
class Example:
    key: str
    title: str
    watch_for: str
    spec: SolverSpec
    #: The tab that shows it best.
    tab: str
    _entry: Entry = field(repr=False, compare=False)

    def problem(self) -> Problem:
        return material.problem_of(self._entry, self.title)


@cache
def examples() -> Sequence[Example]:
    """The first is the one that the window opens with."""
    return tuple(
        Example(
            entry["key"],
            entry["title"],
            entry["watch_for"],
            material.spec_of(entry),
            entry["tab"],
            entry,
        )
        for entry in material.read("examples.toml")["example"]
    )
