from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Reduction:
    long long next_reduction

cdef void prepare(Search s, Reduction* own) noexcept nogil
cdef void age_clauses(Search s) noexcept nogil
cdef bint is_due(Search s, Reduction* own) noexcept nogil
cdef int reduce(Search s, Reduction* own) except -1 nogil
cdef bint _may_go(Search s, Clause* clause) noexcept nogil
cdef int _worth(Search s, Clause* clause) noexcept nogil
