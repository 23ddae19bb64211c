from viska_sat.solvers.cdcl.state cimport Search, Watch, WatchList

cdef Watch* _take(Search s, Py_ssize_t count) except NULL nogil
cdef int enlarge(Search s, WatchList* watching) except -1 nogil
cdef int lay_out(Search s) except -1 nogil
cdef int watch(Search s, int ref) except -1 nogil
cdef void remove(Search s, int literal, int ref) noexcept nogil
cdef int rebuild(Search s) except -1 nogil

cdef inline int append(Search s, int literal, int blocker, int ref) except -1 nogil:
    cdef WatchList* watching = s.watches + literal
    if watching.size == watching.capacity:
        enlarge(s, watching)
    watching.items[watching.size] = Watch(blocker, ref)
    watching.size += 1
    return 0
