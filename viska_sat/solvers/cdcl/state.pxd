# distutils: extra_compile_args = -g0

cdef struct Stack:
    int* items
    Py_ssize_t size
    Py_ssize_t capacity

cdef struct Clause:
    int id
    int size
    unsigned short resume  # where the last search for a new watch ended
    unsigned short flags
    int literals[1]

# Follows the literals of a learnt clause.
cdef struct Notes:
    int born
    int glue
    int used  # the latest conflict that it took part in
    float activity

cdef struct Watch:
    int blocker
    int ref  # negated for a binary clause

cdef struct WatchList:
    Watch* items
    int size
    int capacity

cdef struct Assigned:
    int level
    int reason
    int position

cdef struct Level:
    int start
    int in_learnt  # how many literals of the clause being learnt, and the earliest of them
    int earliest
    int stamp

cdef struct Ranked:
    unsigned int key
    int item

cdef enum:
    NO_CLAUSE = 0
    PADDING = -1
    HEADER_WORDS = 3
    NOTES_WORDS = 4

cdef enum:  # Clause.flags
    LEARNT = 1
    GARBAGE = 2
    TAUTOLOGY = 4
    VIVIFIED = 8
    GATE = 16

cdef enum:  # Search.flags
    ELIMINATED = 1
    TOUCHED = 2  # its clauses changed since elimination last tried it
    FRESH = 4  # in a clause that subsumption has not seen
    CHECKING = 8

cdef enum:  # Search.marks
    MET = 1
    REDUNDANT = 2
    NEEDED = 3

# The choices of the switches, each in the order of switches.py.
cdef enum:
    ORDERED, VSIDS_LITERALS, VSIDS, EVSIDS
cdef enum:
    FIXED, SAVED, TARGET
cdef enum:
    NO_MINIMISATION, BASIC, RECURSIVE
cdef enum:
    NO_RESTARTS, GEOMETRIC, LUBY, GLUCOSE, ALTERNATING
cdef enum:
    NO_DELETION, BY_SIZE, BY_GLUE

cdef struct Options:
    int decisions
    int phases
    bint rephasing
    bint local_search
    int minimisation
    int restarts
    bint trail_reuse
    int deletion
    bint root_simplification
    bint subsumption
    bint elimination
    bint vivification
    bint watch_moves

cdef struct Counts:
    long long steps
    long long decisions
    long long propagations
    long long conflicts
    long long learnt
    long long restarts
    long long reductions
    long long minimised_literals
    long long reused_levels
    long long deleted_clauses
    long long root_simplified_clauses
    long long subsumed_clauses
    long long strengthened_clauses
    long long eliminated_variables
    long long vivified_clauses
    long long rephasings
    long long flips


