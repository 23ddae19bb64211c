from viska_sat.solvers.cdcl.excerpt cimport Excerpt
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.netlist cimport Netlist
from viska_sat.solvers.cdcl.substitution cimport Substitution
from viska_sat.solvers.cdcl.sweeping cimport Sweeping

cdef struct Equivalences:
    int rounds
    int vain_rounds  # in a row
    long long last_round
    Excerpt excerpt[1]
    Netlist circuit[1]
    Substitution substitution[1]
    Sweeping sweeping[1]

cdef int prepare(Search s, Equivalences* own) except -1 nogil
cdef bint is_due(Search s, Equivalences* own) noexcept nogil
cdef int simplify(Search s, Equivalences* own) except -1 nogil
cdef long long _findings(Search s) noexcept nogil
cdef int _merge(Search s, Equivalences* own, long long budget) except -1 nogil
cdef int _close(Search s, Equivalences* own, int first_id, long long budget) except -1 nogil
