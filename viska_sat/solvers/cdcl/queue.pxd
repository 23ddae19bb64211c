from viska_sat.solvers.cdcl.state cimport Search

cdef void enqueue(Search s, int variable) noexcept nogil
cdef void _restamp(Search s) noexcept nogil
cdef int front(Search s) noexcept nogil
cdef int bump(Search s) except -1 nogil
