from viska_sat.state.fields cimport Search

cdef int check_resolution(
    Search search, int pivot, int reason, const int* resolvent, Py_ssize_t size
) except -1
cdef int check_minimised(Search search, int literal) except -1
cdef int check_learnt(Search search, const int* literals, Py_ssize_t size) except -1
cdef int check_root_conflict(Search search) except -1
cdef int _mark_claim(Search search, const int* literals, Py_ssize_t size) except -1
cdef bint _tick_off(
    Search search, const int* literals, Py_ssize_t size, int pivot, str claim
) except -1
cdef int _check_ticked(Search search, const int* literals, Py_ssize_t size, str claim) except -1
