from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.watch_lists cimport WatchList

cdef int connect(Search s) except -1 nogil
cdef int signature(Clause* clause) noexcept nogil
cdef void _count(Search s, Clause* clause, int change) noexcept nogil
cdef int _list(Search s, int ref) except -1 nogil
cdef int add(Search s, int ref) except -1 nogil
cdef int discard(Search s, int ref) except -1 nogil
cdef void unlist(Search s, int ref) noexcept nogil
cdef int of_variable(Search s, int variable) noexcept nogil
cdef int find(Search s) except -1 nogil
cdef WatchList* live(Search s, int literal) noexcept nogil
cdef int strengthen(Search s, int ref, int literal, int cause) except -1 nogil
cdef int propagate(Search s) except -1 nogil
