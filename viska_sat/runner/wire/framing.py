# cython: annotation_typing=False, wraparound=False
"""Where packed events begin and end. What they mean is for the state to check."""

from array import array

from cython.cimports.viska_sat.events import codes

from viska_sat.events.packing import MalformedEvent
from viska_sat.events.table import BY_NUMBER


def scan(words: "array[int]") -> tuple[int, int, int]:
    """Walk the well-formed events, up to a `Finish` at most.

    Gives their number, where they end, and where the `Finish` starts (or -1).
    """
    size = len(words)
    at = count = 0
    while at + 2 <= size:
        kind, length = words[at], words[at + 1]
        if length > size - at - 2 or not codes.has_length(kind, length):
            break
        count += 1
        if kind == codes.FINISH:
            return count, at + 2 + length, at
        at += 2 + length
    return count, at, -1


def cut(words: "array[int]", start: int, most_words: int) -> int:
    """Where the longest run of scanned events from `start` ends that fits; one at least."""
    size = len(words)
    if size - start <= most_words:
        return size
    end = start + 2 + words[start + 1]
    while end < size and end + 2 + words[end + 1] - start <= most_words:
        end += 2 + words[end + 1]
    return end


def fault(words: "array[int]", at: int, finished: bool) -> MalformedEvent:
    """Say why `scan` stopped at `at`."""
    if finished:
        return MalformedEvent("an event follows Finish, which must be the last")
    if words[at] in BY_NUMBER:
        return MalformedEvent(f"a {BY_NUMBER[words[at]].name} event has the wrong length")
    return MalformedEvent(f"there is no event of kind {words[at]}")
