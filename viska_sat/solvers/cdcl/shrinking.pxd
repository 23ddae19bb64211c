from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.sorting cimport Ranked

cdef int shrink(Search s) except -1 nogil
cdef int _dominator(Search s, Ranked* block, int size) except -1 nogil
cdef int _open_reason(Search s, int variable) except -1 nogil
