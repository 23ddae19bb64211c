from viska_sat.solvers.cdcl.state cimport Clause, Search

# The numbers of packing.Kind, events.Cause and events.Phases.
cdef enum:
    DECIDE = 1
    PROPAGATE = 2
    CONFLICT = 3
    RESOLVE = 6
    LEARNT_CLAUSE = 7
    BACKTRACK_TO = 8
    ROOT_CONFLICT = 9
    FINISH = 10
    WATCH_MOVED = 13
    SCORE_BUMPED = 14
    LITERAL_MINIMISED = 15
    RESTART = 16
    CLAUSE_DERIVED = 17
    CLAUSES_DELETED = 18
    VARIABLE_ELIMINATED = 19
    REPHASED = 20
    SUMMARY = 32
    SCORES = 33
    SNAPSHOT = 34
    WATCHES = 35
cdef enum:
    REDUCTION, ROOT_VALUES, SUBSUMPTION, ELIMINATION, VIVIFICATION
cdef enum:
    ORIGINAL, INVERTED, BEST, LOCAL_SEARCH

cdef int* begin(Search s, int kind, Py_ssize_t length) except NULL nogil
cdef int hand_over(Search s) except -1 nogil
cdef int step(Search s, int kind, int length, int first, int second, int third) except -1 nogil
cdef int write(Search s, int kind, int length, int first, int second, int third) except -1 nogil
cdef void write_clause(int* words, Clause* clause) noexcept nogil
cdef int float_bits(double number) noexcept nogil
