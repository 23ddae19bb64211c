"""What a command takes, together with all that it starts."""

import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from viska_sat.systems.processes import OWN_GROUP

_POLL_SECONDS = 0.02


class Timing(NamedTuple):
    code: int
    wall_seconds: float
    cpu_seconds: float
    peak_bytes: int


def timed(
    command: list[str], output: Path, errors: Path, limit: float, stop: threading.Event
) -> Timing | None:
    """Run it until it ends or `limit` seconds have passed; None if `stop` was set meanwhile.

    Nothing that it starts outlives this call, or this process.
    """
    timing = _timed(command, output, errors, limit, stop)
    return None if stop.is_set() else timing


if sys.platform == "win32":

    def _timed(
        command: list[str], output: Path, errors: Path, limit: float, stop: threading.Event
    ) -> Timing | None:
        from viska_sat.systems.windows import CREATE_SUSPENDED, resumed_in_job

        start = time.perf_counter()
        with output.open("wb") as printed, errors.open("wb") as complained:
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=printed,
                stderr=complained,
                creationflags=OWN_GROUP["creationflags"] | CREATE_SUSPENDED,
            )
        try:
            with resumed_in_job(process.pid) as usage:
                wall = 0.0
                while process.returncode is None and wall < limit and not stop.is_set():
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(min(_POLL_SECONDS, limit - wall))
                    wall = time.perf_counter() - start
                cpu, peak = usage()
        finally:
            process.kill()
            process.wait()
        return Timing(process.returncode, wall, cpu, peak)

else:

    def _timed(
        command: list[str], output: Path, errors: Path, limit: float, stop: threading.Event
    ) -> Timing | None:
        script = Path(__file__).with_name("stopwatch.py")
        with subprocess.Popen(
            [sys.executable, "-I", "-S", script, str(limit), output, errors, *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            **OWN_GROUP,
        ) as stopwatch:
            assert stopwatch.stdin and stopwatch.stdout
            while stopwatch.poll() is None and not stop.wait(_POLL_SECONDS):
                pass
            stopwatch.stdin.close()
            report = stopwatch.stdout.read().split()
        if len(report) != 4:
            return None
        return Timing(int(report[0]), float(report[1]), float(report[2]), int(report[3]))
