cimport cython

from viska_sat.state.fields cimport Search
from viska_sat.state.vector cimport Vector

@cython.locals(counts="Py_ssize_t[4]")
cdef tuple clause_counts(Search search)
@cython.locals(found=Vector, variable=cython.longlong, unfiltered=cython.bint, wanted=cython.bint)
cdef Vector find_clauses(Search search, int statuses, object variables)
@cython.locals(start=cython.longlong)
cdef tuple cone(Search search, object literals, Py_ssize_t most)
cdef int _reach(Search search, int literal) except -1
