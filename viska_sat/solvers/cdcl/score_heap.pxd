cdef struct Heap:
    double* scores
    double* literal_scores  # only for `vsids-literals`
    double bump
    double log_scale
    int* variables
    int* positions
    int size

cdef void insert(Heap* heap, int variable) noexcept nogil
cdef void rise(Heap* heap, int variable, int at) noexcept nogil
cdef void pop(Heap* heap) noexcept nogil
