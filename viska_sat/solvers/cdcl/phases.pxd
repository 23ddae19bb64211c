from viska_sat.solvers.cdcl.local_search cimport LocalSearch
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Rephasing:
    signed char* best
    int best_size
    long long next_rephase
    LocalSearch local_search[1]

cdef int prepare(Search s, Rephasing* own) except -1 nogil
cdef void note_conflict(Search s, Rephasing* own) noexcept nogil
cdef void _copy_trail(Search s, signed char* phases, int size) noexcept nogil
cdef bint is_due(Search s, Rephasing* own) noexcept nogil
cdef int rephase(Search s, Rephasing* own) except -1 nogil
