"""Runs one command and prints what it took. It is started as a script, in a bare interpreter.

A process inherits its parent's peak memory, so the parent of a measured one has to be this small.
Arguments: the time limit, files for standard output and error, and the command. The command and
all that it started end at the limit, or when standard input closes because the bench has gone.
"""

import _thread
import os
import signal
import sys
import time

assert sys.platform != "win32"


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    limit, output, errors, *command = sys.argv[1:]
    start = time.perf_counter()
    child = os.fork()
    if child == 0:
        _become(command, output, errors)

    def end(*_: object) -> None:
        for kill in (os.killpg, os.kill):
            try:
                kill(child, signal.SIGKILL)
                return
            except OSError:
                pass  # It has no group yet, or it has gone.

    signal.signal(signal.SIGALRM, end)
    signal.signal(signal.SIGTERM, end)
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    _thread.start_new_thread(lambda: end(os.read(0, 1)), ())
    _, status, usage = os.wait4(child, 0)
    wall = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    end()
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(
        os.waitstatus_to_exitcode(status), wall, usage.ru_utime + usage.ru_stime, peak, flush=True
    )
    os._exit(0)


def _become(command: list[str], output: str, errors: str) -> None:
    try:
        os.setpgid(0, 0)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(os.open(output, os.O_WRONLY | os.O_CREAT), 1)
        os.dup2(os.open(errors, os.O_WRONLY | os.O_CREAT), 2)
        os.execvp(command[0], command)
    except OSError as error:
        os.write(2, os.fsencode(f"cannot run {command[0]}: {error.strerror}\n"))
    finally:
        os._exit(127)


if __name__ == "__main__":
    main()
