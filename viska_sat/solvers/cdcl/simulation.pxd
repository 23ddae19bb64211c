from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:
    WORDS = 4  # of 64 patterns each

cdef struct Signal:
    unsigned long long forced[2][WORDS]  # the patterns in which it is true, and false
    int signs  # a bit for each sign that a clause forces
    int rank  # its place in `order`, from 1
    bint is_input
    bint is_spread
    int twin  # an earlier literal with the same values as the variable, or 1 for true, 0 for false

cdef struct Simulation:
    Stack signals[1]
    Stack order[1]  # each variable after those that define it

cdef enum:
    NO_TWIN = -1

cdef int prepare(Search s, Simulation* own) except -1 nogil
cdef int simulate(Search s, Simulation* own) except -1 nogil
cdef int _run(Search s, Simulation* own, bint gates_last) except -1 nogil
cdef void _draw(Search s, Signal* signal) noexcept nogil
cdef int _spread(Search s, Simulation* own, int variable) except -1 nogil
cdef int _force(Simulation* own, Clause* clause) except -1 nogil
cdef int _pair_up(Search s, Simulation* own) except -1 nogil

cdef inline Signal* signal_of(Simulation* own, int variable) noexcept nogil:
    return <Signal*>own.signals.items + variable
