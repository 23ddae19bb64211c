"""Bounds on how many operands are true, as gates."""

from itertools import combinations
from math import comb
from typing import NamedTuple

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import (
    COUNTER,
    MAX_ADDED_CLAUSES,
    MAX_ADDED_LITERALS,
    Circuit,
    Count,
    Gate,
)
from viska_sat.formula.logic.tokens import Span

#: With no encoding chosen, a bound that takes up to this many clauses is written pairwise.
FEW_CLAUSES = 200


class _Tally(NamedTuple):
    """A count in unary of the operands from `first` to before `end`."""

    first: int
    end: int
    #: By `least`, the operand that says that at least so many are true.
    outputs: dict[int, int]


class Counting:
    def __init__(self, circuit: Circuit, encoding: str | None) -> None:
        self._circuit, self._encoding = circuit, encoding
        self._clauses = self._literals = 0
        self._span = t.START

    def between(self, least: int, most: int, operands: list[int], span: Span) -> int:
        """The operand that holds if from `least` to `most` of `operands` do."""
        self._span, size = span, len(operands)
        if least > size:
            return self._add(t.OR, [])
        parts, counted = [], []
        # Of any `size - least + 1` one is true, and of any `most + 1` one is false.
        for sign, bound, width in ((1, least, size - least + 1), (-1, most + 1, most + 1)):
            if width > size:
                continue
            few = self._encoding is None and _choices(size, width) <= FEW_CLAUSES
            if few or self._encoding == "pairwise" or width in (1, size):
                self._spend(_choices(size, width), _choices(size, width) * width)
                groups = combinations([sign * operand for operand in operands], width)
                parts += [self._add(t.OR, list(group)) for group in groups]
            else:
                counted.append((sign, bound))
        if counted:
            outputs = self._counter(operands, counted[0][1], counted[-1][1])
            parts += [sign * outputs[bound] for sign, bound in counted]
        return parts[0] if len(parts) == 1 else self._add(t.AND, parts)

    def _counter(self, operands: list[int], low: int, high: int) -> dict[int, int]:
        """The totalizer adds tallies as a balanced tree; the sequential counter, one by one."""

        def added(left: _Tally, right: _Tally) -> _Tally:
            size = right.end - left.first
            ends = (operands[left.first], operands[right.end - 1])
            # A lower count could not reach `low` even if all the other operands were true.
            wanted = range(max(1, low - (len(operands) - size)), min(size, high) + 1)
            gates = {n: Gate(COUNTER, ends, counts=self._sum(n, left, right)) for n in wanted}
            outputs = {n: self._circuit.add(gate, self._span) for n, gate in gates.items()}
            return _Tally(left.first, right.end, outputs)

        tallies = [_Tally(at, at + 1, {1: operand}) for at, operand in enumerate(operands)]
        while self._encoding == "totalizer" and len(tallies) > 2:
            pairs = zip(tallies[::2], tallies[1::2], strict=False)
            tallies = [*(added(*pair) for pair in pairs), *tallies[len(tallies) // 2 * 2 :]]
        whole = tallies[0]
        for tally in tallies[1:]:
            whole = added(whole, tally)
        return whole.outputs

    def _sum(self, least: int, left: _Tally, right: _Tally) -> Count:
        def rows(total: int, more: int) -> tuple[tuple[int, ...], ...]:
            """For each way to share `total`, the outputs `more` above the two shares."""
            shares = range(
                max(0, total - right.end + right.first), min(total, left.end - left.first) + 1
            )
            pairs = (
                (left.outputs.get(n + more), right.outputs.get(total - n + more)) for n in shares
            )
            return tuple(tuple(filter(None, pair)) for pair in pairs)

        count = Count(least, rows(least, 0), rows(least - 1, 1))
        self._spend(len(count.ways) + len(count.needs), 0)
        return count

    def _add(self, kind: str, operands: list[int]) -> int:
        return self._circuit.add(Gate(kind, tuple(operands)), self._span)

    def _spend(self, clauses: int, literals: int) -> None:
        self._clauses += clauses
        self._literals += literals
        if self._clauses > MAX_ADDED_CLAUSES or self._literals > MAX_ADDED_LITERALS:
            advice = "; try --cardinality sequential" if self._encoding == "pairwise" else ""
            raise self._span.error(
                f"counting takes the formula past the limit of {MAX_ADDED_CLAUSES:,} added "
                f"clauses or {MAX_ADDED_LITERALS:,} literals{advice}"
            )


def _choices(size: int, width: int) -> int:
    """The binomial coefficient, or a smaller number that is past the limit too."""
    return comb(size, min(width, size - width, 20))
