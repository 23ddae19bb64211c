"""Which literal to decide: the first in order, or the one with the best score.

A clause is open while it is not satisfied. Here it is given as its free literals.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import chain

from viska_sat.solvers.textbook.conventions import Conventions

OpenClauses = Sequence[Sequence[int]]
Scores = Mapping[int, int | Fraction]


def dlis(clauses: OpenClauses) -> Scores:
    """Dynamic largest individual sum: the number of open clauses that hold the literal."""
    return Counter(chain.from_iterable(clauses))


def moms(clauses: OpenClauses) -> Scores:
    """Maximum occurrences in clauses of minimum size: DLIS on the shortest open clauses."""
    shortest = min(map(len, clauses), default=0)
    return dlis([clause for clause in clauses if len(clause) == shortest])


def jeroslow_wang(clauses: OpenClauses) -> Scores:
    """The sum of 2^−size over the open clauses that hold the literal. It is exact, for the ties."""
    longest = max(map(len, clauses), default=0)
    sums: Counter[int] = Counter()
    for clause in clauses:
        for literal in clause:
            sums[literal] += 2 ** (longest - len(clause))
    return {literal: Fraction(total, 2**longest) for literal, total in sums.items()}


#: By their choice of the switch `decisions`. Its default, `ordered`, has no scores.
SCORING_RULES: Mapping[str, Callable[[OpenClauses], Scores]] = {
    "dlis": dlis,
    "moms": moms,
    "jeroslow-wang": jeroslow_wang,
}


def next_literal(
    conventions: Conventions, num_vars: int, clauses: OpenClauses, is_free: Callable[[int], bool]
) -> int:
    """The decision that these conventions take. Some variable is free."""
    order, polarity = conventions.order, conventions.polarity
    rule = SCORING_RULES.get(conventions.decisions)
    if rule and (best := leaders(rule(clauses))):
        return break_tie(best, order, polarity)
    variable = next(filter(is_free, chain(order, range(1, num_vars + 1))))
    return variable if polarity else -variable


def leaders(scores: Scores) -> list[int]:
    """The literals that share the highest score."""
    best = max(scores.values(), default=0)
    return [literal for literal, score in scores.items() if score == best]


def break_tie(literals: Sequence[int], order: Sequence[int], polarity: bool) -> int:
    """The literal whose variable is first in `order`, or else lowest; then that of `polarity`."""
    place = {variable: at for at, variable in enumerate(order)}
    return min(literals, key=lambda x: (place.get(abs(x), len(order)), abs(x), (x > 0) != polarity))
