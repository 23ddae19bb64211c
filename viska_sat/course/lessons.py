"""Guided lessons: a run with captions at chosen events, then tasks to practise on.

Ours and a lecturer's own have one format, which docs/lessons.md describes.
"""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import NamedTuple

from viska_sat.course import material
from viska_sat.course.captions import (
    MAX_TEXT,
    QUESTION_KEYS,
    Caption,
    Question,
    find_captions,
    question_of,
    run_to_end,
    tab_of,
)
from viska_sat.course.entries import Entry
from viska_sat.formula.problem import Problem
from viska_sat.solvers import topics
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import CONVENTIONS

__all__ = ["Caption", "Lesson", "Question", "Task", "is_lesson_file", "lessons", "read_lessons"]

MAX_LESSONS, MAX_TASKS, MAX_TITLE = 50, 10, 80

_OWN_KEYS = ("key", "title", "summary", "introduction", "tab", "caption", "practice")


class Task(NamedTuple):
    """A run in which the student makes the moves that are `asked`."""

    problem: Problem
    spec: SolverSpec
    asked: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class Lesson:
    """What needs the formula is worked out at its first use, so that a menu is quick to list."""

    key: str
    title: str
    summary: str
    spec: SolverSpec
    tab: str
    _entry: Entry = field(repr=False, compare=False)

    def problem(self) -> Problem:
        return material.problem_of(self._entry, self.title)

    @cached_property
    def captions(self) -> Sequence[Caption]:
        """In order. The first is the introduction, at step 0."""
        text = self._entry.text("introduction", MAX_TEXT) or self.summary or self.title
        first = Caption(0, text, self.tab, question_of(self._entry))
        return tuple(find_captions(self._entry, self.problem(), self.spec, first))

    @cached_property
    def tasks(self) -> Sequence[Task]:
        return tuple(_task(entry, self) for entry in self._entry.tables("practice", MAX_TASKS))


@cache
def lessons() -> Sequence[Lesson]:
    """Ours, in the order in which they build on each other."""
    return _lessons_in(material.read("lessons.toml"))


def is_lesson_file(path: str | os.PathLike[str]) -> bool:
    return os.fspath(path).lower().endswith(".toml")


def read_lessons(path: str | os.PathLike[str]) -> Sequence[Lesson]:
    """At least one. Each is run to its end here, so that no mistake shows only in class."""
    found = _lessons_in(material.read_file(path))
    for lesson in found:
        _ = lesson.captions, lesson.tasks
    return found


def _lessons_in(document: Entry) -> Sequence[Lesson]:
    if "lesson" not in document:
        del document["version"]
        return (_lesson(document, 1),)
    document.allow(("version", "lesson"), "outside its [[lesson]] tables, the file")
    if not (entries := document.tables("lesson", MAX_LESSONS)):
        raise document.error("lesson", "the file has no lesson")
    return tuple(_lesson(entry, number) for number, entry in enumerate(entries, 1))


def _lesson(entry: Entry, number: int) -> Lesson:
    _allow(entry, (*_OWN_KEYS, *QUESTION_KEYS), "a lesson")
    if not (title := entry.text("title", MAX_TITLE)):
        raise entry.error("title", "a lesson needs a title")
    spec = material.spec_of(entry)
    usual_tab = "implication-graph" if "cdcl" in spec.solver else "search-tree"
    key, summary = entry.text("key", MAX_TITLE, f"lesson-{number}"), entry.text("summary", MAX_TEXT)
    lesson = Lesson(key, title, summary, spec, tab_of(entry, usual_tab), entry)
    if "decide" in entry or "order" in spec.switches:
        return replace(lesson, spec=material.fitted(spec, entry, lesson.problem()))
    return lesson


def _allow(entry: Entry, keys: Sequence[str], what: str) -> None:
    for name in (switch.name for switch in CONVENTIONS if switch.name in entry):
        raise entry.error(name, f"write this as conventions = {{ {name} = … }}")
    entry.allow((*keys, *material.RUN_KEYS), what)


def _task(entry: Entry, lesson: Lesson) -> Task:
    """What a task leaves out is as in its lesson."""
    _allow(entry, ("text", "ask"), "a practice task")
    formula = next((key for key in material.FORMULA_KEYS if key in entry), "")
    problem = material.problem_of(entry, lesson.title) if formula else lesson.problem()
    if (
        problem.cnf.num_vars > topics.MOST_VARIABLES
        or problem.cnf.num_clauses > topics.MOST_CLAUSES
    ):
        limit = f"{topics.MOST_VARIABLES} variables and {topics.MOST_CLAUSES:,} clauses"
        raise entry.error(formula, f"a formula to practise on may have up to {limit}")
    taught = lesson.spec
    spec = material.spec_of(entry, "simple-cdcl" if taught.solver == "cdcl" else taught.solver)
    with entry.blaming("solver"):
        topics.check_topics(spec.solver, ())
    spec = material.fitted(spec, entry, problem)
    if spec.solver == taught.solver:
        kept = {
            name: it for name, it in taught.switches.items() if not (formula and name == "order")
        }
        spec = spec._replace(switches={**kept, **spec.switches})
    asked = entry.texts("ask", MAX_TITLE) or topics.TOPICS_OF[spec.solver]
    with entry.blaming("ask"):
        topics.check_topics(spec.solver, asked)
    run_to_end(entry, problem, spec, lambda step, event: None)
    return Task(problem, spec, asked, entry.text("text", MAX_TEXT, "Now take the steps yourself."))
