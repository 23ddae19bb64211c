from viska_sat.solvers.cdcl.shared cimport Search

cdef int load(Search s) except -1 nogil
cdef int apply_units(Search s) except -1 nogil
cdef int _read_clause(Search s, int* literals, Py_ssize_t size) except -1 nogil
cdef void _count_occurrences(Search s) noexcept nogil
