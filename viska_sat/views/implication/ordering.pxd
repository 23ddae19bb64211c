cimport cython


@cython.final
cdef class Sifter:
    cdef int[::1] firsts, lasts, starts, links, order, places
    cdef int count
    cdef long long work
    cdef unsigned int chance
    cdef int _random(self, int limit) noexcept
    cdef int _walk(self, int block, int placed) noexcept
    cdef void _start_afresh(self, int root) noexcept
    @cython.locals(ours=int, our_end=int, theirs=int, their_end=int, one=int, other=int,
                   total=int, place=int, at=int)
    cdef inline int _compare(self, int block, int rival, int side, int untangled) noexcept
    cdef inline bint _meet(self, int block, int rival) noexcept
    @cython.locals(cost=int, least=int, now=int, best=int, ties=int, at=int)
    cdef int _sift(self, int block) noexcept
    @cython.locals(total=int, at=int, later=int)
    cdef int _crossings(self) noexcept
    @cython.locals(fewest=int, crossings=int, idle=int, gain=int, block=int)
    cpdef list best_order(self, int root, long long effort)
