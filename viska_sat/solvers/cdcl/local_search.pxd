from viska_sat.solvers.cdcl.arena cimport Clause
from viska_sat.solvers.cdcl.shared cimport Search

cdef struct LocalSearch:
    long long last_walk

cdef enum:
    MOST_BREAKS = 63

cdef struct Tally:
    int count  # of true literals
    int mixed  # their XOR, which names the true literal if there is only one

# Clauses are numbered afresh for each walk. The arrays lie in Search.scratch.
cdef struct Walk:
    int* truth  # by literal, as are the next two
    int* breaks
    int* starts  # where its clauses begin in `occurring`
    int* occurring
    int* refs
    Tally* tallies
    int* broken
    int* broken_at
    int broken_size
    double weights[MOST_BREAKS + 1]

cdef int walk(Search s, LocalSearch* own) except -1 nogil
cdef bint _takes_part(Search s, Clause* clause) noexcept nogil
cdef int _set_up(Search s, Walk* w) except -1 nogil
cdef void _tally(Walk* w, int number, Clause* clause) noexcept nogil
cdef void _set_weights(Search s, Walk* w, double mean_size) noexcept nogil
cdef void _note_broken(Walk* w, int number) noexcept nogil
cdef double _weight(Search s, Walk* w, int literal) noexcept nogil
cdef int _pick(Search s, Walk* w) noexcept nogil
cdef int _flip(Search s, Walk* w, int literal) except -1 nogil
