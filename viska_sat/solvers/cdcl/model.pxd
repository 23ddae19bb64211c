from viska_sat.solvers.cdcl.shared cimport Search

cdef int remember(Search s, int literal) except -1 nogil
cdef int remember_equivalence(Search s, int going, int kept) except -1 nogil
cdef int extend(Search s) except -1 nogil
cdef bint _is_true(Search s, int dimacs) noexcept nogil
cdef bint satisfies(Search s) except -1 nogil
