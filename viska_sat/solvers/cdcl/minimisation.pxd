from viska_sat.solvers.cdcl.shared cimport Search

cdef int minimise(Search s) except -1 nogil
cdef bint _implied(Search s, int variable, int depth) noexcept nogil
