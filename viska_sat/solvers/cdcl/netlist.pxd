from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:
    PATTERN_WORDS = 4
    MOST_INPUTS = 64  # of a truth table

cdef struct Net:  # a clause
    int size
    int open  # how many of its variables are yet to be spread
    int last  # the XOR of their literals, and in the end the literal that was spread last
    int literals[1]

cdef struct Wire:  # a variable
    unsigned long long forced[2][PATTERN_WORDS]  # the patterns in which it is true, and false
    unsigned long long inputs  # a bit for each that it depends on, if there are at most 64
    int behind[2]  # by sign: the clauses in which it was the last to be open
    int rank  # its place in `order`, from 1
    bint is_input
    int twin  # see `simulation.py`

cdef struct Netlist:
    Stack nets[1]
    Stack starts[1]  # by literal: where its nets begin in `holding`
    Stack holding[1]
    Stack wires[1]
    Stack order[1]  # each variable after those that force it
    Stack inputs[1]
    bint is_live  # read from the present clauses, and not from those that were given
    unsigned long long seed

cdef int prepare(Search s, Netlist* own) except -1 nogil
cdef int read_given(Search s, Netlist* own) except -1 nogil
cdef int read_live(Search s, Netlist* own) except -1 nogil
cdef int _add_net(Search s, Netlist* own, int* literals, int size) except -1 nogil
cdef int _connect(Search s, Netlist* own) except -1 nogil
cdef void _draw(Wire* wire, unsigned long long* seed) noexcept nogil
cdef bint trace(Search s, Netlist* own, Stack* candidates, int most) except -1 nogil
cdef int _spread(Search s, Netlist* own, int variable) except -1 nogil
cdef int _force(Netlist* own, Net* net) except -1 nogil
cdef void forget(Netlist* own) noexcept nogil

cdef inline Net* net_at(Netlist* own, int place) noexcept nogil:
    return <Net*>(own.nets.items + place)

cdef inline int next_net(Netlist* own, int place) noexcept nogil:
    return place + 3 + own.nets.items[place]

cdef inline Wire* wire_of(Netlist* own, int variable) noexcept nogil:
    return <Wire*>own.wires.items + variable

cdef inline int nets_with(Netlist* own, int literal) noexcept nogil:
    return own.starts.items[literal + 1] - own.starts.items[literal]
