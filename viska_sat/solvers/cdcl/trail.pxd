# The assignment, and the order in which it was made. `decisions.py` opens and undoes its levels.

cdef struct Assigned:
    int level
    int reason
    int position

cdef struct Level:
    int start
    int in_learnt  # how many literals of the clause being learnt, and the earliest of them
    int earliest
    int stamp

cdef struct Trail:
    signed char* values  # by literal: 1, -1 or 0
    Assigned* assigned
    int* literals
    int size
    int propagated
    Level* levels
    int level
    bint probing  # assignments are trials, and no steps of the run
    int proved  # so many literals of level 0 are units of the proof
    int cleaned  # and so many are gone from the clauses

cdef inline int to_dimacs(int literal) noexcept nogil:
    return -(literal >> 1) if literal & 1 else literal >> 1

cdef inline int from_dimacs(int literal) noexcept nogil:
    return 1 - 2 * literal if literal < 0 else 2 * literal

cdef inline void assign(Trail* trail, int literal, int reason) noexcept nogil:
    trail.assigned[literal >> 1] = Assigned(trail.level, reason, trail.size)
    trail.literals[trail.size] = literal
    trail.size += 1
    trail.values[literal] = 1
    trail.values[literal ^ 1] = -1
