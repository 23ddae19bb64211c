"""Reading a formula: DIMACS or typed logic, from a file, a string or packed arrays."""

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
from viska_sat.formula.source import CHUNK, Source, decoded, in_pieces

if TYPE_CHECKING:
    from viska_sat.formula.puzzles.files import PuzzleFile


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
    """
    Reading(strict, prove, encoding, cardinality, number, colours).check()
    name = os.fspath(path)
    if name == "-":
        if sys.stdin is None:
            raise FormulaError("standard input is closed")
        return _from_source(Source(sys.stdin.buffer, "standard input", 0, progress), strict, names)
    try:
        stream = open(name, "rb")  # noqa: SIM115
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise FormulaError(f"cannot read {printable(name)}: {cause}") from None
    with stream:
        size = os.fstat(stream.fileno()).st_size
        title = printable(os.path.basename(name))
        return _from_source(Source(stream, title, size, progress), strict, names)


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
    """Read DIMACS or typed logic from a string."""
    Reading(strict, prove, encoding, cardinality, number, colours).check()
    data = text.removeprefix("\ufeff").encode(errors="replace")
    chunks = (data[at : at + CHUNK] for at in range(0, len(data), CHUNK))
    return _from_pieces(in_pieces(chunks), title, strict, names=True)


def puzzle_file(path: str) -> PuzzleFile | None:
    """The Sudoku or graph in a file. None for any other file, and for one that cannot be read."""
    from viska_sat.formula.puzzles.files import puzzle_in

    try:
        with open(path, "rb") as stream:
            return puzzle_in(decoded(next(Source(stream, path, 0, None).pieces(), b"")))
    except (OSError, ValueError):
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


def _from_source(source: Source, strict: bool, names: bool) -> Problem:
    title = source.title
    try:
        return _from_pieces(source.pieces(), title, strict, names)
    except FormulaError as error:
        if error.line:
            source.check_archive()
        raise
    except MemoryError:
        raise FormulaError(f"{title} does not fit in memory") from None


def _from_pieces(pieces: Iterator[bytes], title: str, strict: bool, names: bool) -> Problem:
    head = next(pieces, b"")
    if not head.startswith(b"p cnf ") and b"\np cnf " not in head:
        from viska_sat.formula.logic.detection import looks_like_logic

        head += next(pieces, b"")
        if looks_like_logic(decoded(head)):
            return _logic(chain([head], pieces), title)
    return read_dimacs(chain([head], pieces), title, strict=strict, names=names)


def _logic(pieces: Iterator[bytes], title: str) -> Problem:
    from viska_sat.formula.logic.parsing import MAX_CHARACTERS, parse_logic

    text = bytearray()
    for piece in pieces:
        text += piece
        if len(text) > 4 * MAX_CHARACTERS:
            break  # Enough for the parser to refuse it.
    try:
        return parse_logic(decoded(bytes(text)), title)
    except FormulaError:
        from viska_sat.formula.diagnosis import other_format

        if other := other_format(decoded(bytes(text[:1000])).lstrip()):
            raise FormulaError(f"{title}: {other}", 1, 1) from None
        raise
