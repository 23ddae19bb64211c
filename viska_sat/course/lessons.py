"""Guided lessons: a run with captions at chosen events."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

from viska_sat.course import material
from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Event
from viska_sat.formula.problem import Problem
from viska_sat.solvers.catalogue import make_solver
from viska_sat.solvers.spec import SolverSpec


class Caption(NamedTuple):
    """Shown once `step` events have happened."""

    step: int
    text: str
    tab: str


@dataclass(frozen=True)
class Lesson:
    key: str
    title: str
    summary: str
    spec: SolverSpec
    tab: str
    _entry: material.Entry = field(repr=False, compare=False)

    def problem(self) -> Problem:
        return material.problem_of(self._entry)

    @cached_property
    def captions(self) -> Sequence[Caption]:
        """In order, from step 0 to the last. The first use runs the solver to find the steps."""
        finder = _StepFinder(self._entry)
        make_solver(self.problem().cnf, self.spec, finder).solve()
        if finder.waiting:
            event = finder.waiting[0]["event"]
            raise ViskaError(f"the lesson {self.title!r} expects a {event} that its run lacks")
        return tuple(finder.captions)


class _StepFinder:
    """Gives each caption the step of the next event that fits it."""

    def __init__(self, entry: material.Entry) -> None:
        self.captions = [Caption(0, entry["introduction"], entry["tab"])]
        self.waiting: list[material.Entry] = list(entry["caption"])
        self._step = self._fitting = 0

    def handle_event(self, event: Event) -> None:
        self._step += 1
        if not self.waiting or type(event).__name__ != self.waiting[0]["event"]:
            return
        wanted = self.waiting[0]
        if all(getattr(event, name) == value for name, value in wanted.get("with", {}).items()):
            self._fitting += 1
            if self._fitting == wanted.get("nth", 1):
                tab = wanted.get("tab", self.captions[-1].tab)
                self.captions.append(Caption(self._step, wanted["text"], tab))
                del self.waiting[0]
                self._fitting = 0


@cache
def lessons() -> Sequence[Lesson]:
    """In the order in which they build on each other."""
    return tuple(
        Lesson(
            entry["key"],
            entry["title"],
            entry["summary"],
            material.spec_of(entry),
            entry["tab"],
            entry,
        )
        for entry in material.read("lessons.toml")["lesson"]
    )
