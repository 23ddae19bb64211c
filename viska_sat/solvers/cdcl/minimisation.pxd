from viska_sat.solvers.cdcl.state cimport Search

cdef int minimise(Search s) except -1 nogil
cdef bint _implied(Search s, int variable, int depth) noexcept nogil
