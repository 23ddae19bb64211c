"""Plays any solver's DRAT proof as clauses that come and go. It does not check the proof."""

from __future__ import annotations

import os
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from viska_sat.events.kinds import Cause
from viska_sat.events.results import Result, Unsat
from viska_sat.events.table import Kind
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.runner.communicator import RunnerHandler
from viska_sat.runner.errors import BadProof, ProofIncomplete
from viska_sat.runner.proofs.drat import DratReader
from viska_sat.runner.proofs.last_step import propagation_fails
from viska_sat.runner.protocol import MakeSolver
from viska_sat.runner.threaded import SolverRunner, Work
from viska_sat.solvers.catalogue import Job

_BATCH_WORDS = 2**12
#: Deletions in a row make one event, up to this many.
_MOST_DELETIONS = 10_000


class ProofRunner(SolverRunner):
    """Plays the proof against the formula of the `Job` that it is started with."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        super().__init__()
        self.path = path

    def can_be_quiet(self, make_solver: MakeSolver, /) -> bool:
        return False

    def _work(self, make_solver: MakeSolver) -> Work:
        if not isinstance(make_solver, Job):
            raise TypeError("a proof is played with a Job, which holds its formula")
        return partial(_play, os.fspath(self.path), make_solver.cnf)


def _play(path: str, cnf: Cnf, handler: RunnerHandler) -> Result:
    try:
        with open(path, "rb") as stream:
            if _Playback(cnf, handler).play(DratReader(stream, path, cnf)):
                return Unsat()
    except OSError as error:
        raise BadProof(f"cannot read {path}: {error.strerror or error}") from error
    except FormulaError as error:  # from unpacking
        raise BadProof(str(error)) from None
    raise ProofIncomplete(
        f"{path} ends without the empty clause: its solver found a model, or was stopped"
    )


def _key(literals: Iterable[int]) -> bytes:
    """Bytes take a third of the memory of a tuple, and are no work for the garbage collector."""
    return array("i", sorted(literals)).tobytes()


class _LiveClauses:
    """The ids of the live clauses, by their literals in any order. Equal clauses count apart."""

    def __init__(self) -> None:
        self._newest: dict[bytes, int] = {}
        self._older: dict[int, int] = {}
        self._count = 0

    def add(self, literals: Iterable[int]) -> int:
        key, clause_id = _key(literals), self._count
        if key in self._newest:
            self._older[clause_id] = self._newest[key]
        self._newest[key] = clause_id
        self._count += 1
        return clause_id

    def remove(self, literals: Iterable[int]) -> int | None:
        key = _key(literals)
        clause_id = self._newest.pop(key, None)
        if clause_id in self._older:
            self._newest[key] = self._older.pop(clause_id)
        return clause_id

    def __iter__(self) -> Iterator[array[int]]:
        return (array("i", key) for key in self._newest)

    def has_empty(self) -> bool:
        return b"" in self._newest


class _Playback:
    def __init__(self, cnf: Cnf, handler: RunnerHandler) -> None:
        self._handler = handler
        self._live = _LiveClauses()
        for clause in cnf.signed_clauses():
            self._live.add(clause)
        self._words = array("i")
        self._deleted: list[int] = []
        #: Checkers, too, go on using a unit clause after its deletion.
        self._units: list[list[int]] = []

    def play(self, steps: DratReader) -> bool:
        """Whether the proof reaches the empty clause. What follows that is ignored."""
        try:
            for deletes, listed in () if self._live.has_empty() else steps:
                literals = dict.fromkeys(listed)
                if not deletes:
                    self._derive(literals)
                    if not literals:
                        break
                elif (clause_id := self._live.remove(literals)) is not None:
                    self._deleted.append(clause_id)
                    if len(literals) == 1:
                        self._units.append(list(literals))
                    if len(self._deleted) == _MOST_DELETIONS:
                        self._end_deletions()
                if len(self._words) >= _BATCH_WORDS:
                    self._flush()
        except (BadProof, ProofIncomplete, FormulaError) as error:
            if not (isinstance(error, ProofIncomplete) and self._conclude(steps.unended)):
                self._end_deletions()
                self._flush()
                raise
        if not self._live.has_empty():
            self._conclude([])
        self._end_deletions()
        if self._live.has_empty():
            self._words.extend((Kind.FINISH, 1, 0))
        self._flush()
        return self._live.has_empty()

    def _conclude(self, unended: list[int]) -> bool:
        """Add the empty clause if it follows by propagation, be it with a last unit that does."""
        self._flush()
        clauses: list[Sequence[int]] = [*self._live, *self._units]
        if not propagation_fails(clauses):
            if len(unended) != 1 or not all(
                propagation_fails(clauses, [literal]) for literal in (unended[0], -unended[0])
            ):
                return False
            self._derive(dict.fromkeys(unended))
        self._derive({})
        return True

    def _derive(self, literals: dict[int, None]) -> None:
        self._end_deletions()
        clause_id = self._live.add(literals)
        self._words.extend((Kind.CLAUSE_DERIVED, 4 + len(literals), Cause.PROOF, -1, clause_id, 0))
        self._words.extend(literals)

    def _end_deletions(self) -> None:
        if self._deleted:
            self._words.extend((Kind.CLAUSES_DELETED, 1 + len(self._deleted), Cause.PROOF))
            self._words.extend(self._deleted)
            self._deleted.clear()

    def _flush(self) -> None:
        words, self._words = self._words, array("i")
        if words:
            self._handler.handle_packed(words)
