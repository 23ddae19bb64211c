from viska_sat.solvers.cdcl.state cimport Clause, Search

cdef int start(Search s, bint binary) except -1 nogil
cdef int add(Search s, int* literals, int size) except -1 nogil
cdef int delete(Search s, Clause* clause) except -1 nogil
cdef int flush(Search s) except -1 nogil
cdef int _line(Search s, int* literals, int size, bint deleting) except -1 nogil
cdef unsigned char* _binary(unsigned char* out, int literal) noexcept nogil
cdef unsigned char* _text(unsigned char* out, int literal) noexcept nogil
