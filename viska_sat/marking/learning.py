"""The rules of CDCL after a conflict: resolve, learn the scheme's clause, and jump.

Resolutions may come in any order that some order of propagation would give: a literal is resolved
away only once no other resolution can bring it back.
"""

from contextlib import suppress

from viska_sat.events.kinds import BacktrackTo, Event, LearntClause, Resolve, RootConflict
from viska_sat.events.table import Kind
from viska_sat.formula.types import Clause, ClauseMeta, Lit
from viska_sat.marking.derivations import (
    Derivation,
    possible_derivations,
    recorded_derivation,
    resolvent,
    unfinished,
)
from viska_sat.marking.moves import Move, Slip, in_order, tag
from viska_sat.marking.position import Position

GOALS = {
    "first-uip": "one literal of the current level is left",
    "last-uip": "the decision is all that is left of the current level",
    "decision": "every literal is a decision",
}


class Chain:
    """How far the student has come along one derivation. A `Slip` leaves it as it was."""

    def __init__(self, position: Position, scheme: str, derivation: Derivation) -> None:
        self._position, self._scheme, self.derivation = position, scheme, derivation
        self.clause = frozenset(position.state.clause(derivation.conflict))
        #: The pivots still to be resolved on, the latest first.
        self.left = list(derivation.reasons)

    def learning(self) -> Move:
        clause_id = self._position.state.next_clause_id
        return Move(Kind.LEARNT_CLAUSE, clause_id=clause_id, literals=self.derivation.clause)

    def own_move(self) -> Move:
        return self._resolution(self.left[:1]) if self.left else self.learning()

    def take(self, move: Move, may_skip: bool) -> list[Event]:
        if move.kind is Kind.RESOLVE:
            return self._follow(self._way_to(move, may_skip))
        self._check_learnt(move, may_skip)
        state, clause = self._position.state, self.derivation.clause
        glue = len({state.level_of(literal) for literal in clause} - {0})
        learnt = Clause.from_dimacs(in_order(clause), ClauseMeta(state.next_clause_id, glue))
        return [*self._follow(self.left), LearntClause(learnt)]

    def why_go_on(self) -> str:
        position = self._position
        left = unfinished(position.state, self._scheme, self.clause)
        if self._scheme == "first-uip":
            each = "both" if len(left) == 2 else "all"
            return f"{position.names(left)} are {each} from level {position.state.level}"
        was = "was" if len(left) == 1 else "were"
        return f"{position.names(-literal for literal in left)} {was} implied, not decided"

    def _reason(self, pivot: int) -> list[int]:
        return self._position.state.clause(self.derivation.reasons[pivot])

    def _resolution(self, pivots: list[int]) -> Move:
        """The last of these resolutions."""
        clause = self.clause
        for pivot in pivots:
            clause = resolvent(clause, pivot, self._reason(pivot))
        return Move(Kind.RESOLVE, pivots[-1], self.derivation.reasons[pivots[-1]], clause)

    def _follow(self, pivots: list[int]) -> list[Event]:
        events: list[Event] = []
        for pivot in pivots:
            self.clause = resolvent(self.clause, pivot, self._reason(pivot))
            clause = Clause.from_dimacs(in_order(self.clause))
            events.append(Resolve(Lit.from_dimacs(pivot), self.derivation.reasons[pivot], clause))
        done = set(pivots)
        self.left = [pivot for pivot in self.left if pivot not in done]
        return events

    def _way_to(self, move: Move, may_skip: bool) -> list[int]:
        """The pivots up to the move's own, with those that it passes over."""
        position, name = self._position, self._position.name
        pivot = move.literal * (position.state.value(move.literal) or 1)
        if pivot not in self.left:
            raise Slip(self._why_not_on(pivot))
        later = self.left[: self.left.index(pivot)]
        needed, false = [pivot], {-pivot}
        for other in reversed(later):
            if not false.isdisjoint(self._reason(other)):
                needed.insert(0, other)
                false.add(-other)
        if len(needed) > 1 and not may_skip:
            if -pivot not in self.clause:
                raise Slip(self._why_not_on(pivot))
            raise Slip(
                f"it is too early for {name(pivot)}: {tag(self.derivation.reasons[needed[-2]])}, "
                f"which forced {name(needed[-2])} later, would bring {name(-pivot)} back"
            )
        right = self._resolution([*later, pivot] if may_skip else needed)
        if pivot != move.literal and not move.unsigned:
            raise Slip(f"the trail holds {name(pivot)}, not {name(move.literal)}", right)
        if move.clause_id not in (None, right.clause_id):
            forcing = tag(self.derivation.reasons[pivot])
            raise Slip(f"{name(pivot)} was forced by {forcing}, not {tag(move.clause_id)}", right)
        if move.literals is None:
            return needed
        way = [*self._passed_over(pivot, move.literals), pivot] if may_skip else needed
        if set(needed) <= set(way) and move.literals == self._resolution(way).literals:
            return way
        assert right.literals is not None
        raise Slip(f"the resolvent {self._difference(move.literals, right.literals)}", right)

    def _passed_over(self, pivot: int, stated: frozenset[int]) -> list[int]:
        """The other pivots that a resolvent shows to be gone."""
        gone, to_come = [], set(stated)
        for other in self.left:
            if other == pivot or -other in to_come:
                to_come.update(self._reason(other))
            else:
                gone.append(other)
        return gone

    def _why_not_on(self, pivot: int) -> str:
        position, state = self._position, self._position.state
        name, so_far = position.name(pivot), position.text(self.clause)
        if pivot in self.derivation.reasons and pivot not in self.left:
            return f"{name} is resolved away already"
        if -pivot not in self.clause:
            return f"{position.name(abs(pivot))} is not in the clause so far, {so_far}"
        if state.reason_of(pivot) < 0:
            return f"{name} was decided, so there is no reason to resolve with"
        if not self.left:
            return f"resolving stops here: in {so_far}, {GOALS[self._scheme]}"
        if state.level_of(pivot) < state.level:
            return (
                f"{name} is from level {state.level_of(pivot)}, and only literals of the "
                f"conflict's level, {state.level}, are resolved away"
            )
        return f"the clause still has literals that came after {name}, and those go first"

    def _check_learnt(self, move: Move, may_skip: bool) -> None:
        right, position = self.learning(), self._position
        if self.left and not may_skip:
            raise Slip(f"it is too early to stop: {self.why_go_on()}")
        if move.literals is not None and move.literals != right.literals:
            difference = self._difference(move.literals, self.derivation.clause)
            reason = f"the learnt clause {difference}"
            all_false = len(position.with_value(move.literals, -1)) == len(move.literals)
            if all_false and unfinished(position.state, self._scheme, move.literals):
                reason += f"; resolving goes on until {GOALS[self._scheme]}"
            elif all_false:
                reason += f"; the scheme is {self._scheme}"
            raise Slip(reason, right)
        if move.clause_id not in (None, right.clause_id):
            new = tag(position.state.next_clause_id)
            raise Slip(f"the learnt clause is {new}, not {tag(move.clause_id)}", right)

    def _difference(self, stated: frozenset[int], right: frozenset[int]) -> str:
        position, lacking = self._position, right - stated
        faults = [f"should not hold {position.names(stated - right)}"] if stated - right else []
        if lacking:
            at_root = not any(map(position.state.level_of, lacking))
            faults.append(f"lacks {position.names(lacking)}{' (level 0 is kept)' * at_root}")
        return ", and ".join(faults)


