from viska_sat.solvers.cdcl.calls cimport Calls
from viska_sat.solvers.cdcl.memory cimport Stack

cdef class Session:
    cdef Calls search
    cdef object listener
    cdef object failure
    cdef bint is_busy
    cdef int model_size
    cdef public bint is_interrupted
    cdef readonly object status

    cdef Calls _idle(self)
    cdef int _read(self, literals, Stack* stack, str noun) except -1
    cdef int _work(self, int task) except -1
    cdef _fail(self, failure)

cdef enum:
    SOLVE, COMPLETE_MODEL, SETTLE, IMPLY

cdef list _signed(Stack* literals)
cdef Py_ssize_t _begin_clause(Calls s) except -1
cdef void _end_clause(Calls s, Py_ssize_t place) noexcept
