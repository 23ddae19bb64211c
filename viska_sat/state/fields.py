# cython: annotation_typing=False, infer_types=True, boundscheck=False, wraparound=False
"""Everything that is known of a search at one step. `effects` changes it and `state` reads it."""

from collections.abc import Sequence

import cython
from cython.cimports.libc.string import memset
from cython.cimports.viska_sat.events import codes
from cython.cimports.viska_sat.state import constants

from viska_sat.events.choice import Choice
from viska_sat.formula.problem import Problem
from viska_sat.state.analysis import Analysis
from viska_sat.state.clauses import ClauseStore
from viska_sat.state.errors import ImpossibleEvent
from viska_sat.state.scores import ScoreTable
from viska_sat.state.trail import Trail
from viska_sat.state.tree import SearchTree
from viska_sat.state.vector import Tape, Vector


class Search:
    def __init__(self, problem: Problem, choices: Sequence[Choice]) -> None:
        num_vars = problem.cnf.num_vars
        self.problem, self.choices = problem, choices
        self.trail, self.clauses = Trail(num_vars), ClauseStore(problem.cnf)
        self.scores, self.analysis, self.tree = ScoreTable(num_vars), Analysis(), SearchTree()
        self.counts = [0, 0, 0, 0, 0, 0, 0]
        self.last_step = Vector()
        #: The false clause, until something is undone.
        self.conflict = -1
        self.verdict = -1
        self.overview = False
        #: How many choices the solver has taken or skipped: now, and before the last decision.
        self.choices_used = self.choices_used_before = 0
        # The rest is scratch space. A literal is marked if `marks[literal]` is the stamp in use.
        self.mark_memory, self.stack = Vector(2 * num_vars + 1), Vector()
        self.marks = self.mark_memory.data + self.trail.num_vars
        self.stamp = self.minimising_stamp = 0
        #: Literals visited by whatever costs more than its event's length.
        self.effort = 0

    def fresh_stamp(self) -> int:
        """A number that no mark has, and neither has its successor."""
        if self.stamp > 0x7FFFFF00:
            memset(self.mark_memory.data, 0, 4 * self.mark_memory.size)
            self.stamp = self.minimising_stamp = 0
        self.stamp += 2
        return self.stamp

    def first_false(self, end: int) -> int:
        """The id of the first false one among the first `end` clauses held, or -1."""
        for index in range(end):
            if self.clauses.select_at(index):
                self.effort += 4
                if (
                    self.trail.status(self.clauses.literals, self.clauses.size)
                    == constants.IS_FALSE
                ):
                    return self.clauses.id_at(index)
        return -1

    def first_unsatisfied(self) -> int:
        """The id of the formula's first live clause with no true literal, or -1."""
        for index in range(self.clauses.formula_count):
            if self.clauses.select_at(index):
                self.effort += 4
                status = self.trail.status(self.clauses.literals, self.clauses.size)
                if status != constants.IS_SATISFIED:
                    return index
        return -1

    def choice_is_due(self, index: int) -> bool:
        decisions = self.counts[codes.DECISIONS]
        return index < len(self.choices) and self.choices[index].after <= decisions

    def next_choice(self) -> int:
        """The index of the first choice that a free decision would not skip."""
        index = self.choices_used
        while self.choice_is_due(index):
            literal = self.choices[index].literal
            usable = self.trail.knows(literal) and not self.trail.eliminated[abs(literal)]
            if usable and not self.trail.value[literal]:
                break
            index += 1
        return index

    def collect_garbage(self) -> int:
        """Free deleted clauses, once there are enough, except those that explain something."""
        clauses, reasons = self.clauses, self.trail.reasons
        if clauses.garbage > clauses.arena.size // 4 + reasons.size + self.analysis.count + 256:
            for at in range(reasons.size):
                clauses.keep(reasons.data[at])
            for at in range(self.analysis.count):
                clauses.keep(self.analysis.chain.data[at * constants.RESOLUTION_WORDS + 1])
            clauses.keep(self.analysis.conflict)
            clauses.keep(self.analysis.learnt)
            self.effort += clauses.arena.size // 4
            clauses.collect()
        return 0

    def refuse(self, message: str) -> int:
        raise ImpossibleEvent(self.counts[codes.STEPS] + 1, message)

    def name(self, literal: int) -> str:
        return self.problem.literal_name(literal)

    def transfer(self, tape: Tape) -> int:
        self.trail.transfer(tape)
        self.clauses.transfer(tape)
        self.scores.transfer(tape)
        self.analysis.transfer(tape)
        self.tree.transfer(tape)
        tape.memory(self.counts, cython.sizeof(self.counts))
        tape.vector(self.last_step)
        self.conflict = tape.number(self.conflict)
        self.verdict = tape.number(self.verdict)
        self.overview = bool(tape.number(self.overview))
        self.choices_used = tape.number(self.choices_used)
        self.choices_used_before = tape.number(self.choices_used_before)
        self.minimising_stamp = 0
        return 0
