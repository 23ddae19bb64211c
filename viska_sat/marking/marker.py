"""Marks whole answers: a run in the lines of `trace`, or a model."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Event
from viska_sat.events.table import Kind
from viska_sat.formula.problem import Problem
from viska_sat.marking.exact import Follower, Script
from viska_sat.marking.models import fault_of_model
from viska_sat.marking.moves import Move, Slip, line_of
from viska_sat.marking.reading import Line, Reader, Stranger, Unreadable, read_answer
from viska_sat.marking.referee import Referee
from viska_sat.solvers.catalogue import SOLVERS, check_spec
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.topics import TOPICS_OF

Outcome = Literal["right", "wrong", "unfinished", "unreadable"]


class Mark(NamedTuple):
    outcome: Outcome
    #: "run" or "model"; empty if the answer shows neither.
    form: str = ""
    #: How many of its steps are right, before the first that is not.
    steps: int = 0
    #: Of the fault, from 1; 0 if there is none, or if it is the whole file's.
    line: int = 0
    reason: str = ""
    #: A line that would have been right, and the kind of move that it is.
    expected: str = ""
    topic: str = ""
    #: The run up to the fault.
    events: Sequence[Event] = ()

    @property
    def explanation(self) -> str:
        place = f"line {self.line}: " if self.line else ""
        remedy = f". Right would be: {self.expected}" if self.expected else ""
        return f"{place}{self.reason.removesuffix('?') if remedy else self.reason}{remedy}"


class Marker:
    """`cdcl` has no rules to follow by hand, so it is always marked exactly."""

    def __init__(self, problem: Problem, spec: SolverSpec, exact: bool = False) -> None:
        if spec.solver not in SOLVERS:
            raise ViskaError(f"answers are marked by the rules of {', '.join(SOLVERS)} only")
        check_spec(spec, problem.cnf)
        self.problem, self.spec = problem, spec
        self._exact = exact or spec.solver not in TOPICS_OF
        self._wants_a_run = exact
        self._reader, self._script = Reader(problem), Script(problem, spec)

    def mark_file(self, path: str) -> Mark:
        try:
            return self.mark(read_answer(path))
        except Unreadable as error:
            return Mark("unreadable", reason=error.reason)

    def mark(self, text: str) -> Mark:
        judge = Follower(self._script) if self._exact else Referee(self.problem, self.spec)
        sheet = _Sheet(self.problem, judge, self._wants_a_run)
        try:
            for line in self._reader.lines(text):
                if fault := sheet.take(line):
                    return fault
        except Unreadable as error:
            return sheet.mark("unreadable", error.line, error.reason)
        return sheet.close()


class _Sheet:
    """One answer, line by line. Values may stand alone or after a run, and verdicts beside them."""

    def __init__(self, problem: Problem, judge: Referee | Follower, wants_a_run: bool) -> None:
        self._problem, self._judge, self._wants_a_run = problem, judge, wants_a_run
        self._steps = self._last_line = 0
        #: Each literal of a model, with its line.
        self._values: dict[int, int] = {}
        #: A "SAT" before any step, which a model may yet bear out; and the verdict of the run.
        self._claim: Line | None = None
        self._verdict: Move | None = None

    def mark(self, outcome: Outcome, line: int = 0, reason: str = "") -> Mark:
        form = "run" if self._steps else "model" if self._values else ""
        return Mark(outcome, form, self._steps, line, reason, events=self._judge.events)

    def take(self, line: Line) -> Mark | None:
        number, content = line
        self._last_line = number
        if isinstance(content, Stranger):
            if content.in_step:
                return self._fault("wrong", number, Slip(content.reason))
            return self.mark("wrong", number, content.reason)
        if isinstance(content, list):
            if self._steps and not self._judge.finished:
                raise Unreadable("values stand in a run with no step such as `decide`", number)
            self._values = dict.fromkeys(content, number) | self._values
            return None
        if content.kind is Kind.FINISH and content.satisfied and not self._steps:
            self._claim = self._claim or line
            return None
        if self._values and not self._steps:
            if content.kind is Kind.FINISH:
                return self.mark("wrong", number, "the answer gives a model, and says UNSAT")
            first = min(self._values.values())
            raise Unreadable("values stand before a run; a comment starts with #", first)
        return None if content == self._verdict else self._step(self._claim or line)

    def close(self) -> Mark:
        if self._claim and not self._values and (fault := self._step(self._claim)):
            reason = "the answer says SAT, but gives neither a run nor a model"
            return fault._replace(outcome="unfinished", reason=reason)
        if self._values and (wrong := fault_of_model(self._problem, self._values)):
            is_false, line, reason = wrong
            return self.mark("wrong" if is_false else "unfinished", line, reason)
        if self._judge.finished or (self._values and not self._wants_a_run):
            return self.mark("right")
        reason = "the run stops here, before its end" if self._steps else "the answer is empty"
        if self._values:
            reason = "the model is right, but --exact asks for the run"
        return self._fault("unfinished", max(self._last_line, 1), Slip(reason))

    def _step(self, line: Line) -> Mark | None:
        assert isinstance(line.content, Move)
        try:
            self._judge.take(line.content)
        except Slip as slip:
            return self._fault("wrong", line.number, slip)
        self._steps, self._claim = self._steps + 1, None
        self._verdict = line.content if self._judge.finished else None
        return None

    def _fault(self, outcome: Outcome, line: int, slip: Slip) -> Mark:
        mark = self.mark(outcome, line, slip.reason)
        if self._judge.finished:
            return mark
        right = slip.right or self._judge.own_move()
        expected = line_of(right, self._problem)
        return mark._replace(expected=expected, topic=self._judge.topic(right))
