cimport cython

from viska_sat.state.tree cimport SearchTree
from viska_sat.state.vector cimport Vector


@cython.final
cdef class Outline:
    cdef SearchTree tree
    cdef Vector parents, jumps, pinned, hidden, rows
    cdef Py_ssize_t height, shown
    cdef list of(self, SearchTree tree, int columns, int rows, int most)
    cdef int _link(self) except -1
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, length=Py_ssize_t)
    cdef void _thin(self, int keep, int keep_last) noexcept
    @cython.locals(own_row=cython.bint)
    cdef void _count(self) noexcept
    cdef bint _merges(self, Py_ssize_t index) noexcept
    cdef list _listed(self)
