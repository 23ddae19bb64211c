cimport cython

from viska_sat.state.trail cimport Trail
from viska_sat.state.vector cimport Tape, Vector


@cython.final
cdef class Analysis:
    cdef readonly int conflict, level, count, learnt, jump
    cdef Vector conflict_clause, resolvent, resolvent_levels, removed, chain
    cdef int begin(self, int conflict, const int* literals, Py_ssize_t size, int level) except -1
    cdef int resolve(self, int pivot, int reason, const int* literals, Py_ssize_t size) except -1
    cdef int minimise(self, int literal) except -1
    cdef int note_levels(self, Trail trail) except -1
    cpdef list steps(self, Py_ssize_t start, Py_ssize_t end)
    cdef int transfer(self, Tape tape) except -1
