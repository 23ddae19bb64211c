cimport cython


@cython.final
cdef class Vector:
    cdef int* data
    cdef Py_ssize_t size, capacity
    cdef int zero(self, Py_ssize_t size) except -1
    cdef int* grow(self, Py_ssize_t count) except NULL
    cdef int push(self, int word) except -1
    cdef int assign(self, const int* words, Py_ssize_t count) except -1
    cdef list tolist(self, Py_ssize_t start=*, Py_ssize_t end=*)


@cython.final
cdef class Tape:
    cdef list pieces
    cdef const unsigned char[::1] source
    cdef Py_ssize_t at
    cdef bint reading
    cdef int memory(self, void* start, Py_ssize_t size) except -1
    cdef long long number(self, long long value) except *
    cdef int vector(self, Vector vector) except -1
