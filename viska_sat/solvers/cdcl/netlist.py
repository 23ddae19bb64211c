# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The formula, less the values of level 0, read as a circuit and run on random inputs.

A variable is no input if those before it force it in all patterns, or if one of its signs is in no
later clause. Invariant: all of this is a guess, and proves nothing.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.solvers.cdcl.arena import LEARNT, NO_CLAUSE, clause_at, next_clause
from cython.cimports.viska_sat.solvers.cdcl.chance import next_random
from cython.cimports.viska_sat.solvers.cdcl.memory import Stack, claim_stack, push, release, reserve
from cython.cimports.viska_sat.solvers.cdcl.netlist import (
    PATTERN_WORDS,
    Net,
    Netlist,
    Wire,
    net_at,
    nets_with,
    next_net,
    wire_of,
)
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.trail import from_dimacs


def prepare(s: Search, own: cython.pointer[Netlist]) -> None:
    claim_stack(s.memory, own.nets)
    claim_stack(s.memory, own.starts)
    claim_stack(s.memory, own.holding)
    claim_stack(s.memory, own.wires)
    claim_stack(s.memory, own.order)
    claim_stack(s.memory, own.inputs)


def forget(own: cython.pointer[Netlist]) -> None:
    release(own.nets)
    release(own.starts)
    release(own.holding)
    release(own.wires)
    release(own.order)


def read_given(s: Search, own: cython.pointer[Netlist]) -> None:
    """At level 0. Elimination has not blurred these gates."""
    own.is_live = False
    for number in range(s.arena.formula_clauses):
        s.clause.size = 0
        for at in range(s.given_offsets[number], s.given_offsets[number + 1]):
            push(s.clause, from_dimacs(s.given_literals[at]))
        _add_net(s, own, s.clause.items, s.clause.size)
    _connect(s, own)


def read_live(s: Search, own: cython.pointer[Netlist]) -> None:
    """While there are occurrence lists. Clauses that were taken out of those are passed over."""
    own.is_live = True
    ref = next_clause(s.arena, NO_CLAUSE)
    while ref:
        clause = clause_at(s.arena, ref)
        if not clause.flags & LEARNT:
            for index in range(clause.size):
                if not s.occurrences.counts[clause.literals[index]]:
                    break
            else:
                _add_net(s, own, clause.literals, clause.size)
        ref = next_clause(s.arena, ref)
    _connect(s, own)


def _add_net(s: Search, own: cython.pointer[Netlist], literals: cython.p_int, size: int) -> None:
    reserve(own.nets, 3 + size)
    net = net_at(own, own.nets.size)
    net.size = 0
    satisfied = cython.declare(cython.int, 0)
    for index in range(size):
        literal = literals[index]
        satisfied |= s.trail.values[literal] > 0 or s.literal_marks[literal ^ 1] > 0
        if not s.trail.values[literal]:
            s.literal_marks[literal] = True
            net.literals[net.size] = literal
            net.size += 1
    for index in range(net.size):
        s.literal_marks[net.literals[index]] = False
    if net.size and not satisfied:
        own.nets.size = next_net(own, own.nets.size)
    spend(s, 1)


def _connect(s: Search, own: cython.pointer[Netlist]) -> None:
    literals = 2 * s.variables + 2
    reserve(own.starts, literals + 1)
    starts = own.starts.items
    memset(starts, 0, (literals + 1) * cython.sizeof(cython.int))
    for filling in range(2):
        place = cython.declare(cython.int, 0)
        while place < own.nets.size:
            net = net_at(own, place)
            for index in range(net.size):
                starts[net.literals[index]] += -1 if filling else 1
                if filling:
                    own.holding.items[starts[net.literals[index]]] = place
            spend(s, filling)
            place = next_net(own, place)
        for literal in range(0 if filling else literals):
            starts[literal + 1] += starts[literal]
        reserve(own.holding, starts[literals])
    reserve(own.wires, cython.sizeof(Wire) // cython.sizeof(cython.int) * (s.variables + 1))
    own.seed = s.ticks


def _draw(wire: cython.pointer[Wire], seed: cython.p_ulonglong) -> None:
    """One word is mostly false and one mostly true, to reach the ends of long chains of gates."""
    for word in range(PATTERN_WORDS):
        ones = cython.declare(cython.ulonglong, 0)
        for _ in range(3 if word < 2 else 1):
            high = cython.cast(cython.ulonglong, next_random(seed, 0xFFFFFFFF))
            ones |= high << 32 | next_random(seed, 0xFFFFFFFF)
        wire.forced[0][word] = ones if word else ~ones


def trace(
    s: Search, own: cython.pointer[Netlist], candidates: cython.pointer[Stack], most: int
) -> bool:
    """Order the variables, taking the next candidate as an input whenever no more follow."""
    memset(own.wires.items, 0, cython.sizeof(Wire) * (s.variables + 1))
    own.order.size = own.inputs.size = 0
    place = cython.declare(cython.int, 0)
    spread = cython.declare(cython.int, 0)
    while place < own.nets.size:
        net = net_at(own, place)
        net.open, net.last = net.size, 0
        for index in range(net.size):
            net.last ^= net.literals[index]
        if net.size == 1:
            _force(own, net)
        place = next_net(own, place)
    spend(s, s.variables // 4 + own.nets.size // 16)
    seed = own.seed
    for index in range(candidates.size + 1):
        while spread < own.order.size:
            _spread(s, own, own.order.items[spread])
            spread += 1
        variable = candidates.items[index] if index < candidates.size else 0
        wire = wire_of(own, variable)
        if wire.rank or not nets_with(own, 2 * variable) + nets_with(own, 2 * variable + 1):
            continue
        if own.inputs.size == most:
            return False
        _draw(wire, cython.address(seed))
        wire.is_input = True
        wire.inputs = cython.cast(cython.ulonglong, 1) << (own.inputs.size & 63)
        push(own.inputs, variable)
        push(own.order, variable)
        wire.rank = own.order.size
    return True


def _spread(s: Search, own: cython.pointer[Netlist], variable: int) -> None:
    wire = wire_of(own, variable)
    for word in range(PATTERN_WORDS):
        wire.forced[1][word] = ~wire.forced[0][word]
    for literal in range(2 * variable, 2 * variable + 2):
        for at in range(own.starts.items[literal], own.starts.items[literal + 1]):
            net = net_at(own, own.holding.items[at])
            net.open -= 1
            if net.open:
                net.last ^= literal
            if net.open == 1:
                _force(own, net)
        spend(s, 1 + nets_with(own, literal) // 2)


def _force(own: cython.pointer[Netlist], net: cython.pointer[Net]) -> int:
    sign = net.last & 1
    wire = wire_of(own, net.last >> 1)
    if wire.rank:
        return 0
    free = cython.declare(cython.ulonglong, 0)
    for word in range(PATTERN_WORDS):
        unit = ~cython.cast(cython.ulonglong, 0)
        for index in range(net.size):
            literal = net.literals[index]
            if literal != net.last:
                unit &= wire_of(own, literal >> 1).forced[literal & 1 ^ 1][word]
                wire.inputs |= wire_of(own, literal >> 1).inputs
        wire.forced[sign][word] |= unit
        free |= ~(wire.forced[0][word] | wire.forced[1][word])
    wire.behind[sign] += 1
    if wire.behind[sign] == nets_with(own, net.last) or (wire.behind[sign ^ 1] and not free):
        for word in range(PATTERN_WORDS if sign else 0):
            wire.forced[0][word] = ~wire.forced[1][word]
        push(own.order, net.last >> 1)
        wire.rank = own.order.size
    return 0
