from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef int learn_from(Search s, int conflict) except -1 nogil
cdef int _resolve_to_uip(Search s, int ref) except -1 nogil
cdef int _tell_resolvent(Search s, int pivot, int reason_id, int size) except -1 nogil
cdef void _note_use(Search s, Clause* clause) noexcept nogil
cdef int _glue(Search s, int* literals, int size, int most) noexcept nogil
cdef int _watch_latest(Search s) noexcept nogil
