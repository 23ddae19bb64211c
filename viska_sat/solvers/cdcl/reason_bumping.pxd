from viska_sat.solvers.cdcl.shared cimport Search

cdef int meet_reasons(Search s) except -1 nogil
