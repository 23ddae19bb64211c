from viska_sat.solvers.cdcl.arena cimport Arena
from viska_sat.solvers.cdcl.chance cimport next_random
from viska_sat.solvers.cdcl.memory cimport Memory, Stack
from viska_sat.solvers.cdcl.origins cimport Origins
from viska_sat.solvers.cdcl.proof cimport Proof
from viska_sat.solvers.cdcl.score_heap cimport Heap
from viska_sat.solvers.cdcl.tables cimport Counts, Options
from viska_sat.solvers.cdcl.trail cimport Trail
from viska_sat.solvers.cdcl.variable_queue cimport Queue
from viska_sat.solvers.cdcl.watch_lists cimport Watches

cdef enum:  # Search.flags
    ELIMINATED = 1
    TOUCHED = 2  # its clauses changed since elimination last tried it
    FRESH = 4  # in a clause that subsumption has not seen
    CHECKING = 8
    FROZEN = 16  # never to be eliminated

cdef enum:  # Search.marks
    MET = 1
    REDUNDANT = 2
    NEEDED = 3

# The rest is the state of the module of the same name, as far as other modules need it.

cdef struct Account:
    Stack events[1]
    int batch_words
    bint detail
    bint wants_reports
    long long quiet_until
    long long next_checkpoint  # in conflicts
    long long next_poll
    double next_pulse
    long long summarised  # the learnt clauses before those that the three sums are of
    double level_sum
    double trail_sum
    double glue_sum

cdef struct Analysis:
    int* met
    int met_size
    int* explored
    int explored_size
    int level_stamp

cdef struct Assumptions:
    Stack literals[1]
    int levels
    int* met  # by level
    Stack blamed[1]

cdef struct Front:  # of `move_to_front.py`
    Queue queue[1]
    bint wanted
    int has_turn  # in the focused mode
    int leads  # decisions follow it now, and not the scores
    int turn_conflicts
    double glues[2]  # the means of the scores' turns, and of the queue's
    int samples[2]

cdef struct Phases:  # each 1, -1 or 0 by variable
    signed char* saved
    signed char* target
    int target_size

cdef struct Occurrences:
    int* counts  # by literal
    int propagated

cdef struct Credit:
    double* variables
    Stack clauses[1]  # a double for each clause of the formula
    long long conflicts

cdef struct Model:
    Stack removed[1]
    signed char* values  # by variable


# A part is an array of one, so that `s.trail` is a pointer, to read through or to pass on.
cdef class Search:
    # Who listens, and for how long.
    cdef object listener
    cdef long long conflict_limit
    cdef long long propagation_limit  # looked at before each conflict; 0 for none
    cdef int* given_literals  # the formula as it was given, borrowed from its `Cnf`
    cdef long long* given_offsets
    cdef Account account[1]
    cdef Proof proof[1]

    # A checkpoint holds all from here on. So there is no Python object, and no unclaimed pointer.
    cdef Memory memory[1]
    cdef Options options
    cdef Counts counts
    cdef Trail trail[1]
    cdef Arena arena[1]
    cdef Watches watches[1]
    cdef Heap heap[1]
    cdef Front front[1]
    cdef Analysis analysis[1]
    cdef Assumptions assumptions[1]
    cdef Phases phases[1]
    cdef Occurrences occurrences[1]
    cdef Model model[1]
    cdef Origins origins[1]
    cdef Credit credit[1]

    cdef int variables
    cdef unsigned char* flags
    # More clauses may come, so no technique may drop a model or add a variable.
    cdef bint incremental
    cdef int root_conflict
    cdef bint stable  # the mode, which `restarts.py` switches
    cdef unsigned long long random
    # Effort is counted in ticks, about one for each cache line touched, never in seconds.
    cdef long long ticks
    cdef long long search_ticks

    # Room to work in.
    cdef unsigned char* marks  # by variable; all zero between uses
    cdef unsigned char* literal_marks  # likewise
    cdef Stack clause[1]  # the clause being made
    cdef Stack ranking[1]
    cdef Stack scratch[1]


cdef int claim_memory(Search s) except -1 nogil

cdef inline unsigned int random_below(Search s, unsigned int bound) noexcept nogil:
    return next_random(&s.random, bound)
