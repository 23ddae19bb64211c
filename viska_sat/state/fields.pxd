cimport cython

from viska_sat.state.analysis cimport Analysis
from viska_sat.state.clauses cimport ClauseStore
from viska_sat.state.scores cimport ScoreTable
from viska_sat.state.trail cimport Trail
from viska_sat.state.tree cimport SearchTree
from viska_sat.state.vector cimport Tape, Vector


@cython.final
cdef class Search:
    cdef object problem, choices
    cdef Trail trail
    cdef ClauseStore clauses
    cdef ScoreTable scores
    cdef Analysis analysis
    cdef SearchTree tree
    cdef Vector last_step, mark_memory, stack
    cdef long long counts[7]
    cdef long long effort
    cdef int conflict, verdict, choices_used, choices_used_before, stamp, minimising_stamp
    cdef bint overview
    cdef int* marks
    cdef int fresh_stamp(self) noexcept
    cdef int first_false(self, Py_ssize_t end) noexcept
    cdef int first_unsatisfied(self) noexcept
    cdef bint choice_is_due(self, Py_ssize_t index) except -1
    cdef Py_ssize_t next_choice(self) except -2
    cdef int collect_garbage(self) except -1
    cdef int refuse(self, str message) except -1
    cdef str name(self, int literal)
    cdef int transfer(self, Tape tape) except -1
