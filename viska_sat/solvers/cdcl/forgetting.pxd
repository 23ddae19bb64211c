from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Forgetting:
    long long calls
    long long last_round  # in conflicts

cdef int before_call(Search s, Forgetting* own) except -1 nogil
cdef bint _is_idle(Search s, Clause* clause, long long patience) noexcept nogil
