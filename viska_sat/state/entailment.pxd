from viska_sat.state.fields cimport Search

cdef bint follows(Search search, const int* literals, Py_ssize_t size) except -1
cdef bint is_redundant(Search search, int literal) except -1
cdef bint _rests_on_marks(Search search, const int* literals, Py_ssize_t size) except -1
cdef bint _propagation_refutes(Search search, const int* literals, Py_ssize_t size, int spared) noexcept
