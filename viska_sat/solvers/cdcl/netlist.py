# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The formula as it was given, less the values of level 0, read as a circuit with few inputs.

A variable is no input if those before it force it in all of some random patterns, or if one of its
signs is in no later clause. Invariant: this is a guess, which only `rows.py`'s speed rests on.
"""

import cython
from cython.cimports.libc.string import memset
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


def forget(own: cython.pointer[Netlist]) -> None:
    release(own.nets)
    release(own.starts)
    release(own.holding)
    release(own.wires)
    release(own.order)


def read(s: Search, own: cython.pointer[Netlist]) -> None:
    """At level 0."""
    literals = 2 * s.variables + 2
    reserve(own.starts, literals + 1)
    starts = own.starts.items
    memset(starts, 0, (literals + 1) * cython.sizeof(cython.int))
    for number in range(s.arena.formula_clauses):
        _copy_clause(s, own, number)
        spend(s, 1)
    for literal in range(literals):
        starts[literal + 1] += starts[literal]
    reserve(own.holding, starts[literals])
    place = cython.declare(cython.int, 0)
    while place < own.nets.size:
        net = net_at(own, place)
        for index in range(net.size):
            starts[net.literals[index]] -= 1
            own.holding.items[starts[net.literals[index]]] = place
        spend(s, 1)
        place = next_net(own, place)
    reserve(own.wires, cython.sizeof(Wire) // cython.sizeof(cython.int) * (s.variables + 1))


def _copy_clause(s: Search, own: cython.pointer[Netlist], number: int) -> int:
    start, end = s.given_offsets[number], s.given_offsets[number + 1]
    reserve(own.nets, 3 + end - start)
    net = net_at(own, own.nets.size)
    net.size = 0
    satisfied = cython.declare(cython.int, 0)
    for at in range(start, end):
        literal = from_dimacs(s.given_literals[at])
        satisfied |= s.trail.values[literal] > 0 or s.literal_marks[literal ^ 1] > 0
        if not s.trail.values[literal]:
            s.literal_marks[literal] = True
            net.literals[net.size] = literal
            net.size += 1
    for index in range(net.size):
        s.literal_marks[net.literals[index]] = False
        own.starts.items[net.literals[index]] += not satisfied
    if net.size and not satisfied:
        own.nets.size = next_net(own, own.nets.size)
    return 0


def trace(
    s: Search, own: cython.pointer[Netlist], candidates: cython.pointer[Stack], most: int
) -> bool:
    """Order the variables, taking the next candidate as an input whenever no more follow."""
    memset(own.wires.items, 0, cython.sizeof(Wire) * (s.variables + 1))
    own.order.size = own.input_count = 0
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
    seed = cython.declare(cython.ulonglong, 0)
    for index in range(candidates.size + 1):
        while spread < own.order.size:
            _spread(s, own, own.order.items[spread])
            spread += 1
        variable = candidates.items[index] if index < candidates.size else 0
        wire = wire_of(own, variable)
        if wire.rank or not nets_with(own, 2 * variable) + nets_with(own, 2 * variable + 1):
            continue
        if own.input_count == most:
            return False
        for word in range(2 * PATTERN_WORDS):
            bits = next_random(cython.address(seed), 0xFFFFFFFF)
            wire.forced[0][word >> 1] = wire.forced[0][word >> 1] << 32 | bits
        wire.inputs = cython.cast(cython.ulonglong, 1) << own.input_count
        own.inputs[own.input_count] = variable
        own.input_count += 1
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
