"""The Sudoku grid. An open cell shows its candidates, each digit always in the same corner."""

from itertools import accumulate

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture
from viska_sat.formula.puzzles.sudoku import SYMBOLS, Sudoku
from viska_sat.views.boards import drawing
from viska_sat.views.boards.drawing import Area, Place
from viska_sat.views.boards.grids import GridPainter
from viska_sat.views.boards.marks import (
    DECIDED,
    DECIDED_OUT,
    IMPLIED,
    IMPLIED_OUT,
    OPEN,
    PLACED,
    Marks,
    sole_placed,
)

# Text is dear to draw, so the cells with the most candidates show them as dots.
_MOST_TEXTS = 210
_SMALLEST_TEXT = 9


class SudokuPainter(GridPainter):
    def __init__(self, puzzle: Sudoku, area: Area) -> None:
        super().__init__(area, puzzle.size, puzzle.size)
        self._puzzle = puzzle
        self._pitch = self.side * 0.9 / puzzle.box_width
        self._small_text = min(20, round(self._pitch * 0.76))
        self._large_text = max(round(self.side * 0.52), min(11, self.side - 3))

    def place(self, variable: int) -> Place:
        return self.square(*self._puzzle.place(variable)[:2])

    def variable_at(self, x: float, y: float, marks: Marks) -> int:
        square = self.square_at(x, y)
        if square is None:
            return 0
        cell = square[0] * self.columns + square[1]
        digit = self._sole_digit(cell, self._values(cell, marks))
        if digit < 0:
            places = [self._candidate(cell, digit) for digit in range(self.rows)]
            digit = places.index(min(places, key=lambda at: abs(at.x - x) + abs(at.y - y)))
        return cell * self.rows + digit + 1

    def draw(self, picture: Picture, marks: Marks) -> None:
        size = self.rows
        self.stamp(picture, self._ground)
        for variable in self._blamed_givens(marks.blamed):
            drawing.draw_blamed(picture, self.place(variable))
        open_cells = []
        for cell in range(size * size):
            values = self._values(cell, marks)
            digit = self._sole_digit(cell, values)
            if digit >= 0:
                self.stamp(picture, self._filled, cell, digit, values[digit])
            else:
                open_cells.append((size - values.count(IMPLIED_OUT), cell, values))
        filled = size * size - len(open_cells)
        most = self._most_written([count for count, _, _ in open_cells], _MOST_TEXTS - filled)
        for count, cell, values in open_cells:
            self.stamp(picture, self._candidates, cell, values, count <= most)
        for variable in dict.fromkeys([marks.latest, *sorted(marks.selected)[: size + 1]]):
            if variable:
                self._single_out(picture, variable, marks, most)
        self.draw_marks(picture, marks)
        picture.note = f"{filled} of {size * size} cells filled"
        if self._large_text < _SMALLEST_TEXT:
            picture.note += " · no room for the digits"

    def culprits(self, blamed: frozenset[int]) -> str:
        return count_of(len(self._blamed_givens(blamed)), "given")

    def _blamed_givens(self, blamed: frozenset[int]) -> list[int]:
        """Their variables. The givens are the first clauses."""
        givens = range(len(self._puzzle.givens))
        return [self._puzzle.cnf.signed_clause(given)[0] for given in givens if given in blamed]

    def _values(self, cell: int, marks: Marks) -> bytes:
        return marks.values[cell * self.rows + 1 : (cell + 1) * self.rows + 1]

    def _sole_digit(self, cell: int, values: bytes) -> int:
        """The digit that fills a cell, or -1."""
        if IMPLIED in values or DECIDED in values:
            return sole_placed(values)
        return self._puzzle.givens.get(cell, -1)

    def _most_written(self, counts: list[int], budget: int) -> int:
        """The largest number of candidates that cells can afford to show as digits."""
        if self._small_text < _SMALLEST_TEXT:
            return 0
        costs = accumulate(count * counts.count(count) for count in range(1, self.rows + 1))
        return sum(cost <= budget for cost in costs)

    def _candidate(self, cell: int, digit: int) -> Place:
        x, y, _ = self.square(*divmod(cell, self.columns))
        height, width = self._puzzle.box_height, self._puzzle.box_width
        down, across = divmod(digit, width)
        pitch = self._pitch
        return Place(
            x + (across - (width - 1) / 2) * pitch, y + (down - (height - 1) / 2) * pitch, pitch
        )

    def _ground(self, picture: Picture) -> None:
        left, top, side, whole = self.left, self.top, self.side, self.side * self.rows
        picture.box(left, top, whole, whole, Ink.WELL)
        for cell in self._puzzle.givens:
            row, column = divmod(cell, self.columns)
            picture.box(left + column * side, top + row * side, side, side, Ink.RAISED)
        for ink, width, down, across in (
            (Ink.BORDER, 1, 1, 1),
            (Ink.FALSE, 2, self._puzzle.box_height, self._puzzle.box_width),
        ):
            for y in range(top + down * side, top + whole, down * side):
                picture.box(left, y - 1, whole, width, ink)
            for x in range(left + across * side, left + whole, across * side):
                picture.box(x - 1, top, width, whole, ink)
        picture.box(left - 2, top - 2, whole + 3, whole + 3, Ink.NONE, 4, Ink.FALSE, 2)
        self.draw_headers(picture)

    def _filled(self, picture: Picture, cell: int, digit: int, value: int) -> None:
        x, y, side = self.square(*divmod(cell, self.columns))
        if self._puzzle.givens.get(cell) == digit and value != DECIDED:
            ink = Ink.TEXT if value == IMPLIED else Ink.MUTED
        else:
            ink = Ink.ON_FILL
            drawing.draw_token(picture, Place(x, y, side * 0.78), value)
        if (size := self._large_text) >= _SMALLEST_TEXT:
            picture.text(x, y, SYMBOLS[digit], ink, size, CENTRE, bold=ink != Ink.ON_FILL)

    def _candidates(self, picture: Picture, cell: int, values: bytes, written: bool) -> None:
        for digit, value in enumerate(values):
            if value == DECIDED_OUT:
                x, y, pitch = self._candidate(cell, digit)
                drawing.draw_ruled_out(picture, Place(x, y, pitch * 0.42), value)
            elif value == OPEN or value in PLACED:
                x, y, pitch = self._candidate(cell, digit)
                if value != OPEN:
                    drawing.draw_token(picture, Place(x, y, pitch * 0.94), value)
                if written:
                    ink = Ink.MUTED if value == OPEN else Ink.ON_FILL
                    picture.text(x, y, SYMBOLS[digit], ink, self._small_text, CENTRE)
                elif value == OPEN:
                    picture.disc(x, y, max(0.8, pitch / 11), Ink.FALSE)

    def _single_out(self, picture: Picture, variable: int, marks: Marks, most: int) -> None:
        """Show one candidate even if it is a dot or gone, in a cell that is still open."""
        cell, digit = divmod(variable - 1, self.rows)
        values = self._values(cell, marks)
        if values[digit] in (*PLACED, DECIDED_OUT) or self._sole_digit(cell, values) >= 0:
            return
        x, y, pitch = self._candidate(cell, digit)
        half = pitch / 2
        picture.disc(x, y, half, Ink.RAISED, Ink.TEXT if variable in marks.selected else Ink.NONE)
        written = values[digit] == OPEN and self.rows - values.count(IMPLIED_OUT) <= most
        if not written and self._small_text >= _SMALLEST_TEXT:
            picture.text(x, y, SYMBOLS[digit], Ink.TEXT, self._small_text, CENTRE)
        if values[digit] != OPEN:
            picture.line(x - half, y + half * 0.7, x + half, y - half * 0.7, Ink.TRUE, 1.5)
