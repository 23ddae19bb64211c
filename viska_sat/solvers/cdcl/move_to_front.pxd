from viska_sat.solvers.cdcl.shared cimport Search

cdef int prepare(Search s) except -1 nogil
cdef void enlist(Search s, int variable) noexcept nogil
cdef int first_free(Search s) noexcept nogil
cdef int bump(Search s) except -1 nogil
cdef int _renumber(Search s) except -1 nogil
cdef void note_glue(Search s, int glue) noexcept nogil
cdef bint is_due(Search s) noexcept nogil
cdef void end_turn(Search s) noexcept nogil
cdef int follow_mode(Search s) except -1 nogil
