from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Cleaning:
    long long next_cleaning

cdef bint is_due(Search s, Cleaning* own) noexcept nogil
cdef int simplify(Search s, Cleaning* own) except -1 nogil
cdef int forget_reasons(Search s) except -1 nogil
cdef int clean(Search s) except -1 nogil
