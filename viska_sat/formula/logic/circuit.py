"""A formula as a list of gates, each after its operands, so that no walk needs recursion."""

from collections.abc import Iterator
from typing import NamedTuple

from viska_sat.formula.logic.tokens import AND, IFF, IMPLIES, NAME, OR, Span

COUNTER = "≥"
#: What counting may add to a formula, and what distributing may make of it.
MAX_ADDED_CLAUSES = 100_000
MAX_ADDED_LITERALS = 2_000_000

Rows = tuple[tuple[int, ...], ...]


class Count(NamedTuple):
    """At least `least` in a row of operands are true: if one of `ways` holds throughout, and
    only if each of `needs` has a true member.
    """

    least: int
    ways: Rows
    needs: Rows


class Gate(NamedTuple):
    """A connective on operands, or a name. An operand is a gate's number, negative if negated."""

    kind: str
    #: For a counter, the first and last of those that it counts.
    operands: tuple[int, ...] = ()
    name: str = ""
    counts: Count | None = None


class Circuit:
    """Numbers gates from 1. A subformula that is written twice is one gate."""

    def __init__(self) -> None:
        self.gates: dict[int, Gate] = {}
        #: Where each gate is first written.
        self.spans: dict[int, Span] = {}
        self._numbers: dict[Gate, int] = {}

    def add(self, gate: Gate, span: Span) -> int:
        number = self._numbers.setdefault(gate, len(self._numbers) + 1)
        self.gates[number] = gate
        self.spans.setdefault(number, span)
        return number

    def names(self) -> dict[int, str]:
        return {number: gate.name for number, gate in self.gates.items() if gate.kind == NAME}

    def flattened(self, operand: int, kind: str) -> Iterator[int]:
        """The parts that `kind` joins, left to right, however they were bracketed."""
        waiting = [operand]
        while waiting:
            part = waiting.pop()
            if part > 0 and self.gates[part].kind == kind:
                waiting.extend(reversed(self.gates[part].operands))
            else:
                yield part

    def definition(self, number: int) -> Iterator[list[int]]:
        """Clauses over gates that make this one equivalent to its subformula. It stands first."""
        kind, operands, _, count = self.gates[number]
        if count:
            yield from ([number, *(-each for each in way)] for way in count.ways)
            yield from ([-number, *need] for need in count.needs)
        elif kind == AND:
            yield from ([-number, operand] for operand in operands)
            yield [number, *(-operand for operand in operands)]
        elif kind in (OR, IMPLIES):
            if kind == IMPLIES:
                operands = (-operands[0], operands[1])
            yield [-number, *operands]
            yield from ([number, -operand] for operand in operands)
        elif kind != NAME:
            a, b = operands
            same = number if kind == IFF else -number
            yield from ([-same, -a, b], [-same, a, -b], [same, a, b], [same, -a, -b])

    def demands(self, operand: int) -> list[list[int]]:
        """The clauses that must hold if this gate, or negated gate, is to be true."""
        return [rest for first, *rest in self.definition(abs(operand)) if first == -operand]


class Formula(NamedTuple):
    """An operand, and the text that it was written as."""

    operand: int
    span: Span
    #: What it joins by "and", if that is how it is written.
    conjuncts: tuple["Formula", ...] = ()

    def negated(self) -> "Formula":
        return Formula(-self.operand, self.span)
