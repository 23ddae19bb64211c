"""A lesson's captions and questions, and the steps of the run at which they stand."""

import time
from collections.abc import Callable
from dataclasses import fields
from typing import NamedTuple

from viska_sat.course.entries import Entry, advice
from viska_sat.events.kinds import Event
from viska_sat.events.table import FIRST_REPORT, Kind
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Lit
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec

MAX_TEXT, MAX_CHOICE, MAX_CHOICES, MAX_CAPTIONS = 600, 80, 6, 200
MAX_STEPS, MAX_SECONDS = 200_000, 10

TABS = ("implication-graph", "search-tree", "variables", "charts", "board")
QUESTION_KEYS = ("question", "choices", "answer", "explanation")
_EVENT_KEYS = ("event", "nth", "literal", "clause", "with")
_STEPS = [kind for kind in Kind if kind < FIRST_REPORT]
#: By the first word of their line in `trace`, and by their class's name.
_WORDS = {kind.line.split()[0]: kind.event for kind in _STEPS}
_EVENTS = _WORDS | {kind.event.__name__.lower(): kind.event for kind in _STEPS}


class Question(NamedTuple):
    text: str
    choices: tuple[str, ...]
    #: The index of the right choice; -1 if there are no choices.
    correct: int
    #: Revealed afterwards. With choices it explains the right one, and may be empty.
    answer: str


class Caption(NamedTuple):
    """Shown once `step` events have happened."""

    step: int
    text: str
    tab: str
    question: Question | None = None


def tab_of(entry: Entry, default: str) -> str:
    tab = entry.value("tab", str, default)
    if tab not in TABS:
        raise entry.error("tab", f"there is no tab {tab!r:.60}; {advice(tab, TABS)}")
    return tab


def question_of(entry: Entry) -> Question | None:
    text, choices = entry.text("question", MAX_TEXT), entry.texts("choices", MAX_CHOICE)
    if not text:
        for key in entry.keys() & QUESTION_KEYS:
            raise entry.error(key, f"{key} needs a question beside it")
        return None
    given = entry.get("answer")
    answer = str(given) if type(given) is int else entry.text("answer", MAX_TEXT)
    explanation = entry.text("explanation", MAX_TEXT)
    if not answer:
        raise entry.error("question", "the question needs an answer")
    if "choices" not in entry:
        if explanation:
            raise entry.error("explanation", "without choices, put the explanation in the answer")
        return Question(text, (), -1, answer)
    if not 2 <= len(set(choices)) == len(choices) <= MAX_CHOICES:
        raise entry.error("choices", f"give 2 to {MAX_CHOICES} choices that all differ")
    if answer not in choices:
        raise entry.error("answer", f"the answer must be one of the choices: {', '.join(choices)}")
    return Question(text, choices, choices.index(answer), explanation)


def run_to_end(
    entry: Entry, problem: Problem, spec: SolverSpec, hear: Callable[[int, Event], None]
) -> int:
    """Tell `hear` each step's number and event, and give the last number."""
    limited = _Limited(entry, hear)
    make_solver(problem.cnf, spec, limited).solve()
    return limited.step


class _Limited:
    def __init__(self, entry: Entry, hear: Callable[[int, Event], None]) -> None:
        self.step = 0
        self._entry, self._hear = entry, hear
        self._deadline = time.thread_time() + MAX_SECONDS
        self._kinds = frozenset(_WORDS.values())

    def handle_event(self, event: Event) -> None:
        if type(event) not in self._kinds:
            return
        self.step += 1
        if self.step > MAX_STEPS or time.thread_time() > self._deadline:
            limit = f"{MAX_STEPS:,} steps" if self.step > MAX_STEPS else f"{MAX_SECONDS} seconds"
            cause = f"the run does not end within {limit}; take a smaller formula or another solver"
            raise self._entry.error("solver", cause)
        self._hear(self.step, event)


