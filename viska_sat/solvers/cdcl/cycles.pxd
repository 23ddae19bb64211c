from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Visit:
    int number  # in the order of the visits, from 1
    int lowest  # the lowest number that it leads back to
    int edge  # the next watch to follow
    int parent

cdef int derive_equivalences(Search s) except -1 nogil
cdef int _explore(Search s, Visit* visits, int literal, int count) except -1 nogil
cdef int _close_component(Search s, Visit* visits, int head) except -1 nogil
cdef int _derive_implication(Search s, int premise, int conclusion) except -1 nogil
