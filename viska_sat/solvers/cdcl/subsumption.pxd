from viska_sat.solvers.cdcl.shared cimport Search

cdef int subsume_fresh(Search s, long long limit) except -1 nogil
cdef int subsume_from(Search s, int ref) except -1 nogil
cdef int subsume_with(Search s, int ref) except -1 nogil
cdef int _check_list(Search s, int ref, int literal) except -1 nogil
