"""`viska-sat`: finds the command, imports it alone, and turns failures into messages."""

from __future__ import annotations

import argparse
import codecs
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from viska_sat.cli.solver_options import normalised
from viska_sat.errors import ViskaError
from viska_sat.systems.terminal import arguments, prepare_output, reader_has_gone

COMMANDS = {
    "view": "watch a solver in the window (the default)",
    "solve": "solve a formula, with SAT Competition output",
    "profile": "say which part of a formula the conflicts went to",
    "trace": "print each step of a solve, or explain it",
    "check": "mark a run or a model that was worked by hand",
    "record": "save a run, to replay or share",
    "export": "save a view of a run as a picture or a table",
    "generate": "write a puzzle as DIMACS",
    "bench": "time solvers on many formulas",
    "serve": "run solvers for other machines",
    "editor": "open the project in the Godot editor",
    "doctor": "check the installation",
}

_PLAIN_SYMBOLS = str.maketrans(
    dict(zip("₀₁₂₃₄₅₆₇₈₉¬∨∧·×−–—‘’“”", "0123456789~|&-x---''\"\"", strict=True))
    | {"…": "...", "→": "->", "↔": "<->"}
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ViskaError(f"{message} (see `{self.prog} --help`)")


def _formatter(prog: str) -> argparse.HelpFormatter:
    # With no width given, argparse imports shutil and its three compressors at every start.
    return argparse.RawDescriptionHelpFormatter(prog, max_help_position=32, width=100)


def main(argv: Sequence[str] | None = None) -> int:
    if sys.stdout is None:  # It was closed, as by `>&-`.
        sys.stdout = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115
    _prepare_streams()
    try:
        try:
            return _dispatch(list(arguments() if argv is None else argv))
        finally:
            sys.stdout.flush()
    except ViskaError as error:
        message = str(error)
    except MemoryError:
        message = "out of memory"
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        _drop_output()
        if reader_has_gone(error):
            return 141
        message = f"{error.filename}: " if error.filename else ""
        message += error.strerror or str(error)
    print(f"error: {message}", file=sys.stderr)
    return 1


def _dispatch(words: list[str]) -> int:
    if words[:1] == ["help"]:
        words = [*words[1:2], "--help"]
    first = words[0] if words else ""
    if first in ("-h", "--help"):
        print(_overview())
        return 0
    if first in ("-V", "--version"):
        from importlib.metadata import version

        print("viska-sat", version("viska-sat"))
        return 0
    if first.isalpha() and first not in COMMANDS and not os.path.exists(first):
        from difflib import get_close_matches

        for guess in get_close_matches(first, COMMANDS, 1, 0.7):
            raise ViskaError(f"{first!r} is neither a command nor a file; did you mean {guess}?")
    name = words.pop(0) if first in COMMANDS else "view"
    command = __import__(f"viska_sat.cli.{name}", fromlist=["run"])
    summary = COMMANDS[name]
    parser = _Parser(
        prog=f"viska-sat {name}",
        description=f"{summary[0].upper()}{summary[1:]}.",
        formatter_class=_formatter,
    )
    parser.set_defaults(command=name)
    command.configure(parser)
    return int(command.run(parser.parse_args(normalised(words))))


def _overview() -> str:
    return "\n".join(
        [
            "usage: viska-sat [COMMAND] [FILE] [OPTIONS]",
            "",
            "See a SAT solver think. FILE is DIMACS or typed logic; - is standard input.",
            "",
            *(f"  {name:<10}{summary}" for name, summary in COMMANDS.items()),
            "",
            "`viska-sat COMMAND --help` lists a command's options.",
        ]
    )


def _prepare_streams() -> None:
    """Where the terminal cannot encode ¬x₁, write ~x1."""
    codecs.register_error("viska-plain", _plain)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            prepare_output(stream)
            stream.reconfigure(errors="viska-plain")


def _plain(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_PLAIN_SYMBOLS)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def _drop_output() -> None:
    """Keep Python from failing again when it flushes standard output at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
