from viska_sat.solvers.cdcl.netlist cimport Netlist
from viska_sat.solvers.cdcl.shared cimport Search

cdef enum:
    NO_TWIN = -1

cdef int simulate(Search s, Netlist* circuit) except -1 nogil
