"""The command line and the standard streams, made to behave as they do under a POSIX shell."""

import errno
import io
import os
import sys
import time


def prepare_output(stream: io.TextIOWrapper) -> None:
    """On Windows, have a file or a pipe get UTF-8 and LF, and a console obey escape sequences."""
    if sys.platform == "win32":
        if stream.isatty():
            from viska_sat.systems.windows import allow_escape_sequences

            allow_escape_sequences(stream.fileno())
        else:
            stream.reconfigure(newline="\n")
            if not os.environ.get("PYTHONIOENCODING"):
                stream.reconfigure(encoding="utf-8")


def reader_has_gone(error: OSError) -> bool:
    """Whether a write failed because the other end of the pipe was closed."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def arguments() -> list[str]:
    """Ours. On Windows no shell has turned `*.cnf` into the files that it stands for."""
    words = sys.argv[1:]
    if sys.platform == "win32" and any(map(_is_pattern, words)):
        from glob import glob

        found = [
            sorted(glob(word.replace("[", "[[]"))) if _is_pattern(word) else [] for word in words
        ]
        return [name for word, names in zip(words, found, strict=True) for name in names or [word]]
    return words


def _is_pattern(word: str) -> bool:
    return ("*" in word or "?" in word) and not word.startswith("-")


def split_command(command: str) -> list[str]:
    """Its words, which may be quoted. On Windows a backslash parts folders, and escapes nothing."""
    import shlex

    reader = shlex.shlex(command, posix=True)
    reader.whitespace_split, reader.commenters = True, ""
    if sys.platform == "win32":
        reader.escape = ""
    return list(reader)


def wait_for_end_of_input() -> None:
    """Return once the pipe that is our standard input has been closed at its other end."""
    if sys.platform == "win32":
        from viska_sat.systems.windows import is_pipe_open

        # A read in progress would hang any library that looks at its input as it loads.
        while is_pipe_open(0):
            time.sleep(0.1)
    else:
        while os.read(0, 256):
            pass
