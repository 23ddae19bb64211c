# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""The state of a search at one step, folded from its events.

Literals are signed DIMACS numbers, variables count from 1 and clause ids from 0. A question about
a literal or clause that does not exist gets the answer for "nothing": 0, -1, False or [].
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence

import cython
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants, queries
from cython.cimports.viska_sat.state.clauses import search_sorted
from cython.cimports.viska_sat.state.fold import is_open_choice
from cython.cimports.viska_sat.state.report_effects import write_snapshot

from viska_sat.events.choice import Choice
from viska_sat.events.kinds import Counters, Event, Finish
from viska_sat.events.packing import unpack
from viska_sat.events.results import Result
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.problem import Problem
from viska_sat.state.analysis import Analysis as Analysis
from viska_sat.state.errors import ImpossibleEvent as ImpossibleEvent
from viska_sat.state.fields import Search
from viska_sat.state.fold import Fold
from viska_sat.state.outline import Outline
from viska_sat.state.tree_nodes import TreeNode
from viska_sat.state.vector import Tape, Vector

#: What `reason_of` gives in place of a clause id.
DECISION, FORGOTTEN, PURE = -1, -2, -3

_STATUSES = {
    "any": 15,
    "open": 1 << constants.IS_OPEN | 1 << constants.IS_UNIT,
    "unit": 1 << constants.IS_UNIT,
    "false": 1 << constants.IS_FALSE,
    "satisfied": 1 << constants.IS_SATISFIED,
}


def _as_array(vector: Vector) -> array[int]:
    return array("i", cython.cast(cython.p_char, vector.data)[: 4 * vector.size])


