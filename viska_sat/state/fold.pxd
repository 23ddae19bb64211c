cimport cython

from viska_sat.state.history cimport History
from viska_sat.state.fields cimport Search
from viska_sat.state.vector cimport Vector


@cython.final
cdef class Fold:
    cdef public bint trusted, stop_at_gaps, stop_before_choices
    cdef public int counter, hit
    cdef public long long target, most_effort
    cdef History history
    cdef Vector conditions
    @cython.locals(last=Py_ssize_t, gap=cython.bint, choosing=cython.bint)
    cdef Py_ssize_t run(self, Search search, const int[::1] words, Py_ssize_t at) except -1
    cdef Py_ssize_t _look_ahead(self, Search search, const int* event) noexcept
    @cython.locals(failed=cython.bint, assigned=cython.bint, proved=cython.bint, hit=cython.bint)
    cdef int _breakpoint_hit(
        self, Search search, int kind, const int* words, Py_ssize_t length
    ) noexcept


cdef bint is_open_choice(Search search, int literal) except -1
cdef bint _opens_gap(Search search, const int* event) noexcept
