"""Some solvers end a proof once unit propagation finds a conflict, and leave out the last 0."""

from collections import defaultdict
from collections.abc import Iterable, Sequence


def propagation_fails(clauses: Iterable[Sequence[int]], assumed: Iterable[int] = ()) -> bool:
    """Whether unit propagation from these true literals makes a clause false."""
    listed = list(clauses)
    waiting = [*assumed, *(clause[0] for clause in listed if len(clause) == 1)]
    holding: defaultdict[int, list[int]] = defaultdict(list)
    for index, clause in enumerate(listed if waiting else ()):
        for literal in clause:
            holding[literal].append(index)
    not_false, true = list(map(len, listed)), set[int]()
    while waiting:
        literal = waiting.pop()
        if -literal in true:
            return True
        if literal in true:
            continue
        true.add(literal)
        for index in holding[-literal]:
            not_false[index] -= 1
            if not not_false[index]:
                return True
            if not_false[index] == 1:
                waiting += (other for other in listed[index] if -other not in true)
    return False
