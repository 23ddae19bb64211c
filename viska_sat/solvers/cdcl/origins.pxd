from viska_sat.solvers.cdcl.memory cimport Memory, Stack, push

cdef enum:
    ORIGINS = 8  # of each derived clause
    NO_ORIGIN = -1
    REF_STRIDE = 3  # no two clauses start within so many words

cdef struct Origins:
    bint wanted
    Stack entries[1]  # by ref: a formula's clause's id, or ~(where its row starts in `rows`)
    Stack rows[1]
    Stack free_rows[1]
    Stack sources[1]  # of the clause being made
    unsigned long long random  # its own, or the search would change

cdef int prepare(Origins* origins, Memory* memory) except -1 nogil
cdef int* _entry(Origins* origins, int ref) except NULL nogil
cdef int note_original(Origins* origins, int ref, int number) except -1 nogil
cdef void draw(Origins* origins, int* drawn, int count) noexcept nogil
cdef int inherit(Origins* origins, int ref) except -1 nogil
cdef int forget(Origins* origins, int ref) except -1 nogil

cdef inline int note_source(Origins* origins, int ref) except -1 nogil:
    """Say that the next clause to be learnt, derived or shortened follows from this one."""
    return push(origins.sources, ref) if origins.wanted else 0

cdef inline void move(Origins* origins, int ref, int new_ref) noexcept nogil:
    if origins.wanted:
        origins.entries.items[new_ref // REF_STRIDE] = origins.entries.items[ref // REF_STRIDE]
