from viska_sat.solvers.cdcl.state cimport Search

cdef enum:
    UNKNOWN, SATISFIABLE, UNSATISFIABLE

cdef int _search(Search s) except -1 nogil
cdef bint _needs_level_0(Search s) noexcept nogil
cdef int _work_at_level_0(Search s) except -1 nogil
cdef int _count_conflict(Search s, int conflict) except -1 nogil
cdef int _run(Search s, int* literals, long long* offsets, bint shuffled) except -1 nogil
cdef int _finish(Search s, bint satisfiable) except -1 nogil
cpdef object run(Search s, cnf, plan, listener)
cpdef dict counts(Search s)
