from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Restarts:
    double fast_glue
    double slow_glue
    long long next_restart
    long long luby_index
    long long luby_value
    long long mode_start
    long long mode_ticks
    int mode_switches

cdef int prepare(Search s, Restarts* own) except -1 nogil
cdef void note_glue(Search s, Restarts* own, int glue) noexcept nogil
cdef bint is_due(Search s, Restarts* own) noexcept nogil
cdef int restart(Search s, Restarts* own, bint fully) except -1 nogil
cdef int _reusable_levels(Search s) noexcept nogil
cdef void _schedule(Search s, Restarts* own) noexcept nogil
cdef bint _mode_is_over(Search s, Restarts* own) noexcept nogil
cdef void _switch_mode(Search s, Restarts* own) noexcept nogil
