"""Sudoku: a variable for each digit in each cell."""

from itertools import product

from viska_sat.formula.puzzles.grids import BOXES, SYMBOLS, read_grid
from viska_sat.formula.puzzles.puzzle import Clauses, Puzzle, at_most_one, counted

__all__ = ["SYMBOLS", "Sudoku"]


class Sudoku(Puzzle):
    """Rows, columns and digits count from 0 here."""

    def __init__(self, grid: str) -> None:
        self._grid, _, self.warnings = read_grid(grid)
        self.box_height, self.box_width = BOXES[len(self._grid)]
        self.size = self.box_height * self.box_width
        self.num_vars = self.size**3
        #: The given digit, by cell.
        self.givens = {
            cell: SYMBOLS.index(symbol) for cell, symbol in enumerate(self._grid) if symbol != "."
        }
        self.title = f"Sudoku {self.size}×{self.size}, {counted(len(self.givens), 'given')}"

    def arguments(self) -> str:
        return self._grid

    def place(self, literal: int) -> tuple[int, int, int]:
        """The row, column and digit."""
        cell, digit = divmod(abs(literal) - 1, self.size)
        return *divmod(cell, self.size), digit

    def name(self, variable: int) -> str:
        row, column, digit = self.place(variable)
        return f"r{row + 1}c{column + 1}={SYMBOLS[digit]}"

    def statement(self, literal: int) -> str:
        verb = "is" if literal > 0 else "is not"
        return f"{self._cell(literal)} {verb} {self._symbol(literal)}"

    def constraint(self, first: int, last: int) -> tuple[str, str]:
        if first == last:
            return "givens", "as in the puzzle"
        if self.place(first)[2] != self.place(last)[2]:
            return self._cell(first), "exactly one digit"
        return self._house(first, last), "each digit once"

    def _box(self, row: int, column: int) -> int:
        return row // self.box_height * self.box_height + column // self.box_width

    def _clauses(self) -> Clauses:
        size = self.size
        cells = [range(cell * size + 1, (cell + 1) * size + 1) for cell in range(size * size)]
        houses: list[list[int]] = [[] for _ in range(3 * size)]
        for cell, (row, column) in enumerate(product(range(size), repeat=2)):
            for house in (row, size + column, 2 * size + self._box(row, column)):
                houses[house].append(cell)
        places = [
            [cells[cell][digit] for cell in house] for house in houses for digit in range(size)
        ]
        groups = [*cells, *places]
        yield from ([cells[cell][digit]] for cell, digit in self.givens.items())
        # Two cells can share both a box and a line, and need their clause only once.
        yield from dict.fromkeys(pair for group in groups for pair in at_most_one(group))
        yield from groups

    def _cell(self, literal: int) -> str:
        row, column, _ = self.place(literal)
        return f"row {row + 1}, column {column + 1}"

    def _symbol(self, literal: int) -> str:
        return SYMBOLS[self.place(literal)[2]]

    def _house(self, first: int, second: int) -> str:
        (row, column, _), (other_row, other_column, _) = self.place(first), self.place(second)
        if row == other_row:
            return f"row {row + 1}"
        if column == other_column:
            return f"column {column + 1}"
        return f"box {self._box(row, column) + 1}"

    def _demand(self, variables: list[int], broken: bool) -> str:
        first, last = variables[0], variables[-1]
        symbol = self._symbol(first)
        if first == last:
            lost = f"the given {symbol} in {self._cell(first)} is ruled out"
            return lost if broken else "the puzzle gives it"
        other = "" if broken else "other "
        if symbol != self._symbol(last):
            return f"no {other}digit fits in {self._cell(first)}"
        return f"{self._house(first, last)} has no {other}place for {_a(symbol)}"

    def _exclusion(self, taken: int, other: int, broken: bool) -> str:
        symbol = self._symbol(taken)
        if symbol != self._symbol(other):
            if broken:
                return f"{self._cell(taken)} holds both {symbol} and {self._symbol(other)}"
            return f"that cell already holds {_a(symbol)}"
        house = self._house(taken, other)
        return f"{house} has two {symbol}s" if broken else f"{house} already has {_a(symbol)}"


def _a(symbol: str) -> str:
    return f"an {symbol}" if symbol in "8AEF" else f"a {symbol}"
