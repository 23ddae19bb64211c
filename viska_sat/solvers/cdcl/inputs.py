# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Choosing the inputs of a netlist: as few as can be found.

Invariant: `Search.scratch` holds the candidates: MOST_INPUTS places for favourites, then them all.
"""

import cython
from cython.cimports.libc.string import memcpy, memset
from cython.cimports.viska_sat.solvers.cdcl import gates, netlist, occurrences
from cython.cimports.viska_sat.solvers.cdcl.inputs import (
    COMMONEST,
    GATES_LAST,
    HIGHEST,
    LOWEST,
    ORDERS,
)
from cython.cimports.viska_sat.solvers.cdcl.memory import push
from cython.cimports.viska_sat.solvers.cdcl.netlist import (
    MOST_INPUTS,
    Netlist,
    net_at,
    nets_with,
    wire_of,
)
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort
from cython.cimports.viska_sat.systems.portable import lowest_bit

#: With so few, looking for fewer takes longer than trying them.
FEW_ENOUGH = cython.declare(cython.int, 14)


def trace_fewest(s: Search, circuit: cython.pointer[Netlist], most: int) -> bool:
    """Leave the circuit traced in the order that needs the fewest. False if all need too many."""
    best = latest = cython.cast(cython.int, ORDERS)
    for order in range(GATES_LAST if circuit.is_live else LOWEST, ORDERS):
        if best == ORDERS or most >= FEW_ENOUGH:
            latest = order
            _offer(s, circuit, order)
            if netlist.trace(s, circuit, s.scratch, most):
                best, most = order, circuit.inputs.size - 1
    if best not in (latest, ORDERS):
        _offer(s, circuit, best)
        netlist.trace(s, circuit, s.scratch, s.variables)
    return best != ORDERS


def choose(s: Search, circuit: cython.pointer[Netlist], budget: cython.longlong) -> bool:
    """For a truth table: fewer still, and the farthest-reaching first."""
    if not trace_fewest(s, circuit, MOST_INPUTS):
        return False
    _leave_out(s, circuit, s.ticks + budget)
    _sort_by_reach(s, circuit)
    return netlist.trace(s, circuit, s.scratch, MOST_INPUTS)


def _offer(s: Search, circuit: cython.pointer[Netlist], order: int) -> None:
    ranked = ranking(s.ranking, s.variables)
    for variable in range(1, s.variables + 1):
        ranked[variable - 1] = Ranked(~_merit(s, circuit, variable, order), variable)
        spend(s, variable & 1)
    sort(ranked, s.variables)
    s.scratch.size = 0
    for index in range(-MOST_INPUTS, s.variables):
        push(s.scratch, ranked[index].item if index >= 0 else 0)


def _merit(s: Search, circuit: cython.pointer[Netlist], variable: int, order: int) -> cython.uint:
    """Encoders number the inputs first or last. Shuffled, they show by how many gates read them."""
    if order == GATES_LAST:
        occurrences.live(s, 2 * variable)
        occurrences.live(s, 2 * variable + 1)
        return (2 - gates.likeness(s, variable)) << 24 | _merit(s, circuit, variable, COMMONEST)
    if order in (LOWEST, HIGHEST):
        return variable if order == HIGHEST else 0
    count = cython.declare(cython.uint, 0)
    for at in range(circuit.starts.items[2 * variable], circuit.starts.items[2 * variable + 2]):
        count += order == COMMONEST or net_at(circuit, circuit.holding.items[at]).size == 2
    return count


def _put_first(s: Search, inputs: cython.p_int, count: int) -> None:
    memset(s.scratch.items, 0, MOST_INPUTS * cython.sizeof(cython.int))
    memcpy(s.scratch.items, inputs, count * cython.sizeof(cython.int))


def _leave_out(s: Search, circuit: cython.pointer[Netlist], limit: cython.longlong) -> None:
    """An input may follow from those that were taken after it, so each is offered last in turn."""
    inputs = cython.declare(cython.int[MOST_INPUTS])
    count = circuit.inputs.size
    memcpy(inputs, circuit.inputs.items, count * cython.sizeof(cython.int))
    at = count
    while at and count > FEW_ENOUGH and s.ticks < limit:
        at -= 1
        _put_first(s, inputs, count)
        s.scratch.items[count - 1], s.scratch.items[at] = inputs[at], inputs[count - 1]
        if netlist.trace(s, circuit, s.scratch, count - 1):
            count = circuit.inputs.size
            at = min(at, count)
            memcpy(inputs, circuit.inputs.items, count * cython.sizeof(cython.int))
    _put_first(s, inputs, count)
    netlist.trace(s, circuit, s.scratch, MOST_INPUTS)


def _sort_by_reach(s: Search, circuit: cython.pointer[Netlist]) -> None:
    """The last input changes most often, so it should be the one on which least depends."""
    reach = cython.declare(cython.longlong[MOST_INPUTS])
    placed = cython.declare(cython.ulonglong, 0)
    _put_first(s, circuit.inputs.items, 0)
    for place in range(circuit.inputs.size - 1, -1, -1):
        memset(reach, 0, cython.sizeof(reach))
        for index in range(circuit.order.size):
            variable = circuit.order.items[index]
            inputs = wire_of(circuit, variable).inputs
            weight = nets_with(circuit, 2 * variable) + nets_with(circuit, 2 * variable + 1)
            while inputs and not inputs & placed:
                reach[lowest_bit(inputs)] += weight
                inputs &= inputs - 1
        least = cython.declare(cython.int, -1)
        for bit in range(circuit.inputs.size):
            if not placed >> bit & 1 and (least < 0 or reach[bit] <= reach[least]):
                least = bit
        placed |= cython.cast(cython.ulonglong, 1) << least
        s.scratch.items[place] = circuit.inputs.items[least]
        s.ticks += circuit.order.size // 4
