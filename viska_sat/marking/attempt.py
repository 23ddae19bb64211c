"""A run that a student and the solver make together, and the record of how the student did."""

from collections import Counter
from collections.abc import Iterable, Sequence

from viska_sat.drawing.lettering import count_of
from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Event
from viska_sat.events.table import Kind
from viska_sat.events.trace import TraceWriter
from viska_sat.formula.comments import printable
from viska_sat.formula.problem import Problem
from viska_sat.marking.hints import STAGES, Hint, hints
from viska_sat.marking.moves import Move, Slip, listed
from viska_sat.marking.referee import Referee
from viska_sat.solvers.catalogue import check_spec
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.topics import MOST_CLAUSES, MOST_VARIABLES, TOPICS, check_topics

FIRST_LINE = "# ViskaSAT answer, version 1"
_SLIPS_IN = {
    "propagate": "propagating",
    "conflict": "finding conflicts",
    "decide": "deciding",
    "resolve": "resolving",
    "learn": "when to stop",
    "jump": "jumping",
    "undo": "undoing",
    "flip": "flipping",
}


def is_small(problem: Problem) -> bool:
    return problem.cnf.num_vars <= MOST_VARIABLES and problem.cnf.num_clauses <= MOST_CLAUSES


def require_small(problem: Problem) -> None:
    if not is_small(problem):
        raise ViskaError(
            f"practice is for formulas of up to {MOST_VARIABLES} variables "
            f"and {MOST_CLAUSES:,} clauses"
        )


class Attempt:
    """`begun` are steps that the student has made before. The solver makes those not asked."""

    def __init__(
        self, problem: Problem, spec: SolverSpec, asked: Iterable[str], begun: Sequence[Event] = ()
    ) -> None:
        self.asked = frozenset(asked)
        check_topics(spec.solver, self.asked)
        check_spec(spec, problem.cnf)
        self.referee = Referee(problem, spec, may_skip=False)
        try:
            self.referee.replay(begun)
        except Slip:
            # An answer that left reasons out may be right only for others than were recorded.
            self.referee = Referee(problem, spec, may_skip=False)
            self.referee.replay(begun, with_reasons=False)
        #: The indices of the student's own events.
        self.own = set(range(len(self.referee.events)))
        self.slips: Counter[str] = Counter()
        self.hints_taken = self.hint_stage = 0
        #: The slips and hints before each event, by its index.
        self._notes: dict[int, list[str]] = {}
        self._look_ahead()

    @property
    def is_over(self) -> bool:
        return self.due is None

    def play_on(self, most: int) -> None:
        """Let the solver take steps, up to the student's turn."""
        for _ in range(most):
            if self.due is None or self.is_students_turn:
                return
            self.referee.take(self.due)
            self._look_ahead()

    def take(self, move: Move, topic: str) -> str:
        """The student's move. If it is wrong, this says why, and the run stays as it was."""
        try:
            self.referee.take(move)
        except Slip as slip:
            self.slips[topic] += 1
            self._note(f"slip ({topic}): {slip.reason}")
            return slip.reason
        self.own.add(len(self.referee.events) - 1)
        self._look_ahead()
        return ""

    def hint(self) -> Hint:
        """The next stage; after the last, that again."""
        if self.hint_stage < STAGES:
            self.hint_stage, self.hints_taken = self.hint_stage + 1, self.hints_taken + 1
            self._note(f"hint {self.hint_stage} of {STAGES}")
        return hints(self.referee)[self.hint_stage - 1]

    def summary(self) -> str:
        """Such as `You made 9 moves, with 2 slips (2 in jumping) and no hints.`"""
        slips = count_of(self.slips.total(), "slip") if self.slips else "no slips"
        if self.slips:
            kinds = [f"{count} in {_SLIPS_IN[topic]}" for topic, count in self.slips.most_common()]
            slips += f" ({listed(kinds, len(TOPICS))})"
        helped = count_of(self.hints_taken, "hint") if self.hints_taken else "no hints"
        return f"You made {count_of(len(self.own), 'move')}, with {slips} and {helped}."

    def answer_text(self) -> str:
        """The steps so far, which `check` reads, with the rest in comments."""
        referee = self.referee
        problem, spec = referee.position.problem, referee.spec
        options = "".join(f" --{name}={choice}" for name, choice in spec.switches.items())
        lines = [
            FIRST_LINE,
            f"# formula: {printable(problem.title)}",
            f"# options: --solver {spec.solver}{options}",
            f"# asked: {', '.join(topic for topic in TOPICS if topic in self.asked)}",
            f"# {self.summary()}",
        ]
        writer = TraceWriter(problem.cnf.num_clauses)
        for index, event in enumerate(referee.events):
            lines += self._notes.get(index, ())
            lines.append(writer.line(event) + "  # by the solver" * (index not in self.own))
        return "\n".join([*lines, *self._notes.get(len(referee.events), ()), ""])

    def _note(self, text: str) -> None:
        self._notes.setdefault(len(self.referee.events), []).append(f"# {printable(text)}")

    def _look_ahead(self) -> None:
        referee = self.referee
        self.hint_stage = 0
        #: The solver's own next move, unless the run has ended.
        self.due = due = None if referee.finished else referee.own_move()
        if due is None or (due.kind is Kind.EVAL and Kind.CONFLICT in referee.kinds):
            self.is_students_turn = False
        else:
            # Saying when to stop means being asked before each resolution too.
            may_stop = due.kind is Kind.RESOLVE and "learn" in self.asked
            self.is_students_turn = may_stop or referee.topic(due) in self.asked
