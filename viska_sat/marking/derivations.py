"""The ways from a conflict to the clause that a learning scheme makes of it."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from viska_sat.marking.position import Position
from viska_sat.solvers.textbook import learning_schemes
from viska_sat.state.search_state import SearchState

#: So many resolutions are tried for one conflict, among the reasons that an answer leaves open.
_MOST_TRIED = 20_000


class Derivation(NamedTuple):
    conflict: int
    #: The true literals that are resolved on, the latest first, each with its reason.
    reasons: dict[int, int]
    clause: frozenset[int]


def unfinished(state: SearchState, scheme: str, clause: Iterable[int]) -> list[int]:
    """The literals for whose sake the scheme resolves on; none once the clause is the one."""
    return learning_schemes.unfinished(
        scheme, clause, state.level, state.level_of, lambda true: state.reason_of(true) < 0
    )


def resolvent(clause: frozenset[int], pivot: int, reason: list[int]) -> frozenset[int]:
    return clause.union(reason) - {pivot, -pivot}


def recorded_derivation(position: Position, scheme: str) -> Derivation:
    state = position.state
    clause, reasons = frozenset(state.clause(state.conflict)), {}
    while left := unfinished(state, scheme, clause):
        pivot = -max(left, key=state.position_of)
        reasons[pivot] = state.reason_of(pivot)
        clause = resolvent(clause, pivot, state.clause(reasons[pivot]))
    return Derivation(state.conflict, reasons, clause)


def possible_derivations(
    position: Position,
    scheme: str,
    fits: Callable[[int, int], bool] = lambda pivot, reason: True,
    merged: bool = True,
) -> Iterator[Derivation]:
    """Those by any clause that the answer may have meant, and that `fits` its pivot (or 0).

    If `merged`, ways that meet again in one clause count as one.
    """
    state = position.state
    waiting = [
        Derivation(conflict, {}, frozenset(state.clause(conflict)))
        for conflict in reversed(position.possible_conflicts)
        if fits(0, conflict)
    ]
    seen: set[tuple[frozenset[int], int]] = set()
    while waiting and len(seen) < _MOST_TRIED:
        so_far = waiting.pop()
        left = unfinished(state, scheme, so_far.clause)
        if not left:
            yield so_far
            continue
        pivot = -max(left, key=state.position_of)
        for reason in reversed(position.possible_reasons(pivot)):
            clause = resolvent(so_far.clause, pivot, state.clause(reason))
            key = clause, 0 if merged else len(seen)
            if key not in seen and fits(pivot, reason):
                seen.add(key)
                reasons = {**so_far.reasons, pivot: reason}
                waiting.append(Derivation(so_far.conflict, reasons, clause))
