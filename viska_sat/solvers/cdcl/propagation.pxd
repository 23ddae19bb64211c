from viska_sat.solvers.cdcl.shared cimport Search

cdef int propagate(Search s) except -1 nogil
