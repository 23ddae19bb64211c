from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.watch_lists cimport WatchList

cdef struct Elimination:
    int eliminations
    int allowed_growth
    long long last_elimination

cdef bint is_due(Search s, Elimination* own) noexcept nogil
cdef int simplify(Search s, Elimination* own) except -1 nogil
cdef long long _pairs(Search s, int variable) noexcept nogil
cdef int _eliminate_touched(Search s, Elimination* own, long long limit) except -1 nogil
cdef int _try(Search s, Elimination* own, int variable) except -1 nogil
cdef int _resolve_all(Search s, int variable, bint gated, int most, bint adding) except -1 nogil
cdef long long _literals(Search s, WatchList* holding) noexcept nogil
cdef void _mark(Search s, int ref, int pivot, bint marked) noexcept nogil
cdef int _resolvent_size(Search s, Clause* marked, Clause* other) noexcept nogil
cdef int _add_resolvent(Search s, Clause* marked, Clause* other, int variable) except -1 nogil
cdef int _remove(Search s, int variable) except -1 nogil
cdef int _discard_learnt(Search s) except -1 nogil
