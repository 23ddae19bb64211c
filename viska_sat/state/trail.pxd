cimport cython

from viska_sat.state.vector cimport Tape, Vector


@cython.final
cdef class Trail:
    cdef int num_vars, undone_count, previous_level, flippable
    cdef signed char* value
    cdef signed char* eliminated
    cdef Vector value_memory, eliminated_memory, positions, literals, reasons, levels, starts
    cdef Vector undone, undone_reasons
    cdef bint knows(self, long long literal) noexcept
    cdef int level_of(self, int literal) noexcept
    cdef int reason_of(self, int literal) noexcept
    cdef bint false_at_root(self, int literal) noexcept
    @cython.locals(free=cython.int)
    cdef int status(self, const int* literals, Py_ssize_t size) noexcept
    cdef int assign(self, int literal, int reason) except -1
    @cython.locals(first_branch=cython.bint)
    cdef int undo(self, Py_ssize_t size) except -1
    cdef void _show(self, Py_ssize_t start, int truth) noexcept
    cdef int transfer(self, Tape tape) except -1