def find_captions(
    lesson: Entry, problem: Problem, spec: SolverSpec, first: Caption
) -> list[Caption]:
    """Give each caption the step of the next event that fits it, by running the solver."""
    cues = [_Cue(entry, problem) for entry in lesson.tables("caption", MAX_CAPTIONS)]
    captions = [first]

    def hear(step: int, event: Event) -> None:
        if len(captions) <= len(cues) and (cue := cues[len(captions) - 1]).is_due(step, event):
            tab = tab_of(cue.entry, captions[-1].tab)
            captions.append(Caption(step, cue.text, tab, cue.question))

    last = run_to_end(lesson, problem, spec, hear)
    if len(captions) <= len(cues):
        raise cues[len(captions) - 1].missed(captions[-1].step, last)
    for entry in (lesson, *(cue.entry for cue in cues)):
        if entry.get("tab") == "board" and not problem.puzzle:
            raise entry.error("tab", "only a puzzle has a board")
    return captions


class _Cue:
    """A caption that waits for its step."""

    def __init__(self, entry: Entry, problem: Problem) -> None:
        entry.allow(("text", "tab", "step", *_EVENT_KEYS, *QUESTION_KEYS), "a caption")
        self.entry, self.text, self.question = (
            entry,
            entry.text("text", MAX_TEXT),
            question_of(entry),
        )
        if not (self.text or self.question):
            raise entry.error("text", "a caption needs a text or a question")
        if ("step" in entry) != entry.keys().isdisjoint(_EVENT_KEYS):
            raise entry.error("step", "a caption needs either an event or a step")
        self._step, self._nth = entry.value("step", int, 0), entry.value("nth", int, 1)
        self._seen = self._literal = 0
        self._clause_id = -1
        self._fields = entry.table("with")
        self._kind = None if "step" in entry else self._read_event(problem)

    def _read_event(self, problem: Problem) -> type[Event]:
        entry = self.entry
        word = entry.value("event", str, "")
        if (kind := _EVENTS.get(word.lower())) is None:
            raise entry.error("event", f"there is no event {word!r:.60}; {advice(word, _WORDS)}")
        if self._nth < 1:
            raise entry.error("nth", "nth counts from 1")
        self._fields.allow([field.name for field in fields(kind)], word)
        if "literal" in entry:
            with entry.blaming("literal"):
                self._literal = problem.literal_named(str(entry["literal"]))
            if warning := problem.number_warning(str(entry["literal"])):
                raise entry.error("literal", warning)
        if "clause" in entry:
            number = str(entry["clause"]).lower().removeprefix("c")
            if not (number.isdecimal() and len(number) < 10 and int(number)):
                raise entry.error("clause", 'a clause is given by its number, such as 4 or "c4"')
            self._clause_id = int(number) - 1
        return kind

    def is_due(self, step: int, event: Event) -> bool:
        if self._kind is None:
            return step == self._step
        self._seen += (
            type(event) is self._kind
            and all(getattr(event, name) == value for name, value in self._fields.items())
            and (not self._literal or self._literal in _literals_of(event))
            and self._clause_id in (-1, _clause_id_of(event))
        )
        return self._seen == self._nth

    def missed(self, previous: int, last: int) -> Exception:
        if self._kind is None:
            cause = f"step {self._step} must be after step {previous:,}, and the run has {last:,}"
            return self.entry.error("step", cause)
        after = f"after step {previous:,}, where the caption before stands, " * bool(previous)
        found = f"only {self._seen:,}" if self._seen else "no"
        cause = f"{after}the run has {found} such {self.entry['event']} event"
        return self.entry.error("event", cause + "s" * (self._seen > 1))


def _literals_of(event: Event) -> tuple[int, ...]:
    """Both signs, where the event is about a variable."""
    if isinstance(lit := getattr(event, "lit", None), Lit):
        return lit.to_dimacs(), -lit.to_dimacs()
    variable, assign = getattr(event, "idx", -1) + 1, getattr(event, "assign", None)
    return (variable, -variable) if assign is None else (variable if assign else -variable,)


def _clause_id_of(event: Event) -> int | None:
    learnt = getattr(getattr(event, "clause", None), "meta", event)
    names = ("reason", "reason_clause_id", "clause_id")
    return next((getattr(learnt, name) for name in names if hasattr(learnt, name)), None)
