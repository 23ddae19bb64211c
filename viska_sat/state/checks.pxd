cimport cython

from viska_sat.state.fields cimport Search

cdef int check_step(Search search, int kind, const int* words, Py_ssize_t length) except -1
cdef int check_literals(Search search, const int* literals, Py_ssize_t size) except -1
@cython.locals(held=cython.bint, spoilers=cython.int)
cdef int check_forced(Search search, int literal, int reason) except -1
cdef int select_live(Search search, long long clause_id) except -1
cdef bint _well_formed(int kind, const int* words, Py_ssize_t length) noexcept
cdef int _check_free(Search search, const int* literal) except -1
cdef int _refuse_forced(Search search, int literal, int reason) except -1
cdef int _check_conflict(Search search, int clause_id) except -1
cdef int _check_eval(Search search, int result) except -1
cdef int _check_backtrack(Search search, int variable) except -1
cdef int _check_finish(Search search, const int* model, Py_ssize_t size) except -1
@cython.locals(opposed=cython.bint)
cdef int _check_pure(Search search, int literal) except -1
cdef int _check_watch(Search search, int clause_id, int old, int moved_to) except -1
cdef int _check_new_clause(Search search, const int* words, Py_ssize_t length) except -1
@cython.locals(ascending=cython.bint)
cdef int _check_deletion(Search search, const int* ids, Py_ssize_t count) except -1
