cimport cython

from viska_sat.state.constants cimport BARS, POINTS
from viska_sat.state.fields cimport Search


cdef struct Bar:
    double levels, weight
    long long kinds


# `chart.chart_of` reads these fields in this order.
cdef struct Point:
    double weight, level, trail, glue, glue_weight, clauses, restarts, reductions
    long long step


@cython.final
cdef class History:
    cdef readonly long long steps, conflicts
    cdef readonly bint complete
    cdef Bar bars[BARS]
    cdef Point points[POINTS]
    cdef long long masks[BARS]
    cdef double levels[BARS]
    cdef int bar_shift, point_shift
    cdef long long point_count, restarts, reductions
    @cython.locals(proved=cython.bint)
    cdef void note_step(self, Search search, int kind, const int* words, Py_ssize_t length) noexcept
    @cython.locals(weight=double)
    cdef void note_summary(self, Search search, const int* figures) noexcept
    cdef Bar* _bar(self, long long step) noexcept
    cdef Point* _point(self, long long number) noexcept
    cdef void _count_marks(self, Search search, Point* point, double share) noexcept
    cpdef list strip(self, long long columns)
