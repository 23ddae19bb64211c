from viska_sat.solvers.cdcl.state cimport Search

cdef int prepare(Search s, bint shuffled) except -1 nogil
cdef int decide(Search s) except -1 nogil
cdef int _users_choice(Search s) noexcept nogil
cdef int _preferred_literal(Search s, int variable) noexcept nogil
cdef void open_level(Search s, int literal) noexcept nogil
cdef void backtrack(Search s, int level) noexcept nogil
