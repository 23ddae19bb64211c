from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Decisions:
    Stack choices[1]
    int next_choice

cdef int rank_variables(Search s, bint shuffled) except -1 nogil
cdef void enlist(Search s, int variable) noexcept nogil
cdef int decide(Search s, Decisions* own) except -1 nogil
cdef int _users_choice(Search s, Decisions* own) noexcept nogil
cdef int _preferred_literal(Search s, int variable) noexcept nogil
cdef void open_level(Search s, int literal) noexcept nogil
cdef void backtrack(Search s, int level) noexcept nogil
