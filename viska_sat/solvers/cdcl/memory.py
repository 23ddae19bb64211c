# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The arrays and stacks of a search.

Invariant: each is claimed once, by the address of its field. That alone has it freed, widened for
new variables and kept in checkpoints, so an exception may leave any function without a leak.
"""

import cython
from cython.cimports.libc.stdlib import free, realloc
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.solvers.cdcl.memory import (
    MOST_CLAIMS,
    Claim,
    Memory,
    Stack,
    field_of,
)


def claim_array(
    memory: cython.pointer[Memory], field: cython.p_void, bytes_per_variable: int
) -> None:
    """Have the pointer at `field` lead to an array of zeros, from the first `make_room` on."""
    if memory.count == MOST_CLAIMS or (bytes_per_variable and memory.room):
        raise AssertionError("an array was claimed too late, or MOST_CLAIMS is too small")
    offset = cython.cast(cython.p_char, field) - cython.cast(cython.p_char, memory)
    memory.claims[memory.count] = Claim(offset, bytes_per_variable)
    memory.count += 1


def claim_stack(memory: cython.pointer[Memory], stack: cython.pointer[Stack]) -> None:
    claim_array(memory, stack, 0)
    stack.claimed = True


def make_room(memory: cython.pointer[Memory], variables: int) -> None:
    """Widen every array, which may move, to so many variables."""
    for number in range(memory.count if variables > memory.room else 0):
        width = memory.claims[number].bytes_per_variable
        if width:
            field = field_of(memory, number)
            resize(field, width * variables)
            added = cython.cast(cython.p_char, field[0]) + width * memory.room
            memset(added, 0, width * (variables - memory.room))
    memory.room = max(memory.room, variables)


def resize(field: cython.pp_void, size: int) -> None:
    block = realloc(field[0], size or 1)
    if not block:
        raise MemoryError
    field[0] = block


def release_all(memory: cython.pointer[Memory]) -> None:
    for number in range(memory.count):
        free(field_of(memory, number)[0])


def grow(stack: cython.pointer[Stack], capacity: int) -> None:
    if not stack.claimed:
        raise AssertionError("a stack was used before `claim_stack`")
    capacity = max(capacity, stack.capacity + stack.capacity // 2, 64)
    resize(cython.cast(cython.pp_void, stack), capacity * cython.sizeof(cython.int))
    stack.capacity = capacity


def release(stack: cython.pointer[Stack]) -> None:
    free(stack.items)
    stack.items = cython.NULL
    stack.size = stack.capacity = 0
