from viska_sat.solvers.cdcl.state cimport Search

cdef void insert(Search s, int variable) noexcept nogil
cdef void _rise(Search s, int variable, int at) noexcept nogil
cdef void _pop(Search s) noexcept nogil
cdef int top(Search s) noexcept nogil
cdef int bump(Search s) except -1 nogil
cdef int _bump_all(Search s, int* literals, int count) except -1 nogil
cdef void _rescale(Search s) noexcept nogil
