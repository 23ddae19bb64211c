from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef int store(Search s, int flags) except -1 nogil
cdef void _fill(Search s, Clause* clause) noexcept nogil
cdef int learn(Search s, int glue) except -1 nogil
cdef int derive(Search s, int cause) except -1 nogil
cdef int derive_short(Search s, int first, int second, int cause) except -1 nogil
cdef int shorten(Search s, int ref, int cause) except -1 nogil
cdef int _announce_derived(Search s, int ref, int cause, int replaced) except -1 nogil
cdef int apply_if_unit(Search s, int ref) except -1 nogil
cdef int imply(Search s, int literal, int ref) except -1 nogil
cdef void _leave_formula(Search s, Clause* clause) noexcept nogil
cdef int discard(Search s, int ref) except -1 nogil
cdef int announce_discarded(Search s, int cause) except -1 nogil
cdef int reason_for(Search s, int ref) noexcept nogil
cdef int collect(Search s) except -1 nogil
