# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The whole state of a search as bytes, and back again. Only the same build can read them.

Invariant: a restored search takes exactly the steps of the one that was saved. The bytes are the
fields of the run from `memory` on, each array and stack claimed there, and the watch lists in their
order. So a technique that claims its memory has nothing to add here.
"""

import cython
from cython.cimports.libc.string import memcpy
from cython.cimports.viska_sat.solvers.cdcl.checkpoint import Stream
from cython.cimports.viska_sat.solvers.cdcl.memory import Memory, Stack, field_of, resize
from cython.cimports.viska_sat.solvers.cdcl.shared import Search
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import Watch, take


def save(s: Search, object_size: int) -> None:
    """Between two conflicts."""
    stream = cython.declare(Stream, Stream(cython.NULL, 0, 0, False))
    _transfer(s, cython.address(stream), s.memory, _fields_size(s, object_size))
    for number in range(s.memory.count):
        block = field_of(s.memory, number)[0]
        _transfer(s, cython.address(stream), block, _block_size(s.memory, number))
    _transfer_watches(s, cython.address(stream))
    with cython.gil:
        s.listener.keeper.end_saving(stream.at)


def restore(s: Search, object_size: int) -> None:
    """In place of loading the formula. After an exception, the search is fit only to be freed."""
    stream = cython.declare(Stream, Stream(cython.NULL, 0, 0, True))
    _transfer(s, cython.address(stream), s.memory, _fields_size(s, object_size))
    # The fields fit in the first page, so nothing can fail while they hold stale addresses.
    s.watches.chunks = cython.NULL
    for number in range(s.memory.count):
        field_of(s.memory, number)[0] = cython.NULL
    for number in range(s.memory.count):
        field = field_of(s.memory, number)
        size = _block_size(s.memory, number)
        if s.memory.claims[number].bytes_per_variable:
            resize(field, size)
        else:
            resize(
                field,
                cython.cast(cython.pointer[Stack], field).capacity * cython.sizeof(cython.int),
            )
        _transfer(s, cython.address(stream), field[0], size)
    _transfer_watches(s, cython.address(stream))


def _fields_size(s: Search, object_size: int) -> int:
    start = cython.cast(cython.p_char, cython.cast(cython.p_void, s))
    return start + object_size - cython.cast(cython.p_char, s.memory)


def _block_size(memory: cython.pointer[Memory], number: int) -> int:
    if memory.claims[number].bytes_per_variable:
        return memory.claims[number].bytes_per_variable * memory.room
    stack = cython.cast(cython.pointer[Stack], field_of(memory, number))
    return stack.size * cython.sizeof(cython.int)


def _transfer_watches(s: Search, stream: cython.pointer[Stream]) -> None:
    for literal in range(2, 2 * s.variables + 2):
        watching = s.watches.lists + literal
        if stream.reading:
            watching.items = take(s.watches, watching.capacity)
        _transfer(s, stream, watching.items, watching.size * cython.sizeof(Watch))


def _transfer(s: Search, stream: cython.pointer[Stream], data: cython.p_void, size: int) -> None:
    place = cython.cast(cython.p_char, data)
    while size:
        if stream.at == stream.end:
            _turn_page(s, stream)
        some = min(size, stream.end - stream.at)
        if stream.reading:
            memcpy(place, stream.page + stream.at, some)
        else:
            memcpy(stream.page + stream.at, place, some)
        stream.at += some
        place += some
        size -= some


def _turn_page(s: Search, stream: cython.pointer[Stream]) -> None:
    with cython.gil:
        page = s.listener.keeper.next_page()  # which outlives this call
        stream.page = cython.cast(cython.p_char, page)
        stream.end = len(page)
    stream.at = 0
