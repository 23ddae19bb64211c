"""Tseitin's encoding. Each helper variable is equivalent to its subformula, so that a model of
the typed formula extends to exactly one model of the clauses.
"""

import re
import unicodedata
from collections.abc import Iterator

from viska_sat.formula.cnf import Cnf
from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import Circuit, Gate

MAX_LABEL = 40

_NUMBERED = re.compile(r"([^0-9]+)([0-9]+)")


def encode(circuit: Circuit, statements: list[int]) -> tuple[Cnf, dict[int, str]]:
    """The clauses and the variables' names. What is a clause already stays one, in its place."""
    encoder = _Encoder(circuit)
    for statement in statements:
        for conjunct in circuit.flattened(statement, t.AND):
            encoder.require(circuit.flattened(conjunct, t.OR))
    return Cnf.from_lists(encoder.clauses, len(encoder.names)), encoder.names


class _Encoder:
    def __init__(self, circuit: Circuit) -> None:
        self.clauses: list[list[int]] = []
        self.names: dict[int, str] = {}
        self._circuit = circuit
        self._variables: dict[int, int] = {}
        self._taken: set[str] = set()
        for gate, name in _in_order(circuit.names()):
            self._new_variable(gate, name)

    def require(self, operands: list[int]) -> None:
        for operand in operands:
            self._define(abs(operand))
        self.clauses.append([self._literal(operand) for operand in operands])

    def _literal(self, operand: int) -> int:
        return self._variables[operand] if operand > 0 else -self._variables[-operand]

    def _new_variable(self, gate: int, name: str) -> int:
        variable = self._variables[gate] = len(self.names) + 1
        while name in self._taken:
            name += f"#{variable}"
        self.names[variable] = name
        self._taken.add(name)
        return variable

    def _define(self, top: int) -> None:
        """Give a helper to each gate from `top` down that has none, operands first."""
        needed, waiting = set(), [top]
        while waiting:
            number = waiting.pop()
            if number not in self._variables and number not in needed:
                needed.add(number)
                waiting.extend(map(abs, self._circuit.gates[number].operands))
        for number in sorted(needed):
            gate = self._circuit.gates[number]
            literals = [self._literal(operand) for operand in gate.operands]
            helper = self._new_variable(number, self._label(gate, literals))
            self.clauses.extend(_definition(helper, gate.kind, literals))

    def _label(self, gate: Gate, literals: list[int]) -> str:
        if not literals:
            return t.TRUE if gate.kind == t.AND else t.FALSE
        parts = (t.NOT * (each < 0) + self.names[abs(each)] for each in literals[:MAX_LABEL])
        text = f" {gate.kind} ".join(parts)
        return f"({text})" if len(text) + 2 <= MAX_LABEL else f"({text[: MAX_LABEL - 3]}…)"


def _definition(helper: int, kind: str, literals: list[int]) -> Iterator[list[int]]:
    if kind == t.AND:
        yield from ([-helper, literal] for literal in literals)
        yield [helper, *(-literal for literal in literals)]
    elif kind in (t.OR, t.IMPLIES):
        if kind == t.IMPLIES:
            literals = [-literals[0], literals[1]]
        yield [-helper, *literals]
        yield from ([helper, -literal] for literal in literals)
    else:
        a, b = literals
        same = helper if kind == t.IFF else -helper
        yield from ([-same, -a, b], [-same, a, -b], [same, a, b], [same, -a, -b])


def _in_order(names: dict[int, str]) -> list[tuple[int, str]]:
    """By first use; but x1, x2, x3 and the like by number, as a textbook decides them."""
    stems, numbers = set(), {}
    for gate, name in names.items():
        match = _NUMBERED.fullmatch(unicodedata.normalize("NFKC", name))
        if not match:
            return list(names.items())
        stems.add(match[1])
        numbers[gate] = int(match[2])
    return sorted(names.items(), key=lambda item: numbers[item[0]] if len(stems) == 1 else 0)
