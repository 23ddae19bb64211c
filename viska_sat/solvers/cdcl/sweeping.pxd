from viska_sat.solvers.cdcl.excerpt cimport Excerpt
from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.small_solver cimport MOST_VARIABLES, SmallSolver
from viska_sat.solvers.cdcl.substitution cimport Substitution

cdef struct Sweeping:
    Stack waiting[1]  # the variables still to be swept, the next one last
    unsigned char* is_waiting
    int passes

# The variables that have agreed in every model so far. Variable 0 stands for false.
cdef struct Classes:
    int leaders[MOST_VARIABLES + 1]  # the lowest member of each one's class
    int splits[MOST_VARIABLES + 1]
    int literals[MOST_VARIABLES + 1]  # each one's literal that was false in the first model

cdef int prepare(Search s, Sweeping* own) except -1 nogil
cdef int sweep(Search s, Sweeping* own, Excerpt* part, Substitution* merging, long long budget) except -1 nogil
cdef int _schedule(Sweeping* own, int variable) except -1 nogil
cdef int _copy_surroundings(Search s, Sweeping* own, Excerpt* part, int variable) except -1 nogil
cdef int _compare_all(Search s, Excerpt* part, long long limit) except -1 nogil
cdef void _refine(Classes* classes, SmallSolver* small, int start) noexcept nogil
