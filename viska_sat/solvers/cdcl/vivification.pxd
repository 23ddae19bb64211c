from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.sorting cimport Ranked

cdef struct Vivification:
    long long last_vivification
    long long next_vivification
    double formula_budget

cdef void prepare(Search s, Vivification* own) noexcept nogil
cdef bint is_due(Search s, Vivification* own) noexcept nogil
cdef int vivify(Search s, Vivification* own) except -1 nogil
cdef int _round(Search s, int learnt, double budget) except -1 nogil
cdef int _choose(Search s, int learnt) except -1 nogil
cdef unsigned int _commonness(Search s, int literal) noexcept nogil
cdef Ranked* _rank(Search s, int count) except NULL nogil
cdef int _try(Search s, int ref) except -1 nogil
cdef int _prune(Search s, int ref, int failed, int implied) except -1 nogil
cdef int _collect_assumptions(Search s, int ref, int implied) except -1 nogil
cdef int _meet(Search s, int ref, int count) noexcept nogil
cdef int _note_sources(Search s, int ref, int failed) except -1 nogil
cdef int _replace(Search s, int ref) except -1 nogil
