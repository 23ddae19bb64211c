# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Guessing equivalences: variables of the netlist that agree on all its random inputs.

Invariant: a wire's twin is an earlier literal with its values, or 1 for true, 0 for false.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl import inputs, netlist
from cython.cimports.viska_sat.solvers.cdcl.netlist import PATTERN_WORDS, Netlist, wire_of
from cython.cimports.viska_sat.solvers.cdcl.pulse import spend
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.simulation import NO_TWIN
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked, ranking, sort


def simulate(s: Search, circuit: cython.pointer[Netlist]) -> None:
    """Sort by a hash of the values, taken in the sign that is false in the first pattern."""
    netlist.read_live(s, circuit)
    inputs.trace_fewest(s, circuit, s.variables)
    count = circuit.order.size
    ranked = ranking(s.ranking, count)
    for index in range(count):
        wire = wire_of(circuit, circuit.order.items[index])
        sign = cython.cast(cython.int, wire.forced[0][0] & 1)
        mixed = cython.declare(cython.ulonglong, 0)
        for word in range(PATTERN_WORDS):
            mixed = (mixed ^ mixed >> 29 ^ wire.forced[sign][word]) * 0x2545F491
            mixed = (mixed ^ mixed >> 32) * 0x2C1B3C6D
        ranked[index] = Ranked(mixed >> 16, 2 * circuit.order.items[index] + sign)
    sort(ranked, count)
    for index in range(count):
        literal = ranked[index].item
        wire = wire_of(circuit, literal >> 1)
        if not ranked[index].key:
            wire.twin = literal & 1
        elif index and ranked[index - 1].key == ranked[index].key:
            wire.twin = ranked[index - 1].item ^ literal & 1
        else:
            wire.twin = NO_TWIN
    spend(s, count)
