cdef struct Stack:
    int* items
    Py_ssize_t size
    Py_ssize_t capacity
    bint claimed

cdef struct Claim:
    Py_ssize_t offset  # of the field, from the Memory
    size_t bytes_per_variable  # 0 for a stack

cdef enum:
    MOST_CLAIMS = 128

cdef struct Memory:
    Claim claims[MOST_CLAIMS]
    int count
    size_t room  # for so many variables

cdef int claim_array(Memory* memory, void* field, size_t bytes_per_variable) except -1 nogil
cdef int claim_stack(Memory* memory, Stack* stack) except -1 nogil
cdef int make_room(Memory* memory, size_t variables) except -1 nogil
cdef int resize(void** field, size_t size) except -1 nogil
cdef void release_all(Memory* memory) noexcept nogil
cdef int grow(Stack* stack, Py_ssize_t capacity) except -1 nogil
cdef void release(Stack* stack) noexcept nogil

cdef inline void** field_of(Memory* memory, int number) noexcept nogil:
    """The pointer that a claim is for. That of a stack is its first field."""
    return <void**>(<char*>memory + memory.claims[number].offset)

cdef inline int reserve(Stack* stack, Py_ssize_t more) except -1 nogil:
    return grow(stack, stack.size + more) if stack.size + more > stack.capacity else 0

cdef inline int push(Stack* stack, int item) except -1 nogil:
    reserve(stack, 1)
    stack.items[stack.size] = item
    stack.size += 1
    return 0
