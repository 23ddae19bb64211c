# cython: infer_types=True, annotation_typing=False, cdivision=True
"""Which clauses of the formula each clause comes from, as a sample. See `profile.py`.

Invariant: a derived clause has a row of origins, each drawn from one of its sources, until it is
deleted. All of it lies beside the arena, whose size steers the search. A technique only has to call
`note_source` before it derives or shortens a clause.
"""

import cython
from cython.cimports.libc.string import memcpy, memset
from cython.cimports.viska_sat.solvers.cdcl.chance import next_random
from cython.cimports.viska_sat.solvers.cdcl.memory import Memory, claim_stack, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.origins import NO_ORIGIN, ORIGINS, REF_STRIDE, Origins

MOST_ROW_WORDS = cython.declare(cython.int, 2**31 - 64)


def prepare(origins: cython.pointer[Origins], memory: cython.pointer[Memory]) -> None:
    claim_stack(memory, origins.entries)
    claim_stack(memory, origins.rows)
    claim_stack(memory, origins.free_rows)
    claim_stack(memory, origins.sources)


def _entry(origins: cython.pointer[Origins], ref: int) -> cython.p_int:
    entries = cython.address(origins.entries[0])
    missing = ref // REF_STRIDE + 1 - entries.size
    if missing > 0:
        reserve(entries, missing)
        memset(entries.items + entries.size, 0, missing * cython.sizeof(cython.int))
        entries.size += missing
    return entries.items + ref // REF_STRIDE


def note_original(origins: cython.pointer[Origins], ref: int, number: int) -> None:
    """For each clause that enters the arena. `inherit` follows if it is not the formula's."""
    if origins.wanted:
        _entry(origins, ref)[0] = number


def draw(origins: cython.pointer[Origins], drawn: cython.p_int, count: int) -> None:
    """One origin from each of `count` sources, evenly spaced from a random start."""
    sources = origins.sources.size
    stride = (cython.cast(cython.longlong, sources) << 16) // count  # in 65,536ths
    start = stride * next_random(cython.address(origins.random), 1 << 16) >> 16
    for index in range(count):
        if not sources:
            drawn[index] = NO_ORIGIN
            continue
        ref = origins.sources.items[(start + index * stride) >> 16]
        entry = origins.entries.items[ref // REF_STRIDE]
        if entry < 0:
            entry = origins.rows.items[
                ~entry + next_random(cython.address(origins.random), ORIGINS)
            ]
        drawn[index] = entry


def inherit(origins: cython.pointer[Origins], ref: int) -> int:
    """Give a new or shortened clause the origins of the sources noted, and use those up."""
    if not origins.wanted:
        return 0
    drawn = cython.declare(cython.int[ORIGINS])
    draw(origins, drawn, ORIGINS)
    origins.sources.size = 0
    entry = _entry(origins, ref)
    if entry[0] >= 0 and origins.free_rows.size:
        origins.free_rows.size -= 1
        entry[0] = origins.free_rows.items[origins.free_rows.size]
    elif entry[0] >= 0:
        if origins.rows.size > MOST_ROW_WORDS:
            raise MemoryError
        reserve(origins.rows, ORIGINS)
        entry[0] = ~origins.rows.size
        origins.rows.size += ORIGINS
    memcpy(origins.rows.items + ~entry[0], drawn, cython.sizeof(drawn))
    return 0


def forget(origins: cython.pointer[Origins], ref: int) -> None:
    if origins.wanted and _entry(origins, ref)[0] < 0:
        push(origins.free_rows, _entry(origins, ref)[0])
