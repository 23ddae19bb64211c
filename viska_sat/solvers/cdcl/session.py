# cython: infer_types=True, annotation_typing=False, cdivision=True
# mypy: disable-error-code="attr-defined, misc"
"""Where Python meets `calls.py`: lists in and out, and exceptions that wait for a safe moment.

Invariant: no exception of the listener's, Ctrl-C included, crosses the search, which could be
halfway through changing its clauses. It is kept, the search stops at its next conflict, and then
it is raised. Any other exception ends the session.
"""

from operator import index
from typing import TYPE_CHECKING

import cython
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.viska_sat.solvers.cdcl import account, calls, main_loop
from cython.cimports.viska_sat.solvers.cdcl.calls import Calls
from cython.cimports.viska_sat.solvers.cdcl.given import LITERALS, SIZE
from cython.cimports.viska_sat.solvers.cdcl.main_loop import SATISFIABLE, UNKNOWN
from cython.cimports.viska_sat.solvers.cdcl.memory import Stack, push, reserve
from cython.cimports.viska_sat.solvers.cdcl.session import COMPLETE_MODEL, IMPLY, SETTLE, SOLVE
from cython.cimports.viska_sat.solvers.cdcl.trail import from_dimacs, to_dimacs

from viska_sat.errors import ViskaError
from viska_sat.formula.cnf import MAX_LITERALS, MAX_VARIABLES, Cnf, FormulaError
from viska_sat.solvers.checkpoints.keeper import NEVER
from viska_sat.solvers.limits import OutOfMemory

if TYPE_CHECKING:
    from collections.abc import Iterable

    from viska_sat.solvers.cdcl.listener import Listener
    from viska_sat.solvers.cdcl.plan import Plan

MOST_VARIABLES = cython.declare(cython.int, MAX_VARIABLES)
MOST_WORDS = cython.declare(cython.Py_ssize_t, MAX_LITERALS)


