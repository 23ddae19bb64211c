"""The part of Windows' own interface that the standard library does not wrap."""

import ctypes
import errno
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import Structure, byref, c_int64, c_size_t, c_uint32, c_uint64, c_void_p, sizeof
from typing import Any, BinaryIO

assert sys.platform == "win32"

import msvcrt  # noqa: E402

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
for _maker in ("CreateFileW", "CreateJobObjectW", "OpenProcess", "OpenThread"):
    getattr(_kernel, _maker).restype = c_void_p

CREATE_SUSPENDED = 4
_GENERIC_WRITE, _SHARE_EVERYTHING, _CREATE_NEW, _NORMAL_FILE = 0x40000000, 7, 1, 0x80
_THREAD_TERMINATE, _PROCESS_ALL_ACCESS = 1, 0x1F0FFF
_ESCAPE_SEQUENCES = 4
_JOB_ACCOUNTING, _JOB_LIMITS, _KILL_ON_JOB_CLOSE = 1, 9, 0x2000
_TICKS_A_SECOND = 10**7


def _checked(result: Any) -> Any:
    if not result or result == c_void_p(-1).value:
        raise ctypes.WinError(ctypes.get_last_error())
    return result


@contextmanager
def _owned(handle: int | None) -> Iterator[c_void_p]:
    owned = c_void_p(_checked(handle))
    try:
        yield owned
    finally:
        _kernel.CloseHandle(owned)


def _handle_of(descriptor: int) -> c_void_p:
    return c_void_p(msvcrt.get_osfhandle(descriptor))


def create_movable(path: str) -> BinaryIO:
    if "\0" in path:
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
    handle = _kernel.CreateFileW(
        path, _GENERIC_WRITE, _SHARE_EVERYTHING, None, _CREATE_NEW, _NORMAL_FILE, None
    )
    return open(msvcrt.open_osfhandle(_checked(handle), os.O_WRONLY | os.O_NOINHERIT), "wb")


def allow_escape_sequences(descriptor: int) -> None:
    console, mode = _handle_of(descriptor), c_uint32()
    if _kernel.GetConsoleMode(console, byref(mode)):
        _kernel.SetConsoleMode(console, mode.value | _ESCAPE_SEQUENCES)


def is_pipe_open(descriptor: int) -> bool:
    """Whether anyone can still write to it. This does not wait."""
    waiting = c_uint32()
    return bool(_kernel.PeekNamedPipe(_handle_of(descriptor), None, 0, None, byref(waiting), None))


def cancel_waiting(thread_id: int) -> None:
    """Make the read or write that the thread waits in fail."""
    with _owned(_kernel.OpenThread(_THREAD_TERMINATE, False, thread_id)) as thread:
        _kernel.CancelSynchronousIo(thread)


class _MemoryStatus(Structure):
    _fields_ = (("size", c_uint32), ("load", c_uint32), ("total", c_uint64), ("rest", c_uint64 * 6))


def physical_memory() -> int:
    status = _MemoryStatus(size=sizeof(_MemoryStatus))
    _checked(_kernel.GlobalMemoryStatusEx(byref(status)))
    return int(status.total)


class _BasicLimits(Structure):
    _fields_ = (
        ("time_limits", c_int64 * 2),
        ("flags", c_uint32),
        ("working_set_limits", c_size_t * 2),
        ("process_limit", c_uint32),
        ("affinity", c_size_t),
        ("priorities", c_uint32 * 2),
    )


class _Limits(Structure):
    _fields_ = (
        ("basic", _BasicLimits),
        ("transfers", c_uint64 * 6),
        ("memory_limits", c_size_t * 2),
        ("peak_of_a_process", c_size_t),
        ("peak_of_all", c_size_t),
    )


class _Accounting(Structure):
    _fields_ = (("user", c_int64), ("kernel", c_int64), ("rest", c_int64 * 4))


@contextmanager
def resumed_in_job(process_id: int) -> Iterator[Callable[[], tuple[float, int]]]:
    """Let a suspended process run. It and all that it starts end with the block, or with us.

    Yields a function that tells their processor seconds, and the most bytes that one committed.
    """
    with (
        _owned(_kernel.CreateJobObjectW(None, None)) as job,
        _owned(_kernel.OpenProcess(_PROCESS_ALL_ACCESS, False, process_id)) as process,
    ):
        limits, account = _Limits(_BasicLimits(flags=_KILL_ON_JOB_CLOSE)), _Accounting()
        _checked(_kernel.SetInformationJobObject(job, _JOB_LIMITS, byref(limits), sizeof(limits)))
        _checked(_kernel.AssignProcessToJobObject(job, process))
        ctypes.WinDLL("ntdll").NtResumeProcess(process)

        def usage() -> tuple[float, int]:
            for kind, into in ((_JOB_ACCOUNTING, account), (_JOB_LIMITS, limits)):
                _checked(
                    _kernel.QueryInformationJobObject(job, kind, byref(into), sizeof(into), None)
                )
            return (account.user + account.kernel) / _TICKS_A_SECOND, limits.peak_of_a_process

        try:
            yield usage
        finally:
            _kernel.TerminateJobObject(job, 1)
