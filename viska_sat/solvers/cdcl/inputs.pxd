from viska_sat.solvers.cdcl.netlist cimport Netlist
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:  # the orders in which variables are offered as inputs
    GATES_LAST, LOWEST, HIGHEST, COMMONEST, IN_MOST_PAIRS, ORDERS

cdef bint trace_fewest(Search s, Netlist* circuit, int most) except -1 nogil
cdef bint choose(Search s, Netlist* circuit, long long budget) except -1 nogil
cdef int _offer(Search s, Netlist* circuit, int order) except -1 nogil
cdef unsigned int _merit(Search s, Netlist* circuit, int variable, int order) noexcept nogil
cdef void _put_first(Search s, int* inputs, int count) noexcept nogil
cdef int _leave_out(Search s, Netlist* circuit, long long limit) except -1 nogil
cdef void _sort_by_reach(Search s, Netlist* circuit) noexcept nogil
