"""CNF with no helper variables, by distributing "or" over "and"."""

from itertools import chain, product
from math import prod

from viska_sat.formula.logic import tokens as t
from viska_sat.formula.logic.circuit import (
    COUNTER,
    MAX_ADDED_CLAUSES,
    MAX_ADDED_LITERALS,
    Circuit,
    Rows,
)
from viska_sat.formula.logic.tokens import Span


class Distribution:
    """Its clauses are over names and counters. It drops tautologies and repeated clauses."""

    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._known: dict[int, Rows] = {}
        self._clauses = self._literals = 0

    def clauses(self, operands: list[int], span: Span) -> Rows:
        """Those of the disjunction of `operands`."""
        if all(map(self._is_literal, operands)):
            return (tuple(operands),)
        needed: dict[int, list[list[int]]] = {}
        waiting = list(operands)
        while waiting:
            operand = waiting.pop()
            if self._is_literal(operand):
                self._known[operand] = ((operand,),)
            elif operand not in self._known and operand not in needed:
                needed[operand] = self._circuit.demands(operand)
                waiting.extend(chain.from_iterable(needed[operand]))
        for operand in sorted(needed, key=abs):
            products = (self._product(demand, span) for demand in needed[operand])
            self._known[operand] = tuple(chain.from_iterable(products))
        found = self._product(operands, span)
        self._clauses += len(found)
        self._check(self._clauses, span)
        return found

    def _is_literal(self, operand: int) -> bool:
        return self._circuit.gates[abs(operand)].kind in (t.NAME, COUNTER)

    def _product(self, operands: list[int], span: Span) -> Rows:
        factors = [self._known[operand] for operand in operands]
        if not all(factors):
            return ()
        count = prod(map(len, factors))
        self._check(count, span)
        self._literals += sum(sum(map(len, rows)) * count // len(rows) for rows in factors)
        self._check(count, span)
        found: dict[frozenset[int], tuple[int, ...]] = {}
        for choice in product(*factors):
            clause = dict.fromkeys(chain.from_iterable(choice))
            if not any(-literal in clause for literal in clause):
                found.setdefault(frozenset(clause), tuple(clause))
        return tuple(found.values())

    def _check(self, clauses: int, span: Span) -> None:
        if clauses > MAX_ADDED_CLAUSES or self._literals > MAX_ADDED_LITERALS:
            raise span.error(
                f"distributing this goes past the limit of {MAX_ADDED_CLAUSES:,} clauses or "
                f"{MAX_ADDED_LITERALS:,} literals; --encoding tseitin stays small"
            )
