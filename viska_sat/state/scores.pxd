cimport cython

from viska_sat.state.vector cimport Tape, Vector


@cython.final
cdef class ScoreTable:
    cdef Vector literals, scores, slot_memory
    cdef int* slots
    cdef int put(self, int literal, int score_bits) except -1
    cdef void clear(self) noexcept
    cdef bint _ahead(self, int one, int other) noexcept
    @cython.locals(best=Vector, at=Py_ssize_t, child=Py_ssize_t)
    cdef list top(self, Py_ssize_t most)
    cdef int transfer(self, Tape tape) except -1


cdef float as_float(int bits) noexcept
