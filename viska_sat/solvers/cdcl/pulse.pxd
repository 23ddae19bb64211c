from viska_sat.solvers.cdcl.shared cimport Search

cdef int poll(Search s) except -1 nogil

cdef inline int spend(Search s, long long ticks) except -1 nogil:
    s.ticks += ticks
    return poll(s) if s.ticks >= s.account.next_poll else 0
