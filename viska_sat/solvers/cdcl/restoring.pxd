from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Restoring:
    bint is_due
    long long restored_variables

cdef int keep(Search s, Restoring* own, int variable) except -1 nogil
cdef int restore(Search s, Restoring* own) except -1 nogil
cdef int join(Search s, int* literals, Py_ssize_t size, int cause) except -1 nogil
