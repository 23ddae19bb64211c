from viska_sat.solvers.cdcl.shared cimport Search

cdef int prepare(Search s) except -1 nogil
cdef int pending(Search s) noexcept nogil
cdef int take(Search s, int literal) except -1 nogil
cdef int blame(Search s, int literal) except -1 nogil