class Learning:
    """From a conflict to the jump, or at level 0 to the verdict."""

    def __init__(self, position: Position, scheme: str, may_skip: bool) -> None:
        self._position, self.scheme, self._may_skip = position, scheme, may_skip
        self.active = self.refuted = False
        self.chain: Chain | None = None
        self._stated: list[Move] = []
        self._learnt: frozenset[int] | None = None

    @property
    def has_learnt(self) -> bool:
        return self._learnt is not None

    def begin(self) -> None:
        position = self._position
        self.active, self.chain, self._stated, self._learnt = True, None, [], None
        if position.state.level:
            self.chain = Chain(position, self.scheme, recorded_derivation(position, self.scheme))

    def own_move(self) -> Move:
        if self.chain is None:
            return Move(Kind.ROOT_CONFLICT)
        if self._learnt is None:
            return self.chain.own_move()
        state = self._position.state
        levels = set(map(state.level_of, self._learnt)) - {state.level}
        return Move(Kind.BACKTRACK_TO, level=max(levels, default=0))

    def take(self, move: Move) -> None:
        position, state = self._position, self._position.state
        false = tag(state.conflict)
        if self.chain is None:
            if move.kind is not Kind.ROOT_CONFLICT:
                raise Slip(f"{false} is false at level 0, which is a root conflict")
            position.add(RootConflict())
            self.active, self.refuted = False, True
        elif self._learnt is not None:
            self._jump(move, self._learnt)
        elif move.kind in (Kind.RESOLVE, Kind.LEARNT_CLAUSE):
            self._analyse(move, self.chain)
        else:
            raise Slip(
                f"{false} is false at level {state.level}, so a clause must be learnt first",
                self.chain.learning() if self._may_skip else None,
            )

    def _analyse(self, move: Move, chain: Chain) -> None:
        try:
            events = chain.take(move, self._may_skip)
        except Slip:
            other = self._other_reading([*self._stated, move])
            if other is None:
                raise
            chain, events = other
            self.chain = chain
            self._position.reinterpret(chain.derivation.conflict, chain.derivation.reasons)
        self._position.add(*events)
        self._stated.append(move)
        if move.kind is Kind.LEARNT_CLAUSE:
            self._learnt = chain.clause

    def _other_reading(self, stated: list[Move]) -> tuple[Chain, list[Event]] | None:
        """Reasons, among those that were left out, under which all these moves are right."""
        position, state = self._position, self._position.state
        by_variable = {abs(move.literal): move for move in stated if move.kind is Kind.RESOLVE}
        learnt = stated[-1].literals if stated[-1].kind is Kind.LEARNT_CLAUSE else None

        def fits(pivot: int, reason: int) -> bool:
            others = set(state.clause(reason)) - {pivot}
            move = by_variable.get(abs(pivot), Move(Kind.RESOLVE))
            if move.clause_id not in (None, reason) or not others <= (move.literals or others):
                return False
            if learnt is None or self.scheme == "decision":
                return True
            return all(state.level_of(other) == state.level for other in others - learnt)

        for derivation in possible_derivations(position, self.scheme, fits, merged=not by_variable):
            chain = Chain(position, self.scheme, derivation)
            with suppress(Slip):
                return chain, [e for move in stated for e in chain.take(move, self._may_skip)]
        return None

    def _jump(self, move: Move, learnt: frozenset[int]) -> None:
        position, state = self._position, self._position.state
        clause, target = tag(state.next_clause_id - 1), self.own_move().level
        if move.kind is not Kind.BACKTRACK_TO:
            raise Slip(f"{clause} is learnt and still false, so the jump comes next")
        if move.level >= state.level:
            raise Slip(f"the search is at level {state.level}, and a jump goes to a lower one")
        if move.level < target:
            free = [literal for literal in learnt if state.level_of(literal) > move.level]
            raise Slip(
                f"level {move.level} is too far: there {position.names(free)} would be free, "
                f"so {clause} would not be unit"
            )
        if move.level > target:
            raise Slip(
                f"level {move.level} is not far enough: {clause} has no literal from that level, "
                "so it is unit at a lower one too"
            )
        position.add(BacktrackTo(target))
        self.active = False
