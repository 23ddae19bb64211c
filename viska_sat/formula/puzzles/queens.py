"""N queens: a variable for each square."""

from collections import defaultdict

from viska_sat.formula.puzzles.puzzle import Clauses, Puzzle, at_most_one, counted, whole_number

MAX_SIZE = 64


class Queens(Puzzle):
    def __init__(self, size: str) -> None:
        self.size = whole_number(size, "the number of queens", 1, MAX_SIZE)
        self.num_vars = self.size**2
        self.title = counted(self.size, "queen")

    def arguments(self) -> str:
        return str(self.size)

    def place(self, literal: int) -> tuple[int, int]:
        """The row and column, from 0."""
        return divmod(abs(literal) - 1, self.size)

    def name(self, variable: int) -> str:
        row, column = self.place(variable)
        return f"r{row + 1}c{column + 1}"

    def statement(self, literal: int) -> str:
        return f"{self._square(literal)} has {'a' if literal > 0 else 'no'} queen"

    def _square(self, literal: int) -> str:
        row, column = self.place(literal)
        return f"row {row + 1}, column {column + 1}"

    def constraint(self, first: int, last: int) -> tuple[str, str]:
        (row, column), (other_row, other_column) = self.place(first), self.place(last)
        if row == other_row:
            return f"row {row + 1}", "exactly one queen"
        if column == other_column:
            return f"column {column + 1}", "at most one queen"
        if row - column == other_row - other_column:
            up, side = min(row, column), 1
        else:
            up, side = min(row, self.size - 1 - column), -1
        start = f"r{row - up + 1}c{column - side * up + 1}"
        return f"diagonal {'right' if side > 0 else 'left'} from {start}", "no two queens"

    def _clauses(self) -> Clauses:
        lines: dict[tuple[int, int], list[int]] = defaultdict(list)
        for variable in range(1, self.num_vars + 1):
            row, column = self.place(variable)
            for line in enumerate((row, column, row - column, row + column)):
                lines[line].append(variable)
        for line in sorted(lines):
            yield from at_most_one(lines[line])
        yield from (lines[0, row] for row in range(self.size))

    def _demand(self, variables: list[int], broken: bool) -> str:
        row = self.place(variables[0])[0] + 1
        return f"row {row} has no {'' if broken else 'other '}square left for its queen"

    def _exclusion(self, taken: int, other: int, broken: bool) -> str:
        (row, column), (other_row, other_column) = self.place(taken), self.place(other)
        if row == other_row or column == other_column:
            line = f"row {row + 1}" if row == other_row else f"column {column + 1}"
            return f"{line} has two queens" if broken else f"{line} already has a queen"
        if broken:
            return f"the queens of rows {row + 1} and {other_row + 1} share a diagonal"
        return f"the queen at {self._square(taken)} attacks it diagonally"
