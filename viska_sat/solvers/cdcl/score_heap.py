# cython: infer_types=True, annotation_typing=False, cdivision=True
"""A binary heap of variables, with the highest score on top. `scores.py` gives the scores."""

import cython
from cython.cimports.viska_sat.solvers.cdcl.score_heap import Heap


def insert(heap: cython.pointer[Heap], variable: int) -> None:
    heap.size += 1
    rise(heap, variable, heap.size)


def rise(heap: cython.pointer[Heap], variable: int, at: int) -> None:
    """The heap counts from 1, so that a position of 0 means absent."""
    score = heap.scores[variable]
    while at > 1 and heap.scores[heap.variables[at >> 1]] < score:
        heap.variables[at] = heap.variables[at >> 1]
        heap.positions[heap.variables[at]] = at
        at >>= 1
    heap.variables[at] = variable
    heap.positions[variable] = at


def pop(heap: cython.pointer[Heap]) -> None:
    variables = heap.variables
    heap.positions[variables[1]] = 0
    last = variables[heap.size]
    heap.size -= 1
    size = heap.size
    at = 1
    child = cython.declare(cython.int)
    # The last entry nearly always belongs at the bottom, so the hole sinks without asking.
    while 2 * at < size:
        child = 2 * at
        child += heap.scores[variables[child + 1]] > heap.scores[variables[child]]
        variables[at] = variables[child]
        heap.positions[variables[at]] = at
        at = child
    if 2 * at == size:
        variables[at] = variables[size]
        heap.positions[variables[at]] = at
        at = size
    if size:
        rise(heap, last, at)
