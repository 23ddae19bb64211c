cimport cython

cdef unsigned long long _mix(unsigned long long value) noexcept
@cython.locals(total=cython.ulonglong, at=cython.Py_ssize_t, number=cython.Py_ssize_t)
cpdef recolour(const int[::1] literals, const int[::1] ends, const unsigned long long[::1] old, unsigned long long[::1] new)
