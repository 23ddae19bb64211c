from viska_sat.solvers.cdcl.state cimport Clause, Search

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) noexcept nogil

cdef int propagate(Search s) except -1 nogil
cdef int _visit(Search s, bint telling) except -1 nogil
cdef int _replacement(Clause* clause, signed char* values) noexcept nogil
