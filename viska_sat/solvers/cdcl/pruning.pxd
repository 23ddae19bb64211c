from viska_sat.solvers.cdcl.shared cimport Search

cdef int after_learning(Search s, int ref) except -1 nogil
cdef int drop(Search s, int ref, int cause) except -1 nogil
