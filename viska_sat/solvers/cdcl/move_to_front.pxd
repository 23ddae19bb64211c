from viska_sat.solvers.cdcl.shared cimport Search

cdef void follow_mode(Search s) noexcept nogil
cdef int top(Search s) noexcept nogil
cdef int bump(Search s) except -1 nogil
cdef void _restamp(Search s) noexcept nogil
