from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.excerpt cimport Excerpt
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:
    BUCKETS = 512

cdef int try_clause(Search s, Excerpt* part, int ref) except -1 nogil
cdef int _try_list(Search s, Excerpt* part, int ref, int literal, int lacking) except -1 nogil
cdef int _lone_literal(Clause* clause, Clause* other) noexcept nogil
cdef int _try_outputs(Search s, Excerpt* part, int first, int second) except -1 nogil
cdef int _copy_twins(Search s, Excerpt* part, int first, int second) except -1 nogil
cdef unsigned int _bucket(Clause* clause, int output) noexcept nogil
