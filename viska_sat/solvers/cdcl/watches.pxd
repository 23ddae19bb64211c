from viska_sat.solvers.cdcl.shared cimport Search

cdef int lay_out(Search s) except -1 nogil
cdef int watch(Search s, int ref) except -1 nogil
cdef void remove(Search s, int literal, int ref) noexcept nogil
cdef int rebuild(Search s) except -1 nogil
