from viska_sat.solvers.cdcl.arena cimport Clause

cdef enum:
    BUFFER_BYTES = 65536
    SPARE_BYTES = 32  # for a literal and the start of a line

cdef struct Proof:
    bint wanted
    bint binary
    void* listener  # borrowed from the search
    int kept  # the clauses with lower ids are never deleted, for `surveying.py`
    int size
    unsigned char buffer[BUFFER_BYTES + SPARE_BYTES]

cdef int add(Proof* proof, int* literals, int size) except -1 nogil
cdef int delete(Proof* proof, Clause* clause) except -1 nogil
cdef int withdraw(Proof* proof, int* literals, int size) except -1 nogil
cdef int flush(Proof* proof) except -1 nogil
cdef int _line(Proof* proof, int* literals, int size, bint deleting) except -1 nogil
cdef unsigned char* _binary(unsigned char* out, int literal) noexcept nogil
cdef unsigned char* _text(unsigned char* out, int literal) noexcept nogil