cdef class Search:
    cdef int variables
    cdef Options options
    cdef Counts counts
    cdef unsigned long long random
    cdef void* blocks[32]
    cdef int block_count
    cdef unsigned char* flags
    cdef unsigned char* marks  # by variable; all zero between uses
    cdef unsigned char* literal_marks  # likewise
    cdef Stack clause  # the clause being made
    cdef Stack ranking
    cdef Stack scratch

    # Effort is counted in ticks, about one for each cache line touched, never in seconds.
    cdef long long ticks
    cdef long long search_ticks

    # trail
    cdef signed char* values  # by literal: 1, -1 or 0
    cdef Assigned* assigned
    cdef int* trail
    cdef int trail_size
    cdef int propagated
    cdef Level* levels
    cdef int level
    cdef bint probing  # assignments are trials, and no steps of the run

    # clauses
    cdef Stack arena
    cdef Stack deleted
    cdef int formula_clauses
    cdef int next_id
    cdef int live_clauses
    cdef long long formula_literals
    cdef int root_conflict

    # watches
    cdef WatchList* watches
    cdef void* chunks
    cdef Watch* spare
    cdef Py_ssize_t spare_size
    cdef long long moves
    cdef Stack moved

    # analysis
    cdef int* met
    cdef int met_size
    cdef int* explored
    cdef int explored_size
    cdef int level_stamp

    # scores and decisions
    cdef double* scores
    cdef double* literal_scores
    cdef double bump
    cdef double log_scale
    cdef int* heap
    cdef int* heap_position
    cdef int heap_size
    cdef Stack choices
    cdef int next_choice

    # phases, each 1, -1 or 0 by variable
    cdef signed char* saved
    cdef signed char* target
    cdef signed char* best
    cdef int target_size
    cdef int best_size
    cdef long long next_rephase
    cdef long long last_walk

    # restarts
    cdef bint stable
    cdef double fast_glue
    cdef double slow_glue
    cdef long long next_restart
    cdef long long luby_index
    cdef long long luby_value
    cdef long long mode_start
    cdef long long mode_ticks
    cdef int mode_switches

    # reduction
    cdef long long next_reduction
    cdef double clause_bump

    # simplification
    cdef int root_proved
    cdef int root_cleaned
    cdef long long next_cleaning
    cdef int* occurrences
    cdef int occurrences_propagated
    cdef int eliminations
    cdef int allowed_growth
    cdef long long last_elimination
    cdef Stack removed
    cdef long long last_vivification
    cdef long long next_vivification
    cdef double formula_budget
    cdef signed char* model

    # account and reports
    cdef object listener
    cdef bint detail
    cdef bint wants_reports
    cdef long long quiet_until
    cdef long long conflict_limit
    cdef Stack events
    cdef int batch_words
    cdef long long next_poll
    cdef double next_pulse
    cdef long long summarised
    cdef double level_sum
    cdef double trail_sum
    cdef double glue_sum

    # proof
    cdef bint proving
    cdef bint binary_proof
    cdef unsigned char* proof
    cdef int proof_size


cdef void* allocate(Search s, size_t count, size_t size) except NULL nogil
cdef int grow(Stack* stack, Py_ssize_t capacity) except -1 nogil
cdef void release(Stack* stack) noexcept nogil
cdef void release_chunks(Search s) noexcept nogil
cdef Ranked* ranking(Search s, Py_ssize_t count) except NULL nogil
cdef void sort(Ranked* ranked, int count) noexcept nogil


cdef inline int reserve(Stack* stack, Py_ssize_t more) except -1 nogil:
    return grow(stack, stack.size + more) if stack.size + more > stack.capacity else 0

cdef inline int push(Stack* stack, int item) except -1 nogil:
    reserve(stack, 1)
    stack.items[stack.size] = item
    stack.size += 1
    return 0

cdef inline int to_dimacs(int literal) noexcept nogil:
    return -(literal >> 1) if literal & 1 else literal >> 1

cdef inline int from_dimacs(int literal) noexcept nogil:
    return 1 - 2 * literal if literal < 0 else 2 * literal

cdef inline Clause* clause_at(Search s, int ref) noexcept nogil:
    return <Clause*>(s.arena.items + ref)

cdef inline Notes* notes_of(Clause* clause) noexcept nogil:
    return <Notes*>(<int*>clause + HEADER_WORDS + clause.size)

cdef inline int words_of(Clause* clause) noexcept nogil:
    return HEADER_WORDS + clause.size + (NOTES_WORDS if clause.flags & LEARNT else 0)

cdef inline int next_clause(Search s, int ref) noexcept nogil:
    """The live clause after `ref`, or the first one after NO_CLAUSE, or NO_CLAUSE at the end."""
    ref += words_of(clause_at(s, ref)) if ref else 1
    while ref < s.arena.size:
        if s.arena.items[ref] == PADDING:
            ref += 1
        elif clause_at(s, ref).flags & GARBAGE:
            ref += words_of(clause_at(s, ref))
        else:
            return ref
    return NO_CLAUSE

cdef inline void assign(Search s, int literal, int reason) noexcept nogil:
    s.assigned[literal >> 1] = Assigned(s.level, reason, s.trail_size)
    s.trail[s.trail_size] = literal
    s.trail_size += 1
    s.values[literal] = 1
    s.values[literal ^ 1] = -1

cdef inline unsigned int random_below(Search s, unsigned int bound) noexcept nogil:
    s.random = s.random * 6364136223846793005ULL + 1442695040888963407ULL
    return ((s.random >> 32) * bound) >> 32
