# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Reading the formula as a circuit, and running it on random inputs to guess equivalences.

A variable is a gate once its clauses force it, in all patterns, from those before it. When no more
follow, another is taken for an input. Invariant: all of this is a guess, and proves nothing.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.solvers.cdcl import gates, occurrences
from cython.cimports.viska_sat.solvers.cdcl.arena import Clause, clause_at
from cython.cimports.viska_sat.solvers.cdcl.memory import claim_stack, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search, random_below
from cython.cimports.viska_sat.solvers.cdcl.simulation import (
    NO_TWIN,
    WORDS,
    Signal,
    Simulation,
    signal_of,
)
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort

MOST_GATE_SIZE = cython.declare(cython.int, 64)


def prepare(s: Search, own: cython.pointer[Simulation]) -> None:
    claim_stack(s.memory, own.signals)
    claim_stack(s.memory, own.order)


def simulate(s: Search, own: cython.pointer[Simulation]) -> None:
    """Encoders mostly number inputs before gates. The reading with fewer inputs is the better."""
    inputs = _run(s, own, True)
    if inputs < _run(s, own, False):
        _run(s, own, True)
    _pair_up(s, own)


def _run(s: Search, own: cython.pointer[Simulation], gates_last: bool) -> int:
    size = cython.sizeof(Signal) * (s.variables + 1)
    reserve(own.signals, size // cython.sizeof(cython.int))
    memset(own.signals.items, 0, size)
    ranked = ranking(s.ranking, s.variables)
    count = inputs = spread = 0
    for variable in range(1, s.variables + 1):
        if occurrences.of_variable(s, variable):
            occurrences.live(s, 2 * variable)
            occurrences.live(s, 2 * variable + 1)
            ranked[count] = Ranked(gates.likeness(s, variable) if gates_last else 0, variable)
            count += 1
            spend(s, 1)
    sort(ranked, count)
    own.order.size = 0
    for index in range(count):
        signal = signal_of(own, ranked[index].item)
        if not signal.rank:
            inputs += 1
            _draw(s, signal)
            push(own.order, ranked[index].item)
            signal.rank = own.order.size
        while spread < own.order.size:
            _spread(s, own, own.order.items[spread])
            spread += 1
    return inputs


def _draw(s: Search, signal: cython.pointer[Signal]) -> None:
    """One word is mostly true and one mostly false, to reach the ends of long chains of gates."""
    signal.is_input = True
    for word in range(WORDS):
        ones = cython.declare(cython.ulonglong, 0)
        for _ in range(3 if word < 2 else 1):
            high = cython.cast(cython.ulonglong, random_below(s, 0xFFFFFFFF))
            ones |= high << 32 | random_below(s, 0xFFFFFFFF)
        signal.forced[0][word] = ones if word else ~ones


def _spread(s: Search, own: cython.pointer[Simulation], variable: int) -> None:
    signal = signal_of(own, variable)
    signal.is_spread = True
    for word in range(WORDS):
        signal.forced[1][word] = ~signal.forced[0][word]
    for literal in range(2 * variable, 2 * variable + 2):
        holding = s.watches.lists + literal
        for at in range(holding.size):
            _force(own, clause_at(s.arena, holding.items[at].ref))
        spend(s, 1 + holding.size // 2)


def _force(own: cython.pointer[Simulation], clause: cython.pointer[Clause]) -> int:
    """If the clause has one variable left, note the patterns in which it forces that."""
    last = 0
    for index in range(clause.size if clause.size <= MOST_GATE_SIZE else 0):
        if not signal_of(own, clause.literals[index] >> 1).is_spread:
            if last:
                return 0
            last = clause.literals[index]
    signal = signal_of(own, last >> 1)
    if not last or signal.rank:
        return 0
    free = cython.declare(cython.ulonglong, 0)
    for word in range(WORDS):
        unit = ~cython.cast(cython.ulonglong, 0)
        for index in range(clause.size):
            literal = clause.literals[index]
            if literal != last:
                unit &= signal_of(own, literal >> 1).forced[literal & 1 ^ 1][word]
        signal.forced[last & 1][word] |= unit
        free |= ~(signal.forced[0][word] | signal.forced[1][word])
    signal.signs |= 1 << (last & 1)
    if not free and signal.signs == 3:
        push(own.order, last >> 1)
        signal.rank = own.order.size
    return 0


def _pair_up(s: Search, own: cython.pointer[Simulation]) -> None:
    """Sort by a hash of the values, taken in the sign that is false in the first pattern."""
    count = own.order.size
    ranked = ranking(s.ranking, count)
    for index in range(count):
        signal = signal_of(own, own.order.items[index])
        sign = cython.cast(cython.int, signal.forced[0][0] & 1)
        mixed = cython.declare(cython.ulonglong, 0)
        for word in range(WORDS):
            mixed = (mixed ^ mixed >> 29 ^ signal.forced[sign][word]) * 0x2545F491
            mixed = (mixed ^ mixed >> 32) * 0x2C1B3C6D
        ranked[index] = Ranked(mixed >> 16, 2 * own.order.items[index] + sign)
    sort(ranked, count)
    for index in range(count):
        literal = ranked[index].item
        signal = signal_of(own, literal >> 1)
        if not ranked[index].key:
            signal.twin = literal & 1
        elif index and ranked[index - 1].key == ranked[index].key:
            signal.twin = ranked[index - 1].item ^ literal & 1
        else:
            signal.twin = NO_TWIN
    spend(s, count)
