from viska_sat.solvers.cdcl.excerpt cimport Excerpt
from viska_sat.solvers.cdcl.shared cimport Search
from viska_sat.solvers.cdcl.netlist cimport Netlist
from viska_sat.solvers.cdcl.substitution cimport Substitution

cdef int sweep(Search s, Netlist* guess, Excerpt* part, Substitution* merging, long long budget) except -1 nogil
cdef int _compare(Search s, Netlist* guess, Excerpt* part, int literal, int twin) except -1 nogil
cdef int _copy_cones(Search s, Netlist* guess, Excerpt* part, int most) except -1 nogil
