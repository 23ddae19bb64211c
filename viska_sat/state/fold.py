# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
# cython: initializedcheck=False
"""The loop that takes packed events into a search, and every reason for it to stop."""

from collections.abc import Iterable, Sequence

import cython
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants
from cython.cimports.viska_sat.state.checks import check_step
from cython.cimports.viska_sat.state.effects import take_step
from cython.cimports.viska_sat.state.report_effects import take_report

from viska_sat.state.fields import Search
from viska_sat.state.history import History
from viska_sat.state.vector import Vector

NEVER = 2**62


class Fold:
    """A way to fold. As made, it checks every event and goes on to the end of the words."""

    def __init__(self, history: History | None = None) -> None:
        self.history = history
        #: Skip the checks: only for words that have passed them from this very state.
        self.trusted = False
        #: Stop on the step that brings this field of the counters to `target`.
        self.counter, self.target = 0, NEVER
        #: Stop after about so many words and literals.
        self.most_effort = NEVER
        #: Stop before and after each report that passes over steps.
        self.stop_at_gaps = False
        #: Stop before a free decision that no choice fixes.
        self.stop_before_choices = False
        self.conditions = Vector()
        #: The index of the condition that stopped the last run, or -1.
        self.hit = -1

    def stop_on(self, conditions: Iterable[tuple[int, int]]) -> None:
        """Set the breakpoints: pairs of an index into `breakpoints.KINDS` and a number."""
        self.conditions.size = 0
        for kind, number in conditions:
            self.conditions.push(kind)
            self.conditions.push(max(-1, min(number, 0x7FFFFFFF)))

    def run(self, search: Search, words: Sequence[int], at: int) -> int:
        """Fold from `words[at]`, and return where it stopped."""
        start, end, last = at, len(words), -1
        search.effort, self.hit = 0, -1
        ahead = at
        try:
            while at < end and search.effort < self.most_effort:
                event = cython.address(words[at])
                while ahead < min(at + 40, end - 3):
                    ahead += self._look_ahead(search, event + (ahead - at))
                if end - at < 2 or not 0 <= event[1] <= end - at - 2:
                    search.refuse("an event is cut short")
                if search.verdict >= 0:
                    search.refuse("the solver goes on after Finish")
                kind, length = event[0], cython.cast(cython.Py_ssize_t, event[1])
                search.effort += length + 8
                if kind >= codes.FIRST_REPORT:
                    gap = _opens_gap(search, event)
                    if gap and self.stop_at_gaps and at > start:
                        break
                    take_report(search, kind, event + 2, length)
                    at += 2 + length
                    last = -1 if gap else last
                    if kind == codes.SUMMARY and self.history is not None:
                        self.history.note_summary(search, event + 2 + 2 * codes.COUNTERS)
                    if gap and self.stop_at_gaps:
                        break
                    continue
                if search.counts[self.counter] >= self.target:
                    break
                if not self.trusted:
                    check_step(search, kind, event + 2, length)
                choosing = kind == codes.DECIDE and self.stop_before_choices
                if choosing and is_open_choice(search, event[2]):
                    break
                take_step(search, kind, event + 2, length)
                last, at = at, at + 2 + length
                if self.history is not None:
                    self.history.note_step(search, kind, event + 2, length)
                if self.conditions.size:
                    self.hit = self._breakpoint_hit(search, kind, event + 2, length)
                if self.hit >= 0 or search.counts[self.counter] >= self.target:
                    break
        finally:
            if last >= 0:
                search.last_step.assign(cython.address(words[last]), 2 + words[last + 1])
        return at

    def _look_ahead(self, search: Search, event: cython.p_int) -> int:
        """Waiting for clauses is most of a fold's time, so ask early. Gives the event's size."""
        if event[0] in (codes.WATCH_MOVED, codes.WATCHES):
            search.clauses.expect(event[2])
        elif event[0] == codes.PROPAGATE and not self.trusted:
            search.clauses.expect(event[3])
        return 2 + cython.cast(cython.Py_ssize_t, max(event[1], 0))

    def _breakpoint_hit(self, search: Search, kind: int, words: cython.p_int, length: int) -> int:
        failed = kind == codes.CONFLICT or (kind == codes.EVAL and words[0] == 0)
        assigned = kind in (codes.DECIDE, codes.PROPAGATE, codes.PURE_LITERAL)
        for index in range(self.conditions.size >> 1):
            on, number = self.conditions.data[2 * index], self.conditions.data[2 * index + 1]
            if on == constants.ON_VARIABLE:
                hit = assigned and abs(words[0]) == number
            elif on == constants.ON_CLAUSE:
                hit = kind == codes.PROPAGATE and words[1] == number
                hit |= failed and search.tree.last().clause == number
            elif on == constants.ON_ANY_CONFLICT:
                hit = failed
            elif on == constants.ON_LEARNT_SIZE:
                hit = kind == codes.LEARNT_CLAUSE and length - 2 <= number
                proved = kind == codes.CLAUSE_DERIVED and words[0] == codes.PROOF
                hit |= proved and length - 4 <= number
            elif on == constants.ON_RESTART:
                hit = kind == codes.RESTART
            elif on == constants.ON_LEVEL:
                hit = kind == codes.DECIDE and search.trail.starts.size == number
            else:
                hit = failed and search.counts[codes.CONFLICTS] == number
            if hit:
                return index
        return -1


def is_open_choice(search: Search, literal: int) -> bool:
    """Whether deciding `literal` now is the solver's own free choice."""
    return literal != -search.trail.flippable and not search.choice_is_due(search.next_choice())


def _opens_gap(search: Search, event: cython.p_int) -> bool:
    if event[0] != codes.SNAPSHOT or event[1] < 2:
        return event[0] == codes.SUMMARY
    steps = search.counts[codes.STEPS]
    return search.overview or event[2] != steps & 0x7FFFFFFF or event[3] != steps >> 31