class SearchState:
    """`names` are for error messages, and `choices` are those of the solver's spec."""

    def __init__(
        self, cnf: Cnf, names: Mapping[int, str] | None = None, choices: Sequence[Choice] = ()
    ) -> None:
        self.cnf = cnf
        self.search = Search(Problem(cnf, names=names or {}), choices)
        self.outline = Outline()
        self.unpacked: Event | None = None

    # Moving

    def apply(self, words: array[int]) -> None:
        """Check and take packed events. After `ImpossibleEvent`, those before it are taken."""
        self.fold(Fold(), words, 0)

    def fold(self, how: Fold, words: array[int], at: int) -> int:
        """Take events from `words[at]` until `how` says stop, and return where that is."""
        self.unpacked = None
        return how.run(self.search, words, max(at, 0))

    def checkpoint(self) -> bytes:
        """The whole state, for `restore` on the same formula in this process."""
        return b"".join(self.checkpoint_parts())

    def checkpoint_parts(self) -> list[bytes | memoryview]:
        """The same, uncopied. The parts may be read only while the state lives unchanged."""
        tape = Tape()
        self.search.transfer(tape)
        return tape.pieces

    def restore(self, checkpoint: bytes | memoryview) -> None:
        self.unpacked = None
        self.search.transfer(Tape(checkpoint))

    def swap(self, other: SearchState) -> None:
        self.search, other.search = other.search, self.search
        self.unpacked = other.unpacked = None

    def snapshot(self) -> array[int]:
        """Packed reports that lead to this state, if it is outside a conflict."""
        return _as_array(write_snapshot(self.search))

    # The run

    @property
    def step(self) -> int:
        return self.search.counts[codes.STEPS]

    @property
    def counters(self) -> Counters:
        return tuple.__new__(Counters, self.search.counts)

    @property
    def overview(self) -> bool:
        """From a Summary until a Snapshot, only the counters and scores are true."""
        return self.search.overview

    @property
    def last_event(self) -> Event | None:
        if self.unpacked is None and self.search.last_step.size:
            self.unpacked = next(unpack(self.search.last_step.tolist()))
        return self.unpacked

    @property
    def verdict(self) -> bool | None:
        return None if self.search.verdict < 0 else self.search.verdict == 1

    @property
    def result(self) -> Result | None:
        event = self.last_event if self.search.verdict >= 0 else None
        return event.result if isinstance(event, Finish) else None

    # The trail

    @property
    def level(self) -> int:
        return self.search.trail.starts.size

    @property
    def previous_level(self) -> int:
        """The level before the last Backtrack, BacktrackTo or Restart."""
        return self.search.trail.previous_level

    @property
    def undone(self) -> list[int]:
        """The first 1,024 literals that it took off, in the trail's order."""
        return self.search.trail.undone.tolist()

    @property
    def undone_reasons(self) -> list[int]:
        """What `reason_of` gave for each of `undone`."""
        reasons = self.search.trail.undone_reasons.tolist()
        return [DECISION if reason == constants.FLIPPED else reason for reason in reasons]

    @property
    def undone_count(self) -> int:
        return self.search.trail.undone_count

    @property
    def trail_length(self) -> int:
        return self.search.trail.literals.size

    def trail(self, start: int = 0, end: int | None = None) -> list[int]:
        return self.search.trail.literals.tolist(start, -1 if end is None else max(end, 0))

    def level_start(self, level: int) -> int:
        """The trail's index of a level's first literal; past the last level, its length."""
        if level > self.search.trail.starts.size:
            return self.search.trail.literals.size
        return self.search.trail.starts.data[level - 1] if level > 0 else 0

    def _known(self, literal: int) -> int:
        """The literal, or 0, which never has a value."""
        return literal if self.search.trail.knows(literal) else 0

    def value(self, literal: int) -> int:
        return self.search.trail.value[self._known(literal)]

    def values(self) -> bytes:
        """A signed byte for each variable, from index 1."""
        trail = self.search.trail
        return cython.cast(cython.p_char, trail.value)[: trail.num_vars + 1]

    def level_of(self, literal: int) -> int:
        return self.search.trail.level_of(self._known(literal))

    def position_of(self, literal: int) -> int:
        variable = abs(self._known(literal))
        trail = self.search.trail
        return trail.positions.data[variable] if trail.value[variable] else -1

    def reason_of(self, literal: int) -> int:
        """A clause id, DECISION, PURE, or FORGOTTEN (also for a variable with no value)."""
        reason = self.search.trail.reason_of(self._known(literal))
        return constants.DECIDED if reason == constants.FLIPPED else reason

    def is_second_branch(self, literal: int) -> bool:
        return self.search.trail.reason_of(self._known(literal)) == constants.FLIPPED

    def is_eliminated(self, literal: int) -> bool:
        return self.search.trail.eliminated[abs(self._known(literal))] != 0

    def free_variables(self, most: int) -> list[int]:
        """The lowest variables that are neither assigned nor eliminated."""
        trail = self.search.trail
        free: list[int] = []
        for variable in range(1, trail.num_vars + 1):
            if len(free) >= most:
                break
            if not trail.value[variable] and not trail.eliminated[variable]:
                free.append(variable)
        return free

    # Clauses

    def clause(self, clause_id: int) -> list[int]:
        """An added clause is known while it is live or explains something, and just after."""
        clauses = self.search.clauses
        size = clauses.size if clauses.select(clause_id) else 0
        return [clauses.literals[at] for at in range(size)]

    def is_live(self, clause_id: int) -> bool:
        return self.search.clauses.select_live(clause_id)

    def glue(self, clause_id: int) -> int:
        clauses = self.search.clauses
        added = clause_id >= clauses.formula_count and clauses.select(clause_id)
        return clauses.notes[constants.GLUE] if added else 0

    def born(self, clause_id: int) -> int:
        """The number of the conflict that a clause was learnt from, or 0."""
        clauses = self.search.clauses
        added = clause_id >= clauses.formula_count and clauses.select(clause_id)
        return clauses.notes[constants.BORN] if added else 0

    def watches(self, clause_id: int) -> tuple[int, int]:
        clauses = self.search.clauses
        if not clauses.select(clause_id):
            return 0, 0
        return clauses.watch(0), clauses.watch(1)

    @property
    def live_count(self) -> int:
        return self.search.clauses.live_count

    @property
    def next_clause_id(self) -> int:
        return self.search.clauses.next_id

    @property
    def added_count(self) -> int:
        return self.search.clauses.live_added().size

    def added_ids(self, start: int, end: int) -> list[int]:
        return self.search.clauses.live_added().tolist(start, max(end, 0))

    def added_index(self, clause_id: int) -> int:
        return search_sorted(self.search.clauses.live_added(), clause_id)

    def clause_counts(self) -> tuple[int, int, int]:
        """How many live clauses are satisfied, false and unit. This visits every clause."""
        return queries.clause_counts(self.search)

    def find_clauses(self, status: str, variables: Sequence[int] = ()) -> array[int]:
        """The live clauses that have this status ("open" includes "unit") and, if `variables`
        are given, hold one of them. This visits every clause."""
        return _as_array(queries.find_clauses(self.search, _STATUSES[status], variables))

    def first_false_clause(self) -> int:
        return self.search.first_false(self.search.clauses.count())

    def top_scores(self, most: int) -> list[tuple[int, float]]:
        return self.search.scores.top(most)

    # Conflicts and the tree

    @property
    def conflict(self) -> int:
        """The false clause, from Conflict until something is undone; else -1."""
        return self.search.conflict

    @property
    def analysis(self) -> Analysis | None:
        """From Conflict until the next decision or restart."""
        if self.search.conflict >= 0:
            self.search.analysis.note_levels(self.search.trail)
        return self.search.analysis if self.search.analysis.conflict >= 0 else None

    def cone(self, literals: Iterable[int], most: int) -> tuple[list[int], int]:
        """The true literals that these rest on, in the trail's order, and how many there are.
        Past `most`, the nearest are listed."""
        return queries.cone(self.search, literals, most)

    def tree(self, columns: int = 60, rows: int = 400, most: int = 1000) -> list[TreeNode]:
        """The search tree in preorder, cut down to about so many columns, rows and nodes."""
        return self.outline.of(self.search.tree, max(columns, 1), max(rows, 1), most)

    @property
    def ruled_out(self) -> float:
        """The share of all assignments that a search without learning has dealt with."""
        return min(self.search.tree.ruled_out, 1.0)

    # Choices

    def is_free_decision(self, literal: int) -> bool:
        """Whether deciding `literal` next would be anything but a second branch."""
        return literal != -self.search.trail.flippable

    def is_open_choice(self, literal: int) -> bool:
        """Whether it would also be the solver's own, with no choice to fix it."""
        return is_open_choice(self.search, literal)

    def choices_used(self, before_last_decision: bool) -> int:
        return self.search.choices_used_before if before_last_decision else self.search.choices_used
