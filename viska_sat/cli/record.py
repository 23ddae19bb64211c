"""`viska-sat record`: save a run as it goes, so that even a crash leaves a readable start."""

import argparse
import math
import os
import sys
import time
from array import array
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO

from viska_sat.cli.formula_options import add_formula_arguments
from viska_sat.cli.opening import check_output, names_recording, open_run
from viska_sat.cli.solver_options import add_solver_arguments
from viska_sat.errors import ViskaError
from viska_sat.events.results import Sat
from viska_sat.files import whole_file
from viska_sat.formula.problem import Problem
from viska_sat.runner.controls import QuietUntil
from viska_sat.runner.errors import ReceiveFailed
from viska_sat.runner.protocol import Runner
from viska_sat.runner.recording import RecordingWriter
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.state.search_state import SearchState
from viska_sat.systems.stopping import STOP_SIGNALS, handling

_FLUSH_SECONDS = 0.25


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser)
    parser.add_argument("-o", "--output", required=True, metavar="RUN.viska", help="the recording")
    parser.add_argument("--connect", metavar="HOST:PORT", help="run the solver on a service")
    parser.add_argument(
        "--max-size",
        type=_megabytes,
        default=1024,
        metavar="MB",
        help="stop when the file has grown to this size; 0 is no limit (default: %(default)s)",
    )
    parser.add_argument(
        "--from-conflict",
        type=int,
        default=1,
        metavar="N",
        help="with cdcl, keep only summaries of the run before conflict N",
    )
    add_solver_arguments(parser, default="simple-cdcl")


def _megabytes(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text) or math.inf
    raise argparse.ArgumentTypeError(f"{text!r} is not a size in megabytes")


def run(args: argparse.Namespace) -> int:
    if names_recording(args):
        raise ViskaError(f"{args.file} is a recording already; give a formula")
    if args.output == "-":
        raise ViskaError("a recording needs a file name after -o")
    check_output(args, "recording")
    problem, spec, make_runner = open_run(args, args.connect)
    job = Job(problem.cnf, spec)
    with make_runner() as runner, _stop_signals() as signals, ExitStack() as files:
        if args.from_conflict != 1:
            if args.from_conflict < 1 or not runner.can_be_quiet(job):
                raise ViskaError("--from-conflict needs --solver cdcl, and a number from 1")
            runner.send_control(QuietUntil(args.from_conflict - 1))
        runner.start_solver(job)
        recorder = _Recorder(args.output, problem, spec, files)
        try:
            reason = recorder.follow(runner, args.max_size, signals)
            recorder.end(reason)
        except ViskaError as error:
            if recorder.writer is None:
                raise
            recorder.end(str(error))
            raise ViskaError(f"{error}; {args.output} holds the run up to there") from error
        except OSError as error:
            raise ViskaError(f"cannot write {args.output}: {error.strerror}") from error
    if recorder.writer is not None:
        size = recorder.writer.size
        print(f"{args.output}: {recorder.steps:,} steps, {size:,} bytes; {reason}", file=sys.stderr)
    return 128 + signals[0] if signals else 0


@contextmanager
def _stop_signals() -> Iterator[list[int]]:
    """Note Ctrl-C instead of raising it, which could tear a block in two. A second one raises."""
    received: list[int] = []

    def note(number: int, frame: object) -> None:
        if received:
            raise KeyboardInterrupt
        received.append(number)

    with handling(STOP_SIGNALS, note):
        yield received


def _close(stream: BinaryIO) -> None:
    # Anything left to write is there because a write failed, which is reported already.
    with suppress(OSError):
        stream.close()


class _Recorder:
    """The file takes an older one's place only when the first events have come."""

    def __init__(self, path: str, problem: Problem, spec: SolverSpec, files: ExitStack) -> None:
        self._path, self._problem, self._spec, self._files = path, problem, spec, files
        self._state = SearchState(problem.cnf)
        self.writer: RecordingWriter | None = None

    @property
    def steps(self) -> int:
        return int(self._state.step)

    def follow(self, runner: Runner, megabytes: float, signals: list[int]) -> str:
        """Record until the run ends or must stop, and say which."""
        flushed = time.monotonic()
        while not signals:
            try:
                words = runner.recv_packed(timeout=0.05)
            except ReceiveFailed:
                return "satisfiable" if isinstance(runner.try_join(), Sat) else "unsatisfiable"
            if words is not None:
                self._add(words)
            if self.writer is None or self.writer.finished:
                continue
            if self.writer.size >= megabytes * 2**20:
                return f"it stopped at the size limit of {megabytes:g} MB (--max-size)"
            if time.monotonic() - flushed >= _FLUSH_SECONDS:
                self.writer.flush()
                flushed = time.monotonic()
                self._show_progress(f"{self.steps:,} steps, {self.writer.size / 2**20:,.1f} MB")
        return "it was interrupted"

    def _add(self, words: "array[int]") -> None:
        if self.writer is None:
            with whole_file(self._path) as draft:
                stream = open(os.dup(draft.fileno()), "wb")  # noqa: SIM115
                self._files.callback(_close, stream)
                writer = RecordingWriter(stream, self._problem, self._spec)
                writer.flush()
            self.writer = writer
        # Stored first: a replay then stops at an impossible event, and explains it.
        self.writer.add(words)
        self._state.apply(words)

    def end(self, reason: str) -> None:
        self._show_progress("")
        if self.writer is not None:
            self.writer.end(reason)

    def _show_progress(self, text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)
