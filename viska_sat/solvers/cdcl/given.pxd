from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:  # the words of a clause
    LINK, SIZE, LITERALS

cdef struct Given:
    Stack words[1]
    Py_ssize_t clauses
    Py_ssize_t loaded  # so many words are in the search
    Py_ssize_t checked  # and so many have been in a model's check
    int* satisfied  # by literal: the first clause of its chain, or 0

cdef int prepare(Search s, Given* own) except -1 nogil
cdef bint are_satisfied(Search s, Given* own) noexcept nogil
cdef bint _chain(Search s, Given* own, int place) noexcept nogil

cdef inline bint is_true(Search s, int literal) noexcept nogil:
    return s.model.values[literal >> 1] == 1 - 2 * (literal & 1)
