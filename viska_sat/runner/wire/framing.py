# cython: annotation_typing=False, wraparound=False
"""Where packed events begin and end. What they mean is for the timeline to check."""

from array import array

from viska_sat.events.packing import COUNTER_WORDS, Kind, MalformedEvent

_ANY = 2**31 - 1
_LENGTHS = {
    Kind.PROPAGATE: (2, 2),
    Kind.RESOLVE: (2, _ANY),
    Kind.LEARNT_CLAUSE: (2, _ANY),
    Kind.ROOT_CONFLICT: (0, 0),
    Kind.FINISH: (1, _ANY),
    Kind.WATCH_MOVED: (3, 3),
    Kind.SCORE_BUMPED: (2, 2),
    Kind.CLAUSE_DERIVED: (4, _ANY),
    Kind.CLAUSES_DELETED: (1, _ANY),
    Kind.VARIABLE_ELIMINATED: (3, 3),
    Kind.SUMMARY: (COUNTER_WORDS + 4, COUNTER_WORDS + 4),
    Kind.SCORES: (0, _ANY),
    Kind.SNAPSHOT: (COUNTER_WORDS + 4, _ANY),
    Kind.WATCHES: (3, 3),
}
_FINISH = int(Kind.FINISH)
_KINDS = max(Kind) + 1
# No length fits the numbers that are not kinds.
_RANGES = [_LENGTHS.get(Kind(n), (1, 1)) if n in set(Kind) else (1, 0) for n in range(_KINDS)]
_shortest = array("i", [least for least, _ in _RANGES])
_longest = array("i", [most for _, most in _RANGES])


def scan(words: "array[int]") -> tuple[int, int, int]:
    """Walk the well-formed events, up to a `Finish` at most.

    Gives their number, where they end, and where the `Finish` starts (or -1).
    """
    size = len(words)
    at = count = 0
    while at + 2 <= size:
        kind, length = words[at], words[at + 1]
        if not 0 <= kind < _KINDS or length > size - at - 2:
            break
        if not _shortest[kind] <= length <= _longest[kind]:
            break
        count += 1
        if kind == _FINISH:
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
    try:
        return MalformedEvent(f"a {Kind(words[at]).name} event has the wrong length")
    except ValueError:
        return MalformedEvent(f"there is no event of kind {words[at]}")