class Session:
    def __init__(self, plan: "Plan", listener: "Listener") -> None:
        self.listener = listener
        self.failure: BaseException | None = None
        #: The verdict of the latest call, or None.
        self.status: bool | None = None
        self.search = s = Calls()
        main_loop.attach(s, plan, listener)
        calls.prepare(s)
        main_loop.start(s, Cnf.from_lists([]), plan)

    def _idle(self) -> Calls:
        if self.is_busy:
            raise ViskaError("the solver is in the middle of a call")
        if self.search is None:
            raise ViskaError("the solver has been deleted, or has run out of memory")
        return self.search

    def close(self) -> None:
        """A call in progress ends first."""
        self.interrupt()
        self.search = self.status = None

    def _read(self, literals: "Iterable[int]", stack: cython.pointer[Stack], noun: str) -> int:
        """Append the literals to the stack: all of them, or none."""
        s, start, highest = self.search, stack.size, self.search.highest
        literal = cython.declare(cython.longlong)
        self.is_busy = True  # A generator could call back.
        try:
            for item in literals:
                literal = item if type(item) is int else index(item)
                if not literal:
                    raise FormulaError(f"{noun} holds 0, which is not a literal")
                if not -MOST_VARIABLES <= literal <= MOST_VARIABLES:
                    raise OverflowError
                highest = max(highest, abs(cython.cast(cython.int, literal)))
                push(stack, from_dimacs(literal))
            start, s.highest = stack.size, highest
        except TypeError as error:
            raise FormulaError(f"{noun} must be a list of integers: {error}") from None
        except OverflowError:
            raise FormulaError(f"{noun} is past the limit of {MAX_VARIABLES:,} variables") from None
        finally:
            stack.size, self.is_busy = start, False
        return 0

    def add(self, clause: "Iterable[int]") -> None:
        s = self._idle()
        place = _begin_clause(s)
        try:
            self._read(clause, s.given.words, "a clause")
        except BaseException:
            s.given.words.size = place
            raise
        _end_clause(s, place)

    def add_packed(self, cnf: Cnf) -> None:
        s = self._idle()
        literals, offsets = main_loop.literals_of(cnf), main_loop.offsets_of(cnf)
        s.highest = max(s.highest, cnf.num_vars)
        for number in range(cython.cast(cython.Py_ssize_t, cnf.num_clauses)):
            place = _begin_clause(s)
            try:
                for at in range(offsets[number], offsets[number + 1]):
                    if not (literals[at] and -s.highest <= literals[at] <= s.highest):
                        raise FormulaError("the formula holds a literal of no variable")
                    push(s.given.words, from_dimacs(literals[at]))
            except BaseException:
                s.given.words.size = place
                raise
            _end_clause(s, place)

    def wish(self, literals: "Iterable[int]") -> None:
        s = self._idle()
        s.wished.size = 0
        self._read(literals, s.wished, "the list of phases")

    def solve(self, assumed: "Iterable[int]", conflicts: int, propagations: int) -> bool | None:
        """None if it is interrupted, or has spent one of the budgets that are not negative."""
        s = self._idle()
        s.asked.size = 0
        self._read(assumed, s.asked, "the list of assumptions")
        s.conflict_limit = NEVER if conflicts < 0 else s.counts.conflicts + conflicts
        s.propagation_limit = 0 if propagations < 0 else s.counts.propagations + propagations + 1
        self.status = None
        if not self.is_interrupted:
            verdict = self._work(SOLVE)
            self.model_size = s.variables
            if verdict != UNKNOWN and self.search is not None:
                self.status = verdict == SATISFIABLE
        return self.status

    def settle(self) -> bool:
        """Whether propagation alone leaves the formula standing."""
        s = self._idle()
        if self.status:
            self._work(COMPLETE_MODEL)
        self._work(SETTLE)
        if s.root_conflict:
            self.status, s.assumptions.blamed.size = False, 0
        return not s.root_conflict

    def imply(self, assumed: "Iterable[int]") -> tuple[bool, list[int]]:
        s = self._idle()
        if self.status:
            self._work(COMPLETE_MODEL)
        s.asked.size = 0
        self._read(assumed, s.asked, "the list of assumptions")
        return bool(self._work(IMPLY)), _signed(s.asked)

    def model(self) -> list[int]:
        s = self._idle()
        self._work(COMPLETE_MODEL)
        values = s.model.values
        return [variable * values[variable] for variable in range(1, self.model_size + 1)]

    def core(self) -> list[int]:
        return _signed(self._idle().assumptions.blamed)

    def counts(self) -> dict[str, int]:
        s = self.search
        if s is None:
            return {}
        return {**main_loop.counts(s), "restored_variables": s.restoring.restored_variables}

    def sizes(self) -> tuple[int, int]:
        """The highest variable named, and the number of clauses given."""
        s = self.search
        if s is None:
            return 0, 0
        return s.highest, s.given.clauses

    def interrupt(self) -> None:
        self.is_interrupted = True
        if self.search is not None:
            self.search.conflict_limit = 0

    def _work(self, task: int) -> int:
        s = self.search
        s.listener, self.is_busy = self, True
        outcome = cython.declare(cython.int, 0)
        try:
            with cython.nogil:
                if task == SOLVE:
                    outcome = calls.solve(s)
                elif task == COMPLETE_MODEL:
                    calls.complete_model(s)
                elif task == SETTLE:
                    calls.settle(s)
                else:
                    outcome = calls.imply(s)
                account.hand_over(s)
        except BaseException as error:
            self.close()
            if isinstance(error, MemoryError):
                raise OutOfMemory(f"out of memory after {s.counts.conflicts:,} conflicts") from None
            raise
        finally:
            s.listener, self.is_busy = None, False
            failure, self.failure = self.failure, None
        if failure is not None:
            raise failure
        return outcome

    def _fail(self, failure: BaseException) -> None:
        self.failure = failure
        if self.search is not None:
            self.search.conflict_limit = 0

    def pulse(self) -> int:
        try:
            if self.failure is None:
                PyErr_CheckSignals()
                self.listener.pulse()
        except BaseException as failure:
            self._fail(failure)
        return NEVER

    def take(self, batch: bytes) -> int:
        try:
            if self.failure is None:
                return self.listener.take(batch)
        except BaseException as failure:
            self._fail(failure)
        return 0


def _signed(literals: cython.pointer[Stack]) -> list[int]:
    return [to_dimacs(literals.items[at]) for at in range(literals.size)]


def _begin_clause(s: Calls) -> int:
    if s.given.words.size > MOST_WORDS:
        raise FormulaError(f"the formula is past the limit of {MAX_LITERALS:,} literals")
    reserve(s.given.words, LITERALS)
    s.given.words.size += LITERALS
    return s.given.words.size - LITERALS


def _end_clause(s: Calls, place: int) -> None:
    s.given.words.items[place + SIZE] = s.given.words.size - place - LITERALS
    s.given.clauses += 1
