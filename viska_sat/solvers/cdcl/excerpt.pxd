from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.small_solver cimport SmallSolver

cdef struct Excerpt:
    Stack room[1]  # for the small solver, of which nothing outlasts `close`
    Stack outer[1]  # the search's variable for each of the small solver's
    Stack refs[1]  # the clauses that were copied
    int* inner  # the inverse of `outer`, or 0
    int first_lemma
    int proved  # the lemmas before this place are in the proof

cdef int prepare(Search s, Excerpt* own) except -1 nogil
cdef int begin(Search s, Excerpt* own) except -1 nogil
cdef int inner_literal(Excerpt* own, int literal) except -1 nogil
cdef int copy(Search s, Excerpt* own, int ref) except -1 nogil
cdef int ask(Search s, Excerpt* own, int first, int second, int cause) except -1 nogil
cdef int prove_equal(Search s, Excerpt* own, int first, int second, int cause) except -1 nogil
cdef int close(Search s, Excerpt* own) except -1 nogil
cdef int _prove_lemmas(Search s, Excerpt* own, int cause) except -1 nogil
cdef int _translate(Search s, Excerpt* own, int* literals, int size) except -1 nogil
cdef int _derive(Search s, Excerpt* own, int cause) except -1 nogil

cdef inline SmallSolver* solver_of(Excerpt* own) noexcept nogil:
    return <SmallSolver*>own.room.items
