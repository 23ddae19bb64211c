from viska_sat.solvers.cdcl.shared cimport Search

cdef struct Surveying:
    bint wanted
    bint may_drop_models
    long long next_turn  # in ticks of search

cdef void prepare(Search s, Surveying* own, long long literals, bint steered) noexcept nogil
cdef bint is_due(Search s, Surveying* own) noexcept nogil
cdef int take_turn(Search s, Surveying* own) except -1 nogil
cdef int _advance(Search s, Surveying* own, long long effort) except -1
cdef int _heed(Search s, Surveying* own, finding) except -1
cdef int _announce(Search s, finding) except -1
cdef int _refute(Search s, finding) except -1
cdef int _blame(Search s, finding) except -1
cdef int _prefer(Search s, finding) except -1
cdef int _fix(Search s, finding) except -1
cpdef _pulse(Search s)
cpdef _write(Search s, literals, bint deleting)
