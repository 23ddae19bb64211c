"""`viska-sat generate`: write a puzzle or a random formula as DIMACS."""

import argparse
import os
import sys
from typing import IO

from viska_sat.cli import exercise
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.comments import printable
from viska_sat.formula.puzzles.catalogue import KINDS, Field, generate
from viska_sat.formula.puzzles.grids import MAX_COLLECTION, read_grid
from viska_sat.formula.source import Source, decoded, joined
from viska_sat.formula.writing import dimacs_text


def configure(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", metavar="KIND", required=True)
    for name, kind in KINDS.items():
        usage = " ".join(field.name.upper() for field in kind.fields if not field.optional)
        command = kinds.add_parser(name, help=f"{kind.title}: {usage}", description=kind.title)
        for field in kind.fields:
            if field.optional:
                text = f"{field.help} (default: {field.default})"
                command.add_argument(
                    f"--{field.name}", default=field.default, metavar="N", help=text
                )
            else:
                source = "A file, or - for standard input" if field.form == "lines" else field.label
                source = f"The grid itself, or a{source[1:]}" if field.name == "grid" else source
                text = f"{source}. {field.help}"
                command.add_argument(field.name, metavar=field.name.upper(), help=text)
        command.add_argument("-o", "--output", metavar="OUT", help="default: standard output")
        if name == "sudoku":
            command.add_argument("--number", type=int, metavar="N", help="which of a collection")
        if name != "random":
            # So that one script can pass a seed to every kind.
            command.add_argument("--seed", help=argparse.SUPPRESS)
    summary = exercise.SUMMARY
    exercise.configure(kinds.add_parser("exercise", help=summary, description=summary))


def run(args: argparse.Namespace) -> int:
    if args.kind == "exercise":
        return exercise.run(args)
    values = {
        field.name: _text(field, getattr(args, field.name)) for field in KINDS[args.kind].fields
    }
    warnings: tuple[str, ...] = ()
    if args.kind == "sudoku":
        values["grid"], _, warnings = read_grid(values["grid"], args.number)
    problem = generate(args.kind, values)
    for warning in warnings + problem.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    text = f"c {problem.title.replace('×', 'x')}\n{dimacs_text(problem)}"
    if args.output in (None, "-"):
        sys.stdout.write(text)
    else:
        with whole_file(args.output) as stream:
            stream.write(text.encode())
    return 0


def _text(field: Field, argument: str) -> str:
    if field.form != "lines":
        return argument
    if argument == "-" and sys.stdin is not None:
        return _read(sys.stdin.buffer, "standard input")
    is_like_a_path = os.sep in argument or any(
        "g" < letter <= "z" and letter != "x" for letter in argument.lower()
    )
    if field.name == "grid" and not is_like_a_path and not os.path.isfile(argument):
        return argument
    try:
        with open(argument, "rb") as stream:
            return _read(stream, printable(argument))
    except OSError as error:
        hint = " (in a grid, write . for an empty cell)" if field.name == "grid" else ""
        raise ViskaError(f"cannot read {printable(argument)}: {error.strerror}{hint}") from None


def _read(stream: IO[bytes], title: str) -> str:
    return decoded(joined(Source(stream, title, 0, None).pieces(), 2 * MAX_COLLECTION))
