"""What an argument concludes, and the means to write its DRAT proof."""

from collections.abc import Callable, Generator, Iterable, Sequence
from typing import NamedTuple, TypeVar

from viska_sat.events.kinds import Cause

T = TypeVar("T")
#: Yields its effort as it goes, about one for each literal that Python handles.
Work = Generator[int, None, T]
#: Each clause's literals, and the id of a clause of the formula that it comes from.
Clauses = dict[tuple[int, ...], int]


class Lemmas:
    """A proof in the making. `write` takes a clause, and whether it is to be deleted."""

    def __init__(self, variables: int, write: Callable[[Sequence[int], bool], None]) -> None:
        self._variables, self._write = variables, write

    def fresh(self) -> int:
        self._variables += 1
        return self._variables

    def add(self, *clause: int) -> None:
        """It follows by propagation, or else helps to define its first literal, a fresh one."""
        if (tidied := tidy(clause)) is not None:
            self._write(tidied, False)

    def by_cases(self, clause: Sequence[int], case: int) -> None:
        """Add a clause that follows by propagation once the literal `case` has either value."""
        half = None if case in clause else tidy((*clause, case))
        if half is not None:
            self._write(half, False)
        self.add(*clause)
        if half is not None and len(half) > 1:
            self._write(half, True)


class Finding(NamedTuple):
    cause: Cause
    #: As in the event `StructureFound`.
    size: int
    clause_ids: list[int]
    #: Given if the formula is refuted. After it, the empty clause follows by propagation.
    prove: Callable[[Lemmas], None] | None = None
    #: Literals that all hold in some model, if there is any.
    literals: Sequence[int] = ()


def tidy(clause: Iterable[int]) -> tuple[int, ...] | None:
    """Each literal once, or None for a tautology."""
    once = dict.fromkeys(clause)
    return None if any(-literal in once for literal in once) else tuple(once)
