from viska_sat.solvers.cdcl.memory cimport Stack

cdef struct Watch:
    int blocker
    int ref  # negated for a binary clause

cdef struct WatchList:
    Watch* items
    int size
    int capacity

cdef struct Watches:
    WatchList* lists
    void* chunks
    Watch* spare
    Py_ssize_t spare_size
    long long moves  # in the present propagation
    Stack moved[1]

cdef Watch* take(Watches* watches, Py_ssize_t count) except NULL nogil
cdef int enlarge(Watches* watches, WatchList* watching) except -1 nogil
cdef void release_chunks(Watches* watches) noexcept nogil

cdef inline int append(Watches* watches, int literal, int blocker, int ref) except -1 nogil:
    cdef WatchList* watching = watches.lists + literal
    if watching.size == watching.capacity:
        enlarge(watches, watching)
    watching.items[watching.size] = Watch(blocker, ref)
    watching.size += 1
    return 0
