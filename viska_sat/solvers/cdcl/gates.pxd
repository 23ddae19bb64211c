from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef bint flag_gate(Search s, int literal) noexcept nogil
cdef void unflag(Search s, int variable) noexcept nogil
cdef int likeness(Search s, int variable) noexcept nogil
cdef int _other(Clause* clause, int literal) noexcept nogil
cdef bint _flag_and(Search s, int output) noexcept nogil
cdef bint _flag_choice(Search s, int output) noexcept nogil
cdef int _third(Clause* clause, int first, int second) noexcept nogil
cdef int _twin(Search s, Clause* clause, int output, int condition) noexcept nogil
