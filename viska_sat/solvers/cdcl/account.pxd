from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef int* begin(Search s, int kind, Py_ssize_t length) except NULL nogil
cdef int hand_over(Search s) except -1 nogil
cdef int step(Search s, int kind, int length, int first, int second, int third) except -1 nogil
cdef int write(Search s, int kind, int length, int first, int second, int third) except -1 nogil
cdef void write_clause(int* words, Clause* clause) noexcept nogil
cdef int float_bits(double number) noexcept nogil
