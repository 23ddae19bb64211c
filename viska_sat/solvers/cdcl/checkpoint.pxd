from viska_sat.solvers.cdcl.memory cimport Memory
from viska_sat.solvers.cdcl.shared cimport Search

# Bytes on their way to or from the listener, a page at a time.
cdef struct Stream:
    char* page
    size_t at
    size_t end
    bint reading

cdef int save(Search s, size_t object_size) except -1 nogil
cdef int restore(Search s, size_t object_size) except -1 nogil
cdef size_t _fields_size(Search s, size_t object_size) noexcept nogil
cdef size_t _block_size(Memory* memory, int number) noexcept nogil
cdef int _transfer(Search s, Stream* stream, void* data, size_t size) except -1 nogil
cdef int _turn_page(Search s, Stream* stream) except -1 nogil
cdef int _transfer_watches(Search s, Stream* stream) except -1 nogil
