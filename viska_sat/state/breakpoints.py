"""Conditions on which playback stops. The compiled fold tests them after each step."""

from collections.abc import Iterable
from typing import NamedTuple

from viska_sat.formula.problem import Problem

KINDS = ("variable", "clause", "any-conflict", "learnt-size", "restart", "level", "conflict-number")


class Breakpoint(NamedTuple):
    """`number` is a variable from 1, a clause id from 0, a size, a level or a conflict from 1."""

    kind: str
    number: int = 0
    enabled: bool = True

    def describe(self, problem: Problem) -> str:
        """What it waits for, such as `x₃ is assigned`."""
        number = self.number
        return {
            "variable": f"{problem.variable_name(number)} is assigned",
            "clause": f"c{number + 1} propagates or fails",
            "any-conflict": "any conflict",
            "learnt-size": f"a clause of at most {number:,} literal{'s' * (number != 1)} is learnt",
            "restart": "a restart",
            "level": f"a decision opens level {number:,}",
            "conflict-number": f"conflict {number:,}",
        }[self.kind]


def conditions(breakpoints: Iterable[Breakpoint]) -> list[tuple[int, int]]:
    """The form that `Fold.stop_on` takes."""
    return [(KINDS.index(point.kind), point.number) for point in breakpoints]
