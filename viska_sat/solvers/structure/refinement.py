# cython: infer_types=True, annotation_typing=False, boundscheck=False, wraparound=False
# mypy: disable-error-code="no-any-return"
"""One round of colour refinement: a literal's next colour is a hash of its clauses' colours."""

from collections.abc import MutableSequence, Sequence

import cython

_SPREAD = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)


def _mix(value: int) -> int:
    value = (value ^ value >> 31) * _SPREAD + 1
    return (value ^ value >> 29) * _SPREAD


def recolour(
    literals: Sequence[int], ends: Sequence[int], old: Sequence[int], new: MutableSequence[int]
) -> None:
    """Literals index the colours, and `literal ^ 1` is the negation. `ends` starts with 0."""
    for at in range(len(old)):
        new[at] = _mix(_mix(old[at]) + old[at ^ 1])
    for number in range(len(ends) - 1):
        total = 0
        for at in range(ends[number], ends[number + 1]):
            total += old[literals[at]]
        total = _mix(total)
        for at in range(ends[number], ends[number + 1]):
            new[literals[at]] += total
    for at in range(len(old)):
        new[at] = _mix(new[at])
