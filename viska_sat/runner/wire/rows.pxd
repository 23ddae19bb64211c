import cython

cdef union _Pun:
    int word
    float single
    unsigned long long wide
    double precise

@cython.final
cdef class _Writer:
    cdef bytearray buffer
    cdef unsigned char[::1] out
    cdef Py_ssize_t at

    @cython.locals(index=int)
    cdef void tagged(self, int tag, long long value, int width) noexcept nogil
    cdef void row(self, Py_ssize_t length) noexcept nogil
    cdef void integer(self, int value) noexcept nogil

@cython.final
cdef class _Reader:
    cdef const unsigned char[::1] data
    cdef Py_ssize_t size, at
    cdef bint failed
    cdef _Pun pun

    @cython.locals(value=cython.ulonglong, index=int)
    cdef unsigned long long take(self, int width) noexcept nogil
    cdef int fail(self) noexcept nogil
    @cython.locals(tag=int, length=cython.longlong)
    cdef Py_ssize_t row(self) noexcept nogil
    @cython.locals(tag=int, spare_bits=int, bits=cython.ulonglong, value=cython.longlong)
    cdef int integer(self) noexcept nogil
    @cython.locals(tag=int)
    cdef int float_bits(self) noexcept nogil

@cython.locals(size=Py_ssize_t, at=Py_ssize_t, writer=_Writer, kind=int, length=int, index=int)
cpdef bytes encode_events(const int[::1] words)

@cython.locals(reader=_Reader, words=cython.int[::1], at=Py_ssize_t, count=Py_ssize_t,
               length=Py_ssize_t, kind=int, index=Py_ssize_t)
cpdef object decode_events(object data)

@cython.locals(writer=_Writer, clause=Py_ssize_t, at=cython.longlong)
cpdef bytes encode_clauses(
    const int[::1] literals, const long long[::1] offsets, Py_ssize_t first, Py_ssize_t end)

@cython.locals(reader=_Reader, literals=cython.int[::1], ends=cython.longlong[::1],
               at=Py_ssize_t, count=Py_ssize_t, _=Py_ssize_t)
cpdef tuple decode_clauses(object data, long long base)
