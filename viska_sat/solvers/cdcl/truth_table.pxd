from viska_sat.solvers.cdcl.netlist cimport Netlist
from viska_sat.solvers.cdcl.rows cimport Rows
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct TruthTable:
    bint wanted
    long long next_turn  # in ticks of search
    Netlist circuit[1]
    Rows rows[1]

cdef int prepare(Search s, TruthTable* own) except -1 nogil
cdef bint is_due(Search s, TruthTable* own) noexcept nogil
cdef int take_turn(Search s, TruthTable* own) except -1 nogil
cdef bint _lay_out(Search s, TruthTable* own) except -1 nogil
cdef double _rest(Search s, Rows* table) noexcept nogil
cdef int _work(Search s, Rows* table) except -1 nogil
cdef int _refute(Search s, TruthTable* own) except -1 nogil
