cimport cython

from viska_sat.state.vector cimport Tape, Vector


@cython.final
cdef class ClauseStore:
    cdef const int[::1] formula_literals
    cdef const long long[::1] formula_offsets
    cdef Vector formula_notes, ids, offsets, arena, live_ids, hints
    cdef long long formula_count, next_id, live_count, garbage
    cdef bint formula_touched, live_ids_stale
    cdef const int* literals
    cdef int* notes
    cdef int expected[4]
    cdef unsigned int expected_count
    cdef Py_ssize_t size
    cdef Py_ssize_t count(self) noexcept
    cdef int id_at(self, Py_ssize_t index) noexcept
    cdef bint select_at(self, Py_ssize_t index) noexcept
    cdef bint select(self, long long clause_id) noexcept
    cdef bint select_live(self, long long clause_id) noexcept
    cdef void expect(self, int clause_id) noexcept
    cdef bint holds(self, int literal) noexcept
    cdef int watch(self, int which) noexcept
    cdef void set_watches(self, int first, int second) noexcept
    cdef int add(self, const int* literals, Py_ssize_t size, int glue, int born) except -1
    cdef void delete(self, int clause_id) noexcept
    @cython.locals(added=cython.bint)
    cdef void keep(self, int clause_id) noexcept
    cdef void collect(self) noexcept
    cdef Vector live_added(self)
    cdef int transfer(self, Tape tape) except -1


cdef Py_ssize_t search_sorted(Vector ids, long long wanted) noexcept
