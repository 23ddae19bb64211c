"""Parity: Gaussian elimination on the XOR constraints that clauses spell out.

The proof writes each constraint as a chain of running sums, in the order of the variables. Two
chains add up in one pass, so a balanced tree of additions takes about n log n lines.
"""

from functools import partial
from itertools import product
from typing import NamedTuple

from viska_sat.events.kinds import Cause
from viska_sat.solvers.structure.finding import Clauses, Finding, Lemmas, Work

_LONGEST = 12
_MOST_CONSTRAINTS = 10_000
_ODD_SIGNS = ((-1, 1, 1), (1, -1, 1), (1, 1, -1), (-1, -1, -1))


class Xor(NamedTuple):
    variables: tuple[int, ...]
    odd: int
    clause_ids: list[int]


class _Chain(NamedTuple):
    #: For each variable in order, the one that is defined as the sum up to it.
    sums: dict[int, int]
    odd: int


def examine(clauses: Clauses) -> Work[Finding | None]:
    """A refutation, or a model if the formula is nothing but XOR constraints."""
    xors = yield from _recover(clauses)
    if not 0 < len(xors) <= _MOST_CONSTRAINTS or all(len(xor.variables) < 3 for xor in xors):
        return None
    # A row's bit 0 is its parity. Beside it stand the constraints of which it is the sum.
    columns: dict[int, int] = {}
    rows: dict[int, tuple[int, int]] = {}
    for index, xor in enumerate(xors):
        row, parts = xor.odd, 1 << index
        for variable in xor.variables:
            row |= 1 << columns.setdefault(variable, len(columns) + 1)
        additions = 1
        while pivot := rows.get(row.bit_length() - 1):
            row, parts = row ^ pivot[0], parts ^ pivot[1]
            additions += 1
        yield 20 + additions * (2 + (len(columns) + index) // 4000)
        if row == 1:
            used = [one for at, one in enumerate(xors) if parts >> at & 1]
            ids = sorted(number for one in used for number in one.clause_ids)
            return Finding(Cause.PARITY, len(used), ids, partial(_prove, used))
        if row:
            rows[row.bit_length() - 1] = row, parts
    if sum(len(xor.clause_ids) for xor in xors) < len(clauses):
        return None
    values = 1
    for column in sorted(rows):
        values |= ((rows[column][0] & values).bit_count() & 1) << column
    model = [variable if values >> at & 1 else -variable for variable, at in columns.items()]
    return Finding(Cause.PARITY, len(xors), [], None, model)


def _recover(clauses: Clauses) -> Work[list[Xor]]:
    """An XOR of k variables is the 2^(k-1) clauses whose negations have the other parity."""
    xors = []
    for clause in clauses:
        # Each XOR has one clause in which at most the first literal is negated.
        if 1 < len(clause) <= _LONGEST and min(clause[1:]) > 0:
            variables, odd, ids = tuple(map(abs, clause)), int(clause[0] > 0), []
            for rest in product(*((one, -one) for one in clause[1:])):
                flips = sum([one < 0 for one in rest])
                if (number := clauses.get((clause[0] * (-1) ** flips, *rest))) is None:
                    break
                ids.append(number)
            else:
                xors.append(Xor(variables, odd, ids))
            yield (len(ids) + 1) * (8 + len(clause))
        yield 4
    return xors


def _prove(xors: list[Xor], lemmas: Lemmas) -> None:
    zero = lemmas.fresh()
    lemmas.add(-zero)
    chains = [_chain_of(xor, zero, lemmas) for xor in xors]
    while len(chains) > 1:
        pairs = zip(chains[::2], chains[1::2], strict=False)
        chains = [_add(*pair, zero, lemmas) for pair in pairs] + chains[len(chains) & ~1 :]


def _define_sum(first: int, second: int, lemmas: Lemmas) -> int:
    total = lemmas.fresh()
    for x, y, z in _ODD_SIGNS:
        lemmas.add(x * total, y * first, z * second)
    return total


def _chain_of(xor: Xor, zero: int, lemmas: Lemmas) -> _Chain:
    sums, total = {}, zero
    for variable in xor.variables:
        sums[variable] = total = _define_sum(total, variable, lemmas)
    for depth in reversed(range(len(xor.variables))):
        for case in product(*((one, -one) for one in xor.variables[:depth])):
            lemmas.add(total if xor.odd else -total, *case)
    return _Chain(sums, xor.odd)


def _add(first: _Chain, second: _Chain, zero: int, lemmas: Lemmas) -> _Chain:
    """After each variable, the three running sums are shown to add up to 0."""
    sums = {}
    left = right = total = zero
    for variable in sorted(first.sums.keys() | second.sums.keys()):
        left, right = first.sums.get(variable, left), second.sums.get(variable, right)
        if (variable in first.sums) != (variable in second.sums):
            sums[variable] = total = _define_sum(total, variable, lemmas)
        for x, y, z in _ODD_SIGNS:
            lemmas.by_cases((x * left, y * right, z * total), variable)
    odd = first.odd ^ second.odd
    lemmas.add(total if odd else -total)
    return _Chain(sums, odd)
