from viska_sat.solvers.cdcl.memory cimport Stack
from viska_sat.solvers.cdcl.netlist cimport Netlist
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:
    LANE_INPUTS = 9
    LANE_WORDS = 8
    MOST_SPLITS = 96

cdef enum:  # the words of a step of the program; the two lists of its clauses follow
    VARIABLE, KIND, LISTS

cdef enum:  # a step's kind. Below these, the number of the input that tells the lanes apart.
    FALSE_UNLESS_FORCED = 16, TRUE_UNLESS_FORCED, SPLIT_UNLESS_FORCED

cdef enum:  # how `advance` ends
    PAUSED, ALL_FAIL, ROW_HOLDS, TOO_DEEP

cdef struct Lanes:  # a bit for each of 512 rows
    unsigned long long words[LANE_WORDS]

cdef struct Split:
    Lanes live  # before it
    long long work  # likewise
    long long cases
    int step
    int rank
    int literal  # the one that is true now
    bint is_second

cdef struct Rows:
    Stack program[1]
    Stack falsity[1]  # Lanes for each rank's two literals: where it is false
    Split splits[MOST_SPLITS]
    int depth
    int step
    int rank
    Lanes live
    int lane_inputs[LANE_INPUTS]
    int lane_count
    long long work  # in words of the program
    long long cases  # the clauses that a proof would have by now
    bint proving

cdef int prepare(Search s, Rows* own) except -1 nogil
cdef int lay_out(Search s, Rows* own, Netlist* circuit) except -1 nogil
cdef int _lay_out_list(Rows* own, Netlist* circuit, int literal) except -1 nogil
cdef void rewind(Rows* own) noexcept nogil
cdef int advance(Search s, Rows* own, long long work) except -1 nogil
cdef bint _follow(Rows* own) noexcept nogil
cdef int* _force(int* clauses, Lanes* falsity, Lanes* opposite) noexcept nogil
cdef bint _any(Lanes* lanes) noexcept nogil
cdef bint _settle(Rows* own, int kind, Lanes* place) noexcept nogil
cdef void _split(Rows* own) noexcept nogil
cdef void _take_side(Rows* own, int sign) noexcept nogil
cdef bint _turn_back(Search s, Rows* own) except -1 nogil
cdef double to_come(Rows* own, double per_work, double per_case) noexcept nogil
cdef void prefer_row(Search s, Rows* own) noexcept nogil
cdef int _write_cases(Search s, Rows* own, int depth, bint deleting) except -1 nogil
cdef int _write_case(Search s, Rows* own, int lane, int inputs, int depth, bint deleting) except -1 nogil

cdef inline Lanes* falsity_of(Rows* own, int rank) noexcept nogil:
    return <Lanes*>own.falsity.items + 2 * rank
