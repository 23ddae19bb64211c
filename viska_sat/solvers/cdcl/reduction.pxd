from viska_sat.solvers.cdcl.state cimport Clause, Search

cdef void prepare(Search s) noexcept nogil
cdef void age_clauses(Search s) noexcept nogil
cdef bint is_due(Search s) noexcept nogil
cdef int reduce(Search s) except -1 nogil
cdef bint _may_go(Search s, Clause* clause) noexcept nogil
cdef int _worth(Search s, Clause* clause) noexcept nogil
