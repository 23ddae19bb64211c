# cython: boundscheck=False, wraparound=False, initializedcheck=False, annotation_typing=False
"""Compiled passes over the packed arrays of a `Cnf`. Types are in `packed.pxd`."""

from __future__ import annotations

from array import array

import cython


def drop_repeats(literals: array[int], offsets: array[int], num_vars: int) -> None:
    """Keep the first of each literal in each clause, in place. The arrays must be well formed."""
    if not literals:
        return
    words, ends = memoryview(literals), memoryview(offsets)
    seen = bytearray(num_vars // 4 + 1)  # One bit for each literal.
    clauses = len(offsets) - 1
    at = kept = 0
    with cython.nogil:
        for clause in range(1, clauses + 1):
            start = kept
            while at < ends[clause]:
                code = _code(words[at])
                if not seen[code >> 3] & (1 << (code & 7)):
                    seen[code >> 3] |= 1 << (code & 7)
                    words[kept] = words[at]
                    kept += 1
                at += 1
            ends[clause] = kept
            while start < kept:
                seen[_code(words[start]) >> 3] = 0
                start += 1
    # An array cannot shrink while it is viewed.
    words = None  # type: ignore[assignment]
    del literals[kept:]


def is_well_formed(literals: array[int], offsets: array[int], num_vars: int) -> bool:
    """Whether the offsets rise from 0 to the end, and every literal is of a known variable."""
    if not offsets:
        return False
    words, ends = memoryview(literals), memoryview(offsets)
    size, clauses = len(literals), len(offsets) - 1
    with cython.nogil:
        answer = _is_well_formed(words, ends, size, clauses, num_vars)
    return answer


def _is_well_formed(
    words: memoryview, ends: memoryview, size: int, clauses: int, num_vars: int
) -> bool:
    for clause in range(clauses):
        if ends[clause] > ends[clause + 1]:
            return False
    for at in range(size):
        if words[at] == 0 or words[at] > num_vars or words[at] < -num_vars:
            return False
    return ends[0] == 0 and ends[clauses] == size


def _code(literal: int) -> int:
    return 2 * literal if literal > 0 else 1 - 2 * literal
