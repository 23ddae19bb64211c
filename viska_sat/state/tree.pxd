cimport cython

from viska_sat.state.constants cimport Node
from viska_sat.state.vector cimport Tape, Vector


@cython.final
cdef class SearchTree:
    cdef Vector memory, path
    cdef Node* nodes
    cdef Py_ssize_t size, fold_at
    cdef double ruled_out
    cdef int clear(self) except -1
    cdef Node* tip(self) noexcept
    cdef Node* last(self) noexcept
    @cython.locals(first_child=cython.bint)
    cdef Node* add(self, int kind, int literal, long long step, int level) except NULL
    cdef int enter(self, int position) except -1
    cdef void leave(self, Py_ssize_t trail_size) noexcept
    cdef Py_ssize_t column_start(self, long long column) noexcept
    @cython.locals(pending=cython.bint)
    cdef int fold_before(self, Py_ssize_t first) except -1
    cdef int copy(self, SearchTree other) except -1
    cdef void _measure(self) noexcept
    cdef int transfer(self, Tape tape) except -1
