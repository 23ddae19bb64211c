"""Telling a Sudoku or a graph from a formula."""

from typing import NamedTuple

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.puzzles.graphs import parse_graph
from viska_sat.formula.puzzles.sudoku import Sudoku


class PuzzleFile(NamedTuple):
    #: `sudoku` or `colouring`, and the fields that the file fills, for `catalogue.generate`.
    kind: str
    values: dict[str, str]
    warnings: tuple[str, ...] = ()
    #: How many puzzles the file holds.
    total: int = 1


def puzzle_in(text: str) -> PuzzleFile | None:
    try:
        return PuzzleFile("sudoku", {"grid": Sudoku(text).arguments()})
    except FormulaError:
        pass
    try:
        return PuzzleFile("colouring", {"graph": text}, parse_graph(text).warnings)
    except FormulaError:
        return None
