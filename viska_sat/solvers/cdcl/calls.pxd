from viska_sat.solvers.cdcl.forgetting cimport Forgetting
from viska_sat.solvers.cdcl.given cimport Given
from viska_sat.solvers.cdcl.main_loop cimport Run
from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.restoring cimport Restoring

cdef class Calls(Run):
    cdef Forgetting forgetting[1]
    cdef Given given[1]
    cdef Restoring restoring[1]
    cdef Stack asked[1]  # the assumptions of the coming call
    cdef Stack wished[1]  # the literals that decisions are to prefer
    cdef int highest  # variable that was named
    cdef bint has_model  # in `model.values`, and checked

cdef int prepare(Calls s) except -1 nogil
cdef int solve(Calls s) except -1 nogil
cdef int complete_model(Calls s) except -1 nogil
cdef int settle(Calls s) except -1 nogil
cdef bint imply(Calls s) except -1 nogil
cdef int _widen(Calls s) except -1 nogil
cdef int _freeze(Calls s, Stack* literals) except -1 nogil
cdef int _load(Calls s) except -1 nogil
cdef int _shared_levels(Calls s) noexcept nogil
cdef int _go_back(Calls s, int level) except -1 nogil
cdef void _prefer(Calls s) noexcept nogil
