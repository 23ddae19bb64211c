"""Starting, awaiting and limiting other processes, and telling how they ended."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from typing import Any

from viska_sat.errors import ViskaError
from viska_sat.systems.stopping import LONGEST_WAIT

#: Options for `Popen`, with which Ctrl-C reaches only us.
OWN_GROUP: dict[str, Any]
if sys.platform == "win32":
    OWN_GROUP = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
else:
    OWN_GROUP = {"start_new_session": True}

_FIRST_WINDOWS_FAULT = 0x80000000
_WINDOWS_FAULTS = {
    0xC0000005: "access violation",
    0xC0000017: "out of memory",
    0xC000001D: "illegal instruction",
    0xC00000FD: "stack overflow",
    0xC0000135: "a DLL is missing",
    0xC000013A: "interrupted",
    0xC0000374: "heap corruption",
    0xC0000409: "aborted",
}


def wait_for(process: "subprocess.Popen[Any]") -> int:
    """As `process.wait()`, but Ctrl-C always gets through."""
    while True:
        with suppress(subprocess.TimeoutExpired):
            return process.wait(LONGEST_WAIT)


def has_crashed(code: int) -> bool:
    """Whether the system ended the process: by a signal, or on Windows with an NTSTATUS."""
    return not 0 <= code < _FIRST_WINDOWS_FAULT


def ending(code: int) -> str:
    """Such as `exit code 3`, `signal 9 (Killed)` or `status 0xC00000FD (stack overflow)`."""
    if not has_crashed(code):
        return f"exit code {code}"
    if code < 0:
        number, name = f"signal {-code}", signal.strsignal(-code)
    else:
        number, name = f"status 0x{code:08X}", _WINDOWS_FAULTS.get(code)
    return f"{number} ({name})" if name else number


def require_limits() -> None:
    """The functions below are the service's, and need more than Windows has."""
    if sys.platform == "win32":
        raise ViskaError(
            "the service does not run on Windows: start it on Linux or macOS, or in WSL, "
            "and reach it from here with --connect"
        )


def limit_this_process(memory_bytes: int, cpu_seconds: int) -> None:
    if sys.platform == "win32":
        return require_limits()
    import resource

    for which, soft, hard in (
        (resource.RLIMIT_CORE, 0, 0),
        (resource.RLIMIT_CPU, cpu_seconds, cpu_seconds + 5),
        (resource.RLIMIT_AS, memory_bytes, memory_bytes),
    ):
        ceiling = resource.getrlimit(which)[1]
        if ceiling != resource.RLIM_INFINITY:
            soft, hard = min(soft, ceiling), min(hard, ceiling)
        with suppress(ValueError):  # macOS does not take every limit
            resource.setrlimit(which, (soft, hard))


def inheriting(*descriptors: int) -> dict[str, Any]:
    """Options for `Popen`, with which the child has these open under the same numbers."""
    return {"pass_fds": descriptors}


def ran_out_of_time(code: int) -> bool:
    """Whether a process with this exit code met the time limit of `limit_this_process`."""
    return sys.platform != "win32" and code == -signal.SIGXCPU


def kill(process_id: int) -> None:
    """End it at once, if it is still there, without reaping it."""
    if sys.platform == "win32":
        return require_limits()
    with suppress(ProcessLookupError):
        os.kill(process_id, signal.SIGKILL)
