from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Probing:
    int variable  # the latest one tried

cdef int probe(Search s, Probing* own, long long budget) except -1 nogil
cdef int _try(Search s, int variable) except -1 nogil
cdef int _assume(Search s, int literal) except -1 nogil
cdef int _note_reasons(Search s, int conflict) except -1 nogil
cdef int _derive_unit(Search s, int literal, int probed) except -1 nogil
