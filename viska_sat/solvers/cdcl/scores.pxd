from viska_sat.solvers.cdcl.shared cimport Search

cdef int top(Search s) noexcept nogil
cdef bint is_ahead(Search s, int variable, int other) noexcept nogil
cdef int bump(Search s) except -1 nogil
cdef int _bump_all(Search s, int* literals, int count) except -1 nogil
cdef void _rescale(Search s) noexcept nogil
