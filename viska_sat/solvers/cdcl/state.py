# cython: infer_types=True, annotation_typing=False, cdivision=True
# mypy: disable-error-code="attr-defined"
"""Everything that a search knows, and the memory that holds it. The fields are in `state.pxd`.

Invariant: `Search` owns every block, so an exception may leave any function without a leak.
"""

import cython
from cython.cimports.libc.stdlib import calloc, free, realloc
from cython.cimports.libc.string import memcpy, memset
from cython.cimports.viska_sat.solvers.cdcl.state import Ranked, Stack, reserve


class Search:
    def __dealloc__(self) -> None:
        for index in range(self.block_count):
            free(self.blocks[index])
        release_chunks(self)
        release(cython.address(self.arena))
        release(cython.address(self.choices))
        release(cython.address(self.clause))
        release(cython.address(self.deleted))
        release(cython.address(self.events))
        release(cython.address(self.ranking))
        release(cython.address(self.removed))
        release(cython.address(self.scratch))
        release(cython.address(self.moved))


def allocate(s: Search, count: int, size: int) -> cython.p_void:
    """A zeroed array that lasts as long as the search."""
    block = calloc(count, size)
    if not block:
        raise MemoryError
    s.blocks[s.block_count] = block
    s.block_count += 1
    return block


def grow(stack: cython.pointer[Stack], capacity: int) -> None:
    capacity = max(capacity, stack.capacity + stack.capacity // 2, 64)
    items = realloc(stack.items, capacity * cython.sizeof(cython.int))
    if not items:
        raise MemoryError
    stack.items = cython.cast(cython.p_int, items)
    stack.capacity = capacity


def release(stack: cython.pointer[Stack]) -> None:
    free(stack.items)
    stack.items = cython.NULL
    stack.size = stack.capacity = 0


def release_chunks(s: Search) -> None:
    """Free the memory of all watch lists. Each chunk starts with the address of the next."""
    while s.chunks:
        chunk = s.chunks
        s.chunks = cython.cast(cython.pp_void, chunk)[0]
        free(chunk)
    s.spare_size = 0


def ranking(s: Search, count: int) -> cython.pointer[Ranked]:
    """Room for `count` entries, and as much again for `sort`. There is one such room."""
    reserve(cython.address(s.ranking), 4 * count + 1)
    return cython.cast(cython.pointer[Ranked], s.ranking.items)


def sort(ranked: cython.pointer[Ranked], count: int) -> None:
    """A stable sort by rising key: by insertion if short, else by the bytes that differ."""
    if count <= 32:
        for index in range(1, count):
            entry = ranked[index]
            at = index
            while at and ranked[at - 1].key > entry.key:
                ranked[at] = ranked[at - 1]
                at -= 1
            ranked[at] = entry
        return
    lowest = highest = ranked[0].key
    for index in range(count):
        lowest = min(lowest, ranked[index].key)
        highest = max(highest, ranked[index].key)
    starts = cython.declare(cython.int[257])
    source = ranked
    sink = ranked + count
    shift = 0
    while shift < 32 and (highest - lowest) >> shift:
        memset(starts, 0, cython.sizeof(starts))
        for index in range(count):
            starts[((source[index].key - lowest) >> shift & 255) + 1] += 1
        for digit in range(min(255, (highest - lowest) >> shift)):
            starts[digit + 1] += starts[digit]
        for index in range(count):
            digit = (source[index].key - lowest) >> shift & 255
            sink[starts[digit]] = source[index]
            starts[digit] += 1
        source, sink = sink, source
        shift += 8
    if source != ranked:
        memcpy(ranked, source, count * cython.sizeof(Ranked))
