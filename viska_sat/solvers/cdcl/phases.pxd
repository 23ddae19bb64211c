from viska_sat.solvers.cdcl.state cimport Search

cdef void prepare(Search s) noexcept nogil
cdef void note_conflict(Search s) noexcept nogil
cdef void _copy_trail(Search s, signed char* phases, int size) noexcept nogil
cdef bint is_due(Search s) noexcept nogil
cdef int rephase(Search s) except -1 nogil
