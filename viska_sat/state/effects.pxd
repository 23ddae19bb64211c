cimport cython

from viska_sat.state.fields cimport Search

cdef int take_step(Search search, int kind, const int* words, Py_ssize_t length) except -1
@cython.locals(second=cython.bint)
cdef int _decide(Search search, int literal) except -1
cdef int _propagate(Search search, int literal, int reason) except -1
cdef int _leaf(Search search, int kind, int literal) except -1
cdef int _dead_end(Search search, int clause_id) except -1
cdef int _undo(Search search, Py_ssize_t size) except -1
cdef int _jump(Search search, int level) except -1
cdef int _learn(Search search, int glue, const int* literals, Py_ssize_t size) except -1
cdef int _glue(Search search, const int* literals, Py_ssize_t size) noexcept
