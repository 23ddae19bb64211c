"""A file that holds a Sudoku or a graph, as the fields of its puzzle."""

from collections.abc import Iterator
from textwrap import fill
from typing import NamedTuple

from viska_sat.formula.puzzles.graphs import parse_graph
from viska_sat.formula.puzzles.grids import MAX_COLLECTION, SIDES, read_grid
from viska_sat.formula.puzzles.puzzle import MAX_CHARACTERS
from viska_sat.formula.source import decoded, joined


class PuzzleFile(NamedTuple):
    #: `sudoku` or `colouring`, and the fields that the file fills, for `catalogue.generate`.
    kind: str
    values: dict[str, str]
    warnings: tuple[str, ...] = ()
    #: How many puzzles the file holds.
    total: int = 1


def sudoku_file(pieces: Iterator[bytes], number: int | None) -> PuzzleFile:
    cells, total, warnings = read_grid(decoded(joined(pieces, 2 * MAX_COLLECTION)), number)
    return PuzzleFile("sudoku", {"grid": fill(cells, SIDES[len(cells)])}, warnings, total)


def graph_file(pieces: Iterator[bytes]) -> PuzzleFile:
    text = decoded(joined(pieces, 4 * MAX_CHARACTERS))
    return PuzzleFile("colouring", {"graph": text}, parse_graph(text).warnings)
