cimport cython

from viska_sat.state.fold cimport Fold
from viska_sat.state.outline cimport Outline
from viska_sat.state.fields cimport Search
from viska_sat.state.vector cimport Tape, Vector


cdef class SearchState:
    cdef readonly object cnf
    cdef Search search
    cdef Outline outline
    cdef object unpacked
    cdef object __weakref__
    cdef int _known(self, long long literal) noexcept
    cpdef Py_ssize_t fold(self, Fold how, object words, Py_ssize_t at) except -1
    cpdef swap(self, SearchState other)
    @cython.locals(free=list)
    cpdef list free_variables(self, Py_ssize_t most)


cdef object _as_array(Vector vector)
