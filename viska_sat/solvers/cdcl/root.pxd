from viska_sat.solvers.cdcl.state cimport Search

cdef bint is_due(Search s) noexcept nogil
cdef int simplify(Search s) except -1 nogil
cdef int forget_reasons(Search s) except -1 nogil
cdef int clean(Search s) except -1 nogil
