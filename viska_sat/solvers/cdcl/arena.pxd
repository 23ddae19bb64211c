# All clauses, one after another in a single array. They change only through `clauses.py`.

from viska_sat.solvers.cdcl.memory cimport Stack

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

cdef enum:
    NO_CLAUSE = 0
    PADDING = -1
    HEADER_WORDS = 3
    NOTES_WORDS = 4
    LATEST = 4

cdef enum:  # Clause.flags
    LEARNT = 1
    GARBAGE = 2
    TAUTOLOGY = 4
    VIVIFIED = 8
    GATE = 16
    COPIED = 32  # into the present excerpt

cdef struct Arena:
    Stack words[1]
    Stack deleted[1]  # the ids that are yet to be announced
    int latest[LATEST]  # the clauses that were learnt last, for `pruning.py`
    int formula_clauses
    int next_id
    int live_clauses
    long long formula_literals
    double bump  # what a use adds to a learnt clause's activity

cdef inline Clause* clause_at(Arena* arena, int ref) noexcept nogil:
    return <Clause*>(arena.words.items + ref)

cdef inline Notes* notes_of(Clause* clause) noexcept nogil:
    return <Notes*>(<int*>clause + HEADER_WORDS + clause.size)

cdef inline int words_of(Clause* clause) noexcept nogil:
    return HEADER_WORDS + clause.size + (NOTES_WORDS if clause.flags & LEARNT else 0)

cdef inline int next_clause(Arena* arena, int ref) noexcept nogil:
    """The live clause after `ref`, or the first one after NO_CLAUSE, or NO_CLAUSE at the end."""
    ref += words_of(clause_at(arena, ref)) if ref else 1
    while ref < arena.words.size:
        if arena.words.items[ref] == PADDING:
            ref += 1
        elif clause_at(arena, ref).flags & GARBAGE:
            ref += words_of(clause_at(arena, ref))
        else:
            return ref
    return NO_CLAUSE
