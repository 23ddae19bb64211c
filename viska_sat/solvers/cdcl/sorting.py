# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Sorting items by a key of 32 bits."""

import cython
from cython.cimports.libc.string import memcpy, memset
from cython.cimports.viska_sat.solvers.cdcl.memory import Stack, reserve
from cython.cimports.viska_sat.solvers.cdcl.sorting import Ranked


def ranking(room: cython.pointer[Stack], count: int) -> cython.pointer[Ranked]:
    """Room for `count` entries, and as much again for `sort`."""
    reserve(room, 4 * count + 1)
    return cython.cast(cython.pointer[Ranked], room.items)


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
        span = cython.cast(cython.longlong, (highest - lowest) >> shift)  # `long` may be 32 bits.
        for digit in range(min(255, span)):
            starts[digit + 1] += starts[digit]
        for index in range(count):
            digit = (source[index].key - lowest) >> shift & 255
            sink[starts[digit]] = source[index]
            starts[digit] += 1
        source, sink = sink, source
        shift += 8
    if source != ranked:
        memcpy(ranked, source, count * cython.sizeof(Ranked))
