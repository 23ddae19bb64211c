from viska_sat.solvers.cdcl.state cimport Search

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) noexcept nogil
    int lowest_bit "__builtin_ctzll"(unsigned long long bits) noexcept nogil

cdef int propagate(Search s) except -1 nogil
