from viska_sat.solvers.cdcl.memory cimport Stack

cdef struct Ranked:
    unsigned int key
    int item

cdef Ranked* ranking(Stack* room, Py_ssize_t count) except NULL nogil
cdef void sort(Ranked* ranked, int count) noexcept nogil
