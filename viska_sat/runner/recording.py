"""Runs as files: the formula, the solver's spec and the events. See docs/protocol.md."""

from __future__ import annotations

import os
from array import array
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import BinaryIO

from viska_sat.errors import ViskaError
from viska_sat.events.packing import MalformedEvent
from viska_sat.events.results import Result
from viska_sat.files import whole_file
from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.problem import Problem
from viska_sat.runner.communicator import RunnerHandler
from viska_sat.runner.errors import BadRecording, RecordingCutOff
from viska_sat.runner.protocol import BATCH_WORDS, MakeSolver
from viska_sat.runner.threaded import SolverRunner, Work
from viska_sat.runner.wire.blocks import SIGNATURE, BlockReader, block
from viska_sat.runner.wire.framing import cut, fault, scan
from viska_sat.runner.wire.jobs import job_messages, read_job
from viska_sat.runner.wire.messages import (
    MAX_MESSAGE_BYTES,
    WrongVersion,
    checked_length,
    encode,
    events_limit,
    events_message,
)
from viska_sat.runner.wire.results import checked_result
from viska_sat.runner.wire.rows import BadMessage, decode_events
from viska_sat.solvers.spec import SolverSpec

SUFFIX = ".viska"
Path = str | os.PathLike[str]


def is_recording(path: Path) -> bool:
    """By its first bytes, or else its name, so that a damaged recording is refused as one."""
    if os.fspath(path).lower().endswith(SUFFIX):
        return True
    try:
        if not os.path.isfile(path):  # looking into a pipe would use up its bytes
            return False
        with open(path, "rb") as stream:
            return stream.read(len(SIGNATURE)) == SIGNATURE
    except OSError:
        return False


def read_header(path: Path) -> tuple[Problem, SolverSpec]:
    """Also checks every block's checksum, so that damage is refused before playing starts.

    The spec's solver may be any name, such as that of a student's class, but never a file.
    """
    with _blocks_of(path) as blocks:
        problem, spec = read_job(blocks.read)
        blocks.check_the_rest(events_limit(problem.cnf))
    return problem, spec


@contextmanager
def _blocks_of(path: Path) -> Iterator[BlockReader]:
    """Open the file, and turn whatever goes wrong with it into a `BadRecording`."""
    name = os.fspath(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            raise BadRecording(f"cannot play {name}: a recording must be a regular file")
        with open(path, "rb") as stream:
            signature = stream.read(len(SIGNATURE))
            if not SIGNATURE.startswith(signature):
                raise BadRecording(f"{name} is not a ViskaSAT recording, or its start is damaged")
            blocks = BlockReader(stream)
            yield blocks
    except OSError as error:
        raise BadRecording(f"cannot read {name}: {error.strerror or error}") from error
    except EOFError:
        raise BadRecording(f"{name} is cut off before the end of its formula") from None
    except WrongVersion as error:
        raise BadRecording(f"{name} needs a newer version of ViskaSAT: {error}") from None
    except (BadMessage, FormulaError, MalformedEvent) as error:
        raise BadRecording(f"{name} is damaged at byte {blocks.position:,}: {error}") from None
    except MemoryError:
        raise BadRecording(f"there is not enough memory to open {name}") from None


class RecordingRunner(SolverRunner):
    """Plays a recording, whatever job it is started with."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path

    def can_be_quiet(self, make_solver: MakeSolver, /) -> bool:
        return False

    def _work(self, make_solver: MakeSolver) -> Work:
        return partial(_play, self.path)


def _play(path: Path, handler: RunnerHandler) -> Result:
    name = os.fspath(path)
    with _blocks_of(path) as blocks:
        cnf = read_job(blocks.read)[0].cnf
        while handler.result is None:
            try:
                message = blocks.read(events_limit(cnf))
            except EOFError:
                raise RecordingCutOff(
                    f"{name} is cut off: it was played up to its last whole block"
                ) from None
            if message.name == "stopped":
                reason = message.line("reason")
                raise RecordingCutOff(f"{name} ends before its run does: {reason}")
            handler.handle_packed(decode_events(message.expect("events").rows))
        if not blocks.at_end():
            raise BadMessage("there is more after the end of the run")
        return checked_result(handler.result, cnf)


class RecordingWriter:
    """Writes the header at once, and events as they fill blocks."""

    def __init__(self, stream: BinaryIO, problem: Problem, spec: SolverSpec) -> None:
        self._stream = stream
        self._pending = array("i")
        self._blocks = 0
        self._limit = events_limit(problem.cnf)
        self.events = 0
        self.finished = False
        #: The bytes written so far.
        self.size = stream.write(SIGNATURE)
        for message in job_messages(problem, spec):
            self._write(message, MAX_MESSAGE_BYTES)

    def add(self, words: array[int]) -> None:
        count, end, finish = (0, 0, -1) if self.finished else scan(words)
        self.finished = self.finished or finish >= 0
        self.events += count
        self._pending += words[:end]
        if end < len(words):
            raise fault(words, end, self.finished)
        if len(self._pending) >= BATCH_WORDS:
            self.flush()

    def flush(self) -> None:
        words, self._pending = self._pending, array("i")
        start = 0
        while start < len(words):
            end = cut(words, start, 2 * BATCH_WORDS)
            self._write(events_message(words[start:end]), self._limit)
            start = end
        self._stream.flush()

    def end(self, reason: str) -> None:
        """`reason` is stored only if the run has not finished."""
        self.flush()
        if not self.finished:
            self._write(encode("stopped", reason=reason[:1000]), self._limit)
            self._stream.flush()

    def _write(self, message: bytes, limit: int) -> None:
        checked_length(len(message), limit)
        self.size += self._stream.write(block(self._blocks, message))
        self._blocks += 1


def write_recording(
    path: Path, problem: Problem, spec: SolverSpec, batches: Iterable[array[int]]
) -> None:
    """Save a run, finished or not, whole or not at all."""
    with whole_file(path) as stream:
        try:
            writer = RecordingWriter(stream, problem, spec)
            for words in batches:
                writer.add(words)
            writer.end("it was saved at this point")
        except (BadMessage, MalformedEvent) as error:
            raise ViskaError(f"cannot write {os.fspath(path)}: {error}") from None
