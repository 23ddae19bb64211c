from viska_sat.solvers.cdcl.variable_queue cimport Link, Queue

cdef enum:
    MOST_VARIABLES = 1024
    MOST_WORDS = 65536

cdef enum:
    GAVE_UP, HAS_MODEL, REFUTED

cdef struct SmallClause:
    int size
    int following[2]  # the next clause that watches each of the first two literals
    int literals[1]

cdef struct SmallSolver:
    int variables
    int words
    int assigned
    int propagated
    int level
    bint contradicted
    long long ticks
    unsigned long long random
    Queue queue[1]
    Link links[MOST_VARIABLES + 1]
    int levels[MOST_VARIABLES + 1]
    int reasons[MOST_VARIABLES + 1]
    int trail[MOST_VARIABLES + 1]
    int starts[MOST_VARIABLES + 4]
    int met[MOST_VARIABLES + 1]
    int clause[MOST_VARIABLES + 1]  # the one being made
    int watching[2 * MOST_VARIABLES + 2]
    int arena[MOST_WORDS]
    signed char values[2 * MOST_VARIABLES + 2]
    bint marks[MOST_VARIABLES + 1]

cdef void clear(SmallSolver* small, unsigned long long seed) noexcept nogil
cdef int add_variable(SmallSolver* small) noexcept nogil
cdef void add_clause(SmallSolver* small, int size) noexcept nogil
cdef int solve(SmallSolver* small, int first, int second, int conflicts) noexcept nogil
cdef int _store(SmallSolver* small, int size) noexcept nogil
cdef void _assign(SmallSolver* small, int literal, int reason) noexcept nogil
cdef void _backtrack(SmallSolver* small, int level) noexcept nogil
cdef int _propagate(SmallSolver* small) noexcept nogil
cdef void _learn(SmallSolver* small, int ref) noexcept nogil

cdef inline SmallClause* small_clause(SmallSolver* small, int ref) noexcept nogil:
    return <SmallClause*>(small.arena + ref)

cdef inline int after(SmallSolver* small, int ref) noexcept nogil:
    return ref + 3 + small.arena[ref]

cdef inline bint has_room(SmallSolver* small) noexcept nogil:
    return small.words + MOST_VARIABLES + 16 < MOST_WORDS
