"""Reading a formula in any notation, from a file, a string or packed arrays."""

from __future__ import annotations

import os
import sys
from array import array
from collections.abc import Callable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from viska_sat.formula.cnf import MAX_CLAUSES, MAX_LITERALS, MAX_VARIABLES, Cnf, FormulaError
from viska_sat.formula.comments import printable
from viska_sat.formula.dimacs import read_dimacs
from viska_sat.formula.packed import drop_repeats, is_well_formed
from viska_sat.formula.problem import Problem
from viska_sat.formula.reading import Reading
from viska_sat.formula.source import CHUNK, Source, decoded, in_pieces, joined

if TYPE_CHECKING:
    from viska_sat.formula.puzzles.files import PuzzleFile

ALL_NAMES = sys.maxsize


def load(
    path: str | os.PathLike[str],
    *,
    strict: bool = False,
    names: bool = True,
    progress: Callable[[float], None] | None = None,
    prove: bool = False,
    encoding: str = "tseitin",
    cardinality: str | None = None,
    number: int | None = None,
    colours: int | None = None,
) -> Problem:
    """Read a file, or standard input for "-". `strict` turns warnings into errors.

    `progress` hears the share read so far; an exception from it cancels the load.
    `names=False` passes over the comments of DIMACS, which is quicker if there are millions.
    The other keywords are the command line's options for typed logic and puzzles.
    """
    reading = Reading(strict, prove, encoding, cardinality, number, colours)
    return read_file(os.fspath(path), reading, ALL_NAMES if names else 0, progress)


def parse(
    text: str,
    title: str = "formula",
    *,
    strict: bool = False,
    prove: bool = False,
    encoding: str = "tseitin",
    cardinality: str | None = None,
    number: int | None = None,
    colours: int | None = None,
) -> Problem:
    """Read from a string what `load` reads from a file."""
    data = text.removeprefix("\ufeff").encode(errors="replace")
    chunks = (data[at : at + CHUNK] for at in range(0, len(data), CHUNK))
    reading = Reading(strict, prove, encoding, cardinality, number, colours)
    return _from_pieces(in_pieces(chunks), title, reading, ALL_NAMES)


def read_file(
    name: str, reading: Reading, most_names: int, progress: Callable[[float], None] | None = None
) -> Problem:
    if name == "-":
        if sys.stdin is None:
            raise FormulaError("standard input is closed")
        source = Source(sys.stdin.buffer, "standard input", 0, progress)
        return _from_source(source, reading, most_names)
    try:
        stream = open(name, "rb")  # noqa: SIM115
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise FormulaError(f"cannot read {printable(name)}: {cause}") from None
    with stream:
        size = os.fstat(stream.fileno()).st_size
        title = printable(os.path.basename(name))
        return _from_source(Source(stream, title, size, progress), reading, most_names)


def puzzle_file(path: str) -> PuzzleFile | None:
    """The Sudoku or graph in a file. None for any other file, and for one that cannot be read."""
    from viska_sat.formula.notations import Notation, notation_of
    from viska_sat.formula.puzzles.files import graph_file, sudoku_file

    # A pipe can be read only once.
    if not os.path.isfile(path):
        return None
    try:
        with open(path, "rb") as stream:
            pieces = Source(stream, path, 0, None).pieces()
            head = joined(pieces, CHUNK)
            notation = notation_of(decoded(head), path, Reading())
            if notation is Notation.SUDOKU:
                return sudoku_file(chain([head], pieces), None)
            if notation in (Notation.GRAPH, Notation.GRAPH_OR_CLAUSES):
                return graph_file(chain([head], pieces))
    except (OSError, ValueError):
        pass
    return None


def checked_cnf(literals: array[int], offsets: array[int], num_vars: int) -> Cnf:
    """Adopt arrays from a source that is not trusted. Repeated literals are dropped in place."""
    if type(num_vars) is not int or not 0 <= num_vars <= MAX_VARIABLES:
        raise FormulaError(
            f"the number of variables must be from 0 to the limit, {MAX_VARIABLES:,}"
        )
    if len(literals) > MAX_LITERALS or len(offsets) > MAX_CLAUSES + 1:
        raise FormulaError(
            f"past the limit of {MAX_CLAUSES:,} clauses or {MAX_LITERALS:,} literals"
        )
    if (literals.typecode, offsets.typecode) != ("i", "q") or not is_well_formed(
        literals, offsets, num_vars
    ):
        raise FormulaError(f"the packed clauses are no formula of {num_vars:,} variables")
    drop_repeats(literals, offsets, num_vars)
    return Cnf.from_packed(literals, offsets, num_vars)


def _from_source(source: Source, reading: Reading, most_names: int) -> Problem:
    title = source.title
    try:
        return _from_pieces(source.pieces(), title, reading, most_names)
    except FormulaError as error:
        if error.line:
            source.check_archive()
        raise
    except MemoryError:
        raise FormulaError(f"{title} does not fit in memory") from None


def _from_pieces(pieces: Iterator[bytes], title: str, reading: Reading, most_names: int) -> Problem:
    reading.check()
    head = next(pieces, b"")
    has_header = head.startswith(b"p cnf ") or b"\np cnf " in head
    if has_header and reading == Reading(reading.strict):
        return read_dimacs(
            chain([head], pieces), title, strict=reading.strict, most_names=most_names
        )
    from viska_sat.formula.notations import read_any

    head += next(pieces, b"")
    return read_any(head, pieces, title, reading, most_names)
