# The switches, filled by name from `switches.py`, and the counts, which are reported by name.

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
    bint reason_bumping
    bint move_to_front
    bint pruning
    bint substitution
    bint congruence
    bint sweeping
    bint counting
    bint parity
    bint symmetry
    bint truth_table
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
    long long counted_groups
    long long xor_constraints
    long long symmetries
    long long reason_bumps
    long long moves_to_front
    long long pruned_clauses
    long long substituted_variables
    long long congruent_gates
    long long swept_variables
    long long truth_tables
