"""Follows an answer along the very run that a solver makes."""

from contextlib import suppress

from viska_sat.events.kinds import Event
from viska_sat.events.table import BY_CLASS, FIRST_REPORT, Kind
from viska_sat.events.trace import TraceWriter
from viska_sat.formula.problem import Problem
from viska_sat.marking.moves import BY_HAND, Move, Slip, move_of, topic_of
from viska_sat.marking.referee import Referee
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.topics import TOPICS_OF

_MAY_BE_LEFT_OUT = {Kind.RESOLVE, Kind.WATCH_MOVED, Kind.SCORE_BUMPED, Kind.LITERAL_MINIMISED}


class _Enough(Exception):
    pass


class Script:
    """A solver's steps, for any number of answers. It runs only as far as they reach."""

    def __init__(self, problem: Problem, spec: SolverSpec) -> None:
        self.problem, self.spec = problem, spec
        self.events: list[Event] = []
        self._moves: list[Move] = []
        self._wanted = 0

    def move(self, index: int) -> Move:
        while index >= len(self._moves):
            self._wanted = 2 * index + 1000
            self.events, self._moves = [], []
            self._writer = TraceWriter(self.problem.cnf.num_clauses)
            with suppress(_Enough):
                make_solver(self.problem.cnf, self.spec, self).solve()
        return self._moves[index]

    def handle_event(self, event: Event) -> None:
        kind, rest = BY_CLASS[type(event)], self._writer.line(event).partition(" ")[2]
        if kind >= FIRST_REPORT:
            return
        if len(self.events) == self._wanted:
            raise _Enough
        learnt = int(rest.partition(" ")[0][1:]) - 1 if kind is Kind.LEARNT_CLAUSE else None
        self._moves.append(move_of(event, learnt) if kind in BY_HAND else Move(kind, rest=rest))
        self.events.append(event)


class Follower:
    """A referee for which only the script's next step is right."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._taken = 0
        #: The latest value of each variable, as a literal.
        self._true: set[int] = set()
        self.finished = False

    @property
    def events(self) -> list[Event]:
        return self._script.events[: self._taken]

    def topic(self, move: Move) -> str:
        after_undoing = self._taken and self._script.move(self._taken - 1).kind is Kind.BACKTRACK
        return topic_of(move.kind, bool(after_undoing))

    def own_move(self) -> Move:
        return self._script.move(self._taken)

    def take(self, move: Move) -> None:
        if self.finished:
            raise Slip("the run has ended already")
        index, nearest = self._taken, None
        while not _states(move, due := self._script.move(index)):
            if due.kind is move.kind and (nearest is None or due.literal == move.literal):
                nearest = due
            if due.kind not in _MAY_BE_LEFT_OUT:
                raise Slip(self._why_not(move), nearest or due)
            index += 1
        if due.kind is Kind.BACKTRACK and not move.unsigned and move.literal not in self._true:
            raise Slip(self._why_not(move), due)
        if due.kind in (Kind.DECIDE, Kind.PROPAGATE, Kind.PURE_LITERAL):
            self._true.discard(-due.literal)
            self._true.add(due.literal)
        self._taken, self.finished = index + 1, due.kind is Kind.FINISH

    def _why_not(self, move: Move) -> str:
        if self._script.spec.solver not in TOPICS_OF:
            return "cdcl takes another step here, and it is marked against its own run only"
        referee = Referee(self._script.problem, self._script.spec)
        referee.replay(self.events)
        try:
            referee.take(move)
        except Slip as slip:
            return slip.reason
        return "the rules allow this step, but the conventions give another"


def _states(move: Move, due: Move) -> bool:
    """Whether all that the move says is true of the step that is due."""
    unsigned = move.unsigned or due.unsigned
    return (
        (move.kind, move.level, move.satisfied) == (due.kind, due.level, due.satisfied)
        and (abs(move.literal) == abs(due.literal) if unsigned else move.literal == due.literal)
        and move.clause_id in (None, due.clause_id)
        and move.literals in (None, due.literals)
        and move.rest == due.rest
    )
