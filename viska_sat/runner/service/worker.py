"""The process of one solve: messages in on standard input, and out on standard output.

It ends as soon as its input does, so it never outlives the listener.
"""

from __future__ import annotations

import os
import sys
import threading
from contextlib import suppress
from typing import NoReturn

from viska_sat.errors import ViskaError
from viska_sat.runner.checkpoints import Checkpoints
from viska_sat.runner.errors import RunFailed, SendFailed
from viska_sat.runner.service.lasting_shelf import LastingShelf
from viska_sat.runner.threaded import SolverRunner, share_checkpoints
from viska_sat.runner.wire.jobs import read_job
from viska_sat.runner.wire.messages import (
    Message,
    TooLarge,
    WrongVersion,
    control_of,
    encode,
    events_message,
    framed,
    read_framed,
)
from viska_sat.runner.wire.rows import BadMessage
from viska_sat.solvers.catalogue import SOLVERS, Job, check_spec
from viska_sat.systems.processes import limit_this_process

#: The exit code for lack of memory, when even a message may be too much to make.
OUT_OF_MEMORY = 3
#: The exit code after an `error` message.
REFUSED = 4
_QUEUED_WORDS = 2**16
_output_lock = threading.Lock()


def main(memory_mb: int, cpu_seconds: int, descriptor: int = -1, shelf_bytes: int = 0) -> NoReturn:
    """`descriptor` is of the file for checkpoints, if the client has asked for them."""
    limit_this_process(memory_mb << 20, cpu_seconds)
    try:
        _solve(descriptor, shelf_bytes)
    except BaseException as error:
        _end_with(error)
    os._exit(0)


def _solve(descriptor: int, shelf_bytes: int) -> None:
    problem, spec = read_job(_receive)
    if spec.solver not in SOLVERS:
        raise ViskaError(f"it has no solver {spec.solver!r:.60}, only {', '.join(SOLVERS)}")
    check_spec(spec, problem.cnf)
    job, runner = Job(problem.cnf, spec), SolverRunner(most_words=_QUEUED_WORDS)
    shelf, announced = None, None
    if descriptor >= 0 and runner.can_be_quiet(job):
        with suppress(OSError):
            shelf = LastingShelf(open(descriptor, "r+b", buffering=0), shelf_bytes, job)  # noqa: SIM115
            share_checkpoints(runner, Checkpoints(shelf))
    while (message := _receive()).name != "run":
        runner.send_control(control_of(message))
    try:
        threading.Thread(target=_pass_on_controls, args=(runner,), daemon=True).start()
        runner.start_solver(job)
    except RuntimeError as error:  # no room for a thread's stack
        raise MemoryError from error
    for words in runner.batches():
        if shelf is not None and shelf.checkpoints is not announced:
            announced = shelf.checkpoints
            _send(encode("checkpoints", conflicts=[each.conflicts for each in announced]))
        _send(events_message(words))
    runner.try_join()


def _pass_on_controls(runner: SolverRunner) -> None:
    try:
        while True:
            with suppress(SendFailed):
                runner.send_control(control_of(_receive()))
    except BaseException as error:
        _end_with(error)


def _receive() -> Message:
    while (message := read_framed(sys.stdin.buffer.read, 2**32)).name == "alive":
        pass
    return message


def _send(message: bytes) -> None:
    with _output_lock:
        sys.stdout.buffer.write(framed(message))
        sys.stdout.buffer.flush()


def _end_with(error: BaseException) -> NoReturn:
    if isinstance(error, MemoryError) or isinstance(error.__cause__, MemoryError):
        os._exit(OUT_OF_MEMORY)
    try:
        if isinstance(error, ViskaError):
            _send(encode("error", code=_code(error), message=str(error)[:2000]))
            os._exit(REFUSED)
        if not isinstance(error, EOFError | BrokenPipeError):
            sys.excepthook(type(error), error, error.__traceback__)
    finally:
        os._exit(1)


def _code(error: ViskaError) -> str:
    codes = {TooLarge: "size", WrongVersion: "version", BadMessage: "protocol", RunFailed: "crash"}
    return next((code for kind, code in codes.items() if isinstance(error, kind)), "job")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
