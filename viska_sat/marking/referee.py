"""Takes any move that a textbook solver's rules allow, and says what is wrong with any other.

The state checks that an event can happen at all. The rules here add when it is due.
"""

from collections.abc import Iterable

from viska_sat.events.kinds import Decide, Eval, Event, Finish, PureLiteral
from viska_sat.events.results import Sat, Unsat
from viska_sat.events.table import Kind
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Assignment, Status
from viska_sat.marking.learning import Learning
from viska_sat.marking.moves import Move, Slip, keyword, move_of, tag, topic_of
from viska_sat.marking.position import Position
from viska_sat.marking.undoing import Undoing
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import settings
from viska_sat.solvers.textbook.conventions import conventions_of
from viska_sat.solvers.textbook.decision_rules import SCORING_RULES, next_literal

_EVERY_SOLVERS = (Kind.DECIDE, Kind.FINISH)
_KINDS = {
    "brute-force": {*_EVERY_SOLVERS, Kind.EVAL, Kind.BACKTRACK},
    "dpll": {*_EVERY_SOLVERS, Kind.PROPAGATE, Kind.CONFLICT, Kind.EVAL, Kind.BACKTRACK},
    "simple-cdcl": {
        *_EVERY_SOLVERS, Kind.PROPAGATE, Kind.CONFLICT, Kind.RESOLVE, Kind.LEARNT_CLAUSE,
        Kind.BACKTRACK_TO, Kind.ROOT_CONFLICT,
    },
}  # fmt: skip
_SWITCHED = {Kind.PURE_LITERAL: "pure-literals", Kind.BRANCH_SKIPPED: "backjumping"}


