from viska_sat.solvers.cdcl.state cimport Search

cdef void prepare(Search s) noexcept nogil
cdef void note_glue(Search s, int glue) noexcept nogil
cdef bint is_due(Search s) noexcept nogil
cdef int restart(Search s, bint fully) except -1 nogil
cdef int _reusable_levels(Search s) noexcept nogil
cdef void _schedule(Search s) noexcept nogil
cdef bint _mode_is_over(Search s) noexcept nogil
cdef void _switch_mode(Search s) noexcept nogil
