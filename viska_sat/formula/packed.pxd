cimport cython

@cython.locals(
    words="int[::1]", ends="long long[::1]", seen="unsigned char[::1]", clause=Py_ssize_t,
    clauses=Py_ssize_t, at=Py_ssize_t, start=Py_ssize_t, kept=Py_ssize_t, code="long long",
)
cpdef drop_repeats(literals, offsets, long long num_vars)

@cython.locals(at=Py_ssize_t, clause=Py_ssize_t)
cdef bint _is_well_formed(
    const int[::1] words, const long long[::1] ends, Py_ssize_t size, Py_ssize_t clauses,
    long long num_vars,
) noexcept nogil

@cython.locals(
    words="const int[::1]", ends="const long long[::1]", size=Py_ssize_t, clauses=Py_ssize_t,
    answer=bint,
)
cpdef bint is_well_formed(literals, offsets, long long num_vars) except -1

cdef long long _code(long long literal) noexcept nogil