class Referee:
    """With `may_skip`, resolutions that a move passes over are filled in."""

    def __init__(self, problem: Problem, spec: SolverSpec, may_skip: bool = True) -> None:
        self.position, self.spec = Position(problem, spec.choices), spec
        chosen, self._conventions = settings(spec), conventions_of(spec)
        switched = {kind for kind, switch in _SWITCHED.items() if chosen.get(switch) == "on"}
        self.kinds = _KINDS[spec.solver] | switched
        self.recovery: Learning | Undoing
        if spec.solver == "simple-cdcl":
            self.recovery = Learning(self.position, self._conventions.learning, may_skip)
        else:
            self.recovery = Undoing(self.position, Kind.BRANCH_SKIPPED in switched)
        self._evaluated = False

    @property
    def finished(self) -> bool:
        return self.position.state.verdict is not None

    @property
    def events(self) -> list[Event]:
        return self.position.events

    def topic(self, move: Move) -> str:
        return topic_of(move.kind, self.recovery.active)

    def replay(self, events: Iterable[Event], with_reasons: bool = True) -> None:
        for move in map(move_of, events):
            self.take(move if with_reasons else move._replace(clause_id=None))
        self.position.settle()

    def take(self, move: Move) -> None:
        """Add the move's events, or raise a `Slip` and change nothing."""
        if self.finished:
            raise Slip("the run has ended already")
        if move.kind not in self.kinds:
            raise Slip(self._why_foreign(move.kind))
        if self.recovery.active:
            self.recovery.take(move)
        elif self.recovery.refuted or self._evaluated or move.kind is Kind.FINISH:
            self._finish(move)
        elif move.kind is Kind.DECIDE:
            self._decide(move.literal)
        elif move.kind is Kind.PROPAGATE:
            self._propagate(move.literal, move.clause_id)
        elif move.kind is Kind.PURE_LITERAL:
            self._assign_pure(move.literal)
        elif move.kind is Kind.CONFLICT:
            self._conflict(move.clause_id)
        elif move.kind is Kind.EVAL:
            self._evaluate(move.satisfied)
        else:
            raise Slip(f"`{keyword(move.kind)}` follows a dead end, and none has been stated")

    def own_move(self) -> Move:
        """What the solver would do here, by its conventions."""
        position, state = self.position, self.position.state
        if self.recovery.active:
            return self.recovery.own_move()
        if self.recovery.refuted or self._evaluated:
            return Move(Kind.FINISH, satisfied=self._evaluated)
        if forced := self._forced_move():
            return forced
        if state.trail_length < position.problem.cnf.num_vars:
            return Move(Kind.DECIDE, self._own_decision())
        kind = Kind.EVAL if Kind.EVAL in self.kinds else Kind.FINISH
        return Move(kind, satisfied=state.first_false_clause() < 0)

    def _own_decision(self) -> int:
        position, state = self.position, self.position.state
        for literal, after in self.spec.choices[state.choices_used(False) :]:
            if after > state.counters.decisions:
                break
            if not state.value(literal):
                return literal
        variables = position.problem.cnf.num_vars
        clauses = position.open_clauses() if self._conventions.decisions in SCORING_RULES else []
        return next_literal(self._conventions, variables, clauses, lambda v: not state.value(v))

    def _forced_move(self) -> Move | None:
        """What comes before any decision."""
        position, state = self.position, self.position.state
        if Kind.PROPAGATE not in self.kinds:
            return None
        if due := [*state.find_clauses("unit")[:1], *state.find_clauses("false")[:1]]:
            free = position.with_value(state.clause(min(due)), 0)
            return Move(Kind.PROPAGATE if free else Kind.CONFLICT, sum(free), min(due))
        if Kind.PURE_LITERAL in self.kinds:
            wanted = {literal for clause in position.open_clauses() for literal in clause}
            # The solver sweeps over the variables, and on from the last one that was pure.
            last = state.last_event
            swept = last.idx + 1 if isinstance(last, PureLiteral) else 0
            if pure := [literal for literal in wanted if -literal not in wanted]:
                first = min(pure, key=lambda literal: (abs(literal) < swept, abs(literal)))
                return Move(Kind.PURE_LITERAL, first)
        return None

    def _why_foreign(self, kind: Kind) -> str:
        reason = f"{self.spec.solver} has no step `{keyword(kind)}`"
        if _SWITCHED.get(kind) in settings(self.spec):
            return f"{reason} without --{_SWITCHED[kind]}"
        others = [solver for solver, kinds in _KINDS.items() if kind in kinds]
        return f"{reason}, which belongs to --solver {others[-1]}" if others else reason

    def _decide(self, literal: int) -> None:
        position = self.position
        position.require_free(literal)
        if forced := self._forced_move():
            if forced.clause_id is None:
                raise Slip(f"no decision is taken while {position.name(forced.literal)} is pure")
            standing = "unit" if forced.literal else "false"
            raise Slip(f"no decision is taken while {tag(forced.clause_id)} is {standing}")
        position.add(Decide(abs(literal) - 1, literal > 0))

    def _propagate(self, literal: int, reason: int | None) -> None:
        position, state, name = self.position, self.position.state, self.position.name
        if reason is None:
            position.require_free(literal)
            units = state.find_clauses("unit", [literal])
            reasons = [unit for unit in units if literal in state.clause(unit)]
            if units and not reasons:
                raise Slip(
                    f"no clause forces {name(literal)}: {tag(units[0])} forces {name(-literal)}",
                    Move(Kind.PROPAGATE, -literal, units[0]),
                )
            if not reasons:
                raise Slip(f"no clause forces {name(literal)}: none that holds it is unit")
            position.propagate(literal, reasons)
            return
        literals = position.clause(reason)
        free = position.with_value(literals, 0)
        if len(free) != 1 or position.with_value(literals, 1):
            raise Slip(f"{tag(reason)} is not unit: {position.standing(reason)}")
        if free != [literal]:
            fault = "is false" if literal in literals else "is not in it"
            raise Slip(
                f"{tag(reason)} is unit, but {name(literal)} {fault}",
                Move(Kind.PROPAGATE, free[0], reason),
            )
        position.propagate(literal, [reason])

    def _assign_pure(self, literal: int) -> None:
        position, state, name = self.position, self.position.state, self.position.name
        position.require_free(literal)
        holders = state.find_clauses("open", [literal])
        for holder in holders:
            if -literal in state.clause(holder):
                raise Slip(
                    f"{name(literal)} is not pure: {tag(holder)} holds {name(-literal)} "
                    "and is not yet satisfied"
                )
        if not holders:
            raise Slip(f"{name(literal)} is not pure: no clause that is still open holds it")
        position.add(PureLiteral(abs(literal) - 1, literal > 0))

    def _conflict(self, clause_id: int | None) -> None:
        position = self.position
        if clause_id is None:
            false = list(position.state.find_clauses("false"))
            if not false:
                raise Slip("no clause is false")
        else:
            literals, false = position.clause(clause_id), [clause_id]
            if position.with_value(literals, -1) != literals:
                raise Slip(f"{tag(clause_id)} is not false: {position.standing(clause_id)}")
        position.conflict(false)
        self.recovery.begin()

    def _evaluate(self, satisfied: bool) -> None:
        position, state = self.position, self.position.state
        if self.spec.solver == "brute-force":
            if free := state.free_variables(1):
                name = position.name(free[0])
                raise Slip(f"brute force evaluates full assignments only, and {name} is free")
        elif not satisfied:
            raise Slip("dpll does not evaluate a dead end: it names the false clause")
        if satisfied:
            self._require_model()
            position.add(Eval(Status.SATISFIED))
            self._evaluated = True
            return
        if state.first_false_clause() < 0:
            raise Slip("every clause has a true literal, so the formula is satisfied")
        position.add(Eval(Status.UNSATISFIED))
        self.recovery.begin()

    def _require_model(self) -> None:
        state = self.position.state
        for clause_id in state.find_clauses("false") or state.find_clauses("open"):
            raise Slip(f"{tag(clause_id)} is not satisfied: {self.position.standing(clause_id)}")

    def _finish(self, move: Move) -> None:
        position, refuted = self.position, self.recovery.refuted
        says_unsat = move.kind is Kind.FINISH and not move.satisfied
        if refuted:
            if not says_unsat:
                raise Slip("nothing is left to try, so the formula is unsatisfiable")
            position.add(Finish(Unsat()))
            return
        if self._evaluated and (says_unsat or move.kind is not Kind.FINISH):
            raise Slip("the assignment satisfies the formula, so the run ends with SAT")
        if says_unsat:
            raise Slip("the steps so far do not show that the formula is unsatisfiable")
        self._require_model()
        if Kind.EVAL in self.kinds and not self._evaluated:
            raise Slip(f"{self.spec.solver} evaluates the assignment before it ends")
        # Every clause is satisfied, so variables that are still free may have any value.
        variables = range(1, position.problem.cnf.num_vars + 1)
        values = [position.state.value(variable) >= 0 for variable in variables]
        position.add(Finish(Sat(Assignment(values))))
