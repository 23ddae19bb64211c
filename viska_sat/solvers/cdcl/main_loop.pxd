from viska_sat.solvers.cdcl.decisions cimport Decisions
from viska_sat.solvers.cdcl.elimination cimport Elimination
from viska_sat.solvers.cdcl.equivalences cimport Equivalences
from viska_sat.solvers.cdcl.phases cimport Rephasing
from viska_sat.solvers.cdcl.reduction cimport Reduction
from viska_sat.solvers.cdcl.restarts cimport Restarts
from viska_sat.solvers.cdcl.root cimport Cleaning
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.surveying cimport Surveying
from viska_sat.solvers.cdcl.truth_table cimport TruthTable
from viska_sat.solvers.cdcl.vivification cimport Vivification

cdef enum:
    UNKNOWN, SATISFIABLE, UNSATISFIABLE

cdef class Run(Search):
    cdef Cleaning cleaning[1]
    cdef Decisions decisions[1]
    cdef Elimination elimination[1]
    cdef Equivalences equivalences[1]
    cdef Reduction reduction[1]
    cdef Rephasing rephasing[1]
    cdef Restarts restarts[1]
    cdef Surveying surveying[1]
    cdef TruthTable truth_table[1]
    cdef Vivification vivification[1]

cdef int search(Run s) except -1 nogil
cdef bint needs_level_0(Run s) noexcept nogil
cdef int _work_at_level_0(Run s) except -1 nogil
cdef int _save(Run s) except -1 nogil
cdef int _count_conflict(Run s, int conflict) except -1 nogil
cdef int _start(Run s) except -1 nogil
cdef int _run(Run s) except -1 nogil
cdef int finish(Run s, bint satisfiable) except -1 nogil
cdef int* literals_of(cnf) except? NULL
cdef long long* offsets_of(cnf) except? NULL
cpdef attach(Run s, plan, listener)
cpdef start(Run s, cnf, plan)
cpdef resume(Run s)
cpdef object run(Run s, cnf)
cpdef dict counts(Run s)
cpdef tuple credit_so_far(Run s, cnf)
