from viska_sat.solvers.cdcl.state cimport Ranked, Search

cdef void prepare(Search s) noexcept nogil
cdef bint is_due(Search s) noexcept nogil
cdef int vivify(Search s) except -1 nogil
cdef int _round(Search s, int learnt, double budget) except -1 nogil
cdef int _choose(Search s, int learnt) except -1 nogil
cdef unsigned int _commonness(Search s, int literal) noexcept nogil
cdef Ranked* _rank(Search s, int count) except NULL nogil
cdef int _try(Search s, int ref) except -1 nogil
cdef int _collect_assumptions(Search s, int ref, int implied) except -1 nogil
cdef int _meet(Search s, int ref, int count) noexcept nogil
cdef int _replace(Search s, int ref) except -1 nogil
