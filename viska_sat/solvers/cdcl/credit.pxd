from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:
    MOST_DRAWS = 16

cdef int prepare(Search s) except -1 nogil
cdef int note_analysis(Search s, int conflict) except -1 nogil
cdef int note_refutation(Search s) except -1 nogil
cdef void _share_out(Search s, int* literals, int count) noexcept nogil
cdef tuple read(Search s, int* literals, long long* offsets)
