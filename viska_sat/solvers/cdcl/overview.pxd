from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.sorting cimport Ranked

cdef int follow_listener(Search s) except -1 nogil
cdef int resume_detail(Search s) except -1 nogil
cdef int summary(Search s) except -1 nogil
cdef void _write_counters(Search s, int* words) noexcept nogil
cdef double _score(Search s, int literal) noexcept nogil
cdef int log_score(Search s, int literal) noexcept nogil
cdef int all_scores(Search s) except -1 nogil
cdef int top_scores(Search s) except -1 nogil
cdef int _write_scores(Search s, Ranked* ranked, int count) except -1 nogil
cdef int _snapshot(Search s) except -1 nogil
cdef int _snapshot_clause(Search s, Clause* clause) except -1 nogil
