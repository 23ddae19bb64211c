cimport cython

from viska_sat.state.clauses cimport ClauseStore
from viska_sat.state.fields cimport Search
from viska_sat.state.trail cimport Trail
from viska_sat.state.vector cimport Vector


cdef class _Reader:
    cdef Search search
    cdef const int* at
    cdef Py_ssize_t left
    cdef const int* take(self, long long count) except NULL
    cdef int require(self, bint condition) except -1


cdef int take_report(Search search, int kind, const int* words, Py_ssize_t length) except -1
cdef int _take_watches(Search search, const int* words, Py_ssize_t length) except -1
cdef long long _counter(const int* words, int index) noexcept
cdef const int* _read_counters(_Reader reader) except NULL
cdef int _take_summary(Search search, _Reader reader) except -1
cdef int _take_scores(Search search, _Reader reader) except -1
@cython.locals(trail=Trail, clauses=ClauseStore)
cdef int _take_snapshot(Search search, _Reader reader) except -1
@cython.locals(added=list)
cdef int _read_clauses(Search search, _Reader reader, long long next_id) except -1
cdef int _read_watches(_Reader reader, const int* watches) except -1
cdef int _read_trail(Search search, const int* pairs, Py_ssize_t count) except -1
cdef int _replant_tree(Search search) except -1
@cython.locals(out=Vector)
cdef Vector write_snapshot(Search search)
