from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Substitution:
    int* replacements  # by variable: the literal that stands for it, until `finish`
    Stack replaced[1]  # threes: a variable, and the two clauses of its equivalence

cdef int prepare(Search s, Substitution* own) except -1 nogil
cdef int settle(Search s, Substitution* own, int ref) except -1 nogil
cdef int try_binary(Search s, Substitution* own, int ref) except -1 nogil
cdef int finish(Search s, Substitution* own) except -1 nogil
cdef int representative(Substitution* own, int literal) noexcept nogil
cdef bint is_replaced(Substitution* own, Clause* clause) noexcept nogil
cdef int _find_binary(Search s, int first, int second) except -1 nogil
cdef int _replace(Search s, Substitution* own, int going, int kept, int ref, int mirror) except -1 nogil
cdef int _rewrite(Search s, Substitution* own, int ref) except -1 nogil
cdef int _rewrite_learnt(Search s, Substitution* own) except -1 nogil
