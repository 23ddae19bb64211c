"""A formula as a list of gates, each after its operands, so that no walk needs recursion."""

from typing import NamedTuple

from viska_sat.formula.logic.tokens import NAME


class Gate(NamedTuple):
    """A connective on operands, or a name. An operand is a gate's number, negative if negated."""

    kind: str
    operands: tuple[int, ...] = ()
    name: str = ""


class Circuit:
    """Numbers gates from 1. A subformula that is written twice is one gate."""

    def __init__(self) -> None:
        self.gates: dict[int, Gate] = {}
        self._numbers: dict[Gate, int] = {}

    def add(self, gate: Gate) -> int:
        number = self._numbers.setdefault(gate, len(self._numbers) + 1)
        self.gates[number] = gate
        return number

    def names(self) -> dict[int, str]:
        return {number: gate.name for number, gate in self.gates.items() if gate.kind == NAME}

    def flattened(self, operand: int, kind: str) -> list[int]:
        """The parts that `kind` joins, left to right, however they were bracketed."""
        parts, waiting = [], [operand]
        while waiting:
            part = waiting.pop()
            if part > 0 and self.gates[part].kind == kind:
                waiting.extend(reversed(self.gates[part].operands))
            else:
                parts.append(part)
        return parts
