cimport cython

cdef class Scanner:
    cdef readonly object literals, offsets, line_breaks
    cdef public long long line
    cdef readonly long long highest, first_break_line, first_empty_line, last_line
    cdef readonly bint is_open
    cdef long long _most_variables
    cdef public bint wants_names, wants_comments
    cdef object _scratch
    cdef int[::1] _new_literals
    cdef long long[::1] _new_offsets, _new_breaks
    cdef Py_ssize_t _literal_count, _offset_count, _break_count

    @cython.locals(stop=Py_ssize_t, end=Py_ssize_t, base=Py_ssize_t, text="const unsigned char *")
    cpdef Py_ssize_t scan(self, bytes piece, Py_ssize_t at) except -1

    @cython.locals(
        start=Py_ssize_t, digits=Py_ssize_t, count=Py_ssize_t, number="long long",
        byte="unsigned char", negative=bint,
    )
    cdef Py_ssize_t _numbers(
        self, const unsigned char *text, Py_ssize_t at, Py_ssize_t end, Py_ssize_t base
    ) noexcept nogil

cdef Py_ssize_t _line_end(const unsigned char *text, Py_ssize_t at, Py_ssize_t end) noexcept nogil
cdef bint _may_say_something(
    const unsigned char *text, Py_ssize_t at, Py_ssize_t end, bint wants_names
) noexcept nogil
cdef bint _begins(
    const unsigned char *text, Py_ssize_t at, int first, int second, int third
) noexcept nogil
