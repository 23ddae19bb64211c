"""Boards with one square for each variable: queens, and pigeons against holes."""

from abc import abstractmethod
from math import ceil

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, RIGHT, Picture
from viska_sat.formula.puzzles.pigeons import Pigeons
from viska_sat.formula.puzzles.puzzle import Puzzle
from viska_sat.formula.puzzles.queens import Queens
from viska_sat.views.boards import drawing
from viska_sat.views.boards.drawing import Area, Painter, Place
from viska_sat.views.boards.marks import DECIDED, IMPLIED, IMPLIED_OUT, OPEN, PLACED, Marks

_HEADER = 22
_LARGEST_SQUARE = 120
_SMALLEST_FIGURE = 16


class GridPainter(Painter):
    """Squares in rows and columns, numbered from 1 along two edges."""

    def __init__(self, area: Area, rows: int, columns: int, margin: float = _HEADER) -> None:
        super().__init__()
        self.rows, self.columns = rows, columns
        room = min((area.width - margin) / columns, (area.height - _HEADER) / rows)
        self.side = max(2, int(min(_LARGEST_SQUARE, room)))
        width, height = columns * self.side, rows * self.side
        self.left = round(area.x + (area.width + margin - width) / 2)
        self.top = round(area.y + (area.height + _HEADER - height) / 2)
        self.extent = Area(self.left - margin, self.top - _HEADER, width + margin, height + _HEADER)

    def square(self, row: int, column: int) -> Place:
        side = self.side
        return Place(self.left + (column + 0.5) * side, self.top + (row + 0.5) * side, side)

    def square_at(self, x: float, y: float) -> tuple[int, int] | None:
        row, column = int((y - self.top) // self.side), int((x - self.left) // self.side)
        return (row, column) if 0 <= row < self.rows and 0 <= column < self.columns else None

    def draw_headers(self, picture: Picture, row_word: str = "", column_word: str = "") -> None:
        every = ceil((16 if max(self.rows, self.columns) < 10 else 20) / self.side)
        for row in range(every - 1, self.rows, every):
            y = self.square(row, 0).y
            picture.text(self.left - 8, y, f"{row_word}{row + 1}", Ink.MUTED, 13, RIGHT)
        for column in range(every - 1, self.columns, every):
            x = self.square(0, column).x
            picture.text(x, self.top - 12, f"{column_word}{column + 1}", Ink.MUTED, 13, CENTRE)


class _PiecesPainter(GridPainter):
    """Each row wants one piece."""

    noun: str
    _puzzle: Puzzle

    @abstractmethod
    def _ground(self, picture: Picture) -> None: ...

    @abstractmethod
    def _piece(self, picture: Picture, place: Place, ground: Ink) -> None: ...

    def place(self, variable: int) -> Place:
        return self.square(*divmod(variable - 1, self.columns))

    def variable_at(self, x: float, y: float, marks: Marks) -> int:
        square = self.square_at(x, y)
        return square[0] * self.columns + square[1] + 1 if square else 0

    def draw(self, picture: Picture, marks: Marks) -> None:
        self.stamp(picture, self._ground)
        self.stamp(picture, self._blame, marks.blamed)
        placed = 0
        for row in range(self.rows):
            values = marks.values[row * self.columns + 1 : (row + 1) * self.columns + 1]
            placed += IMPLIED in values or DECIDED in values
            self.stamp(picture, self._row, row, values)
        self.draw_marks(picture, marks)
        picture.note = f"{placed} of {count_of(self.rows, self.noun)} placed"

    def culprits(self, blamed: frozenset[int]) -> str:
        return count_of(len(self._blamed_rows(blamed)), self.noun)

    def _blamed_rows(self, blamed: frozenset[int]) -> list[int]:
        clauses = map(self._puzzle.cnf.signed_clause, sorted(blamed))
        return [(clause[0] - 1) // self.columns for clause in clauses if clause[0] > 0]

    def _blame(self, picture: Picture, blamed: frozenset[int]) -> None:
        """The rows that cannot all have their piece."""
        for row in self._blamed_rows(blamed):
            top, width = self.top + row * self.side + 1, self.columns * self.side
            picture.box(self.left, top, width, self.side - 2, Ink.CONFLICT, 4, Ink.CONFLICT, 2, 0.2)

    def _row(self, picture: Picture, row: int, values: bytes) -> None:
        for column, value in enumerate(values):
            if value != OPEN:
                self.stamp(picture, self._square, row, column, value)

    def _square(self, picture: Picture, row: int, column: int, value: int) -> None:
        x, y, side = self.square(row, column)
        if value in PLACED:
            token = Place(x, y, side * 0.8)
            drawing.draw_token(picture, token, value)
            if side >= _SMALLEST_FIGURE:
                self._piece(picture, token, Ink.DECISION if value == DECIDED else Ink.TRUE)
        elif value == IMPLIED_OUT and side < _SMALLEST_FIGURE:
            picture.disc(x, y, max(0.5, side / 6), Ink.FALSE)
        else:
            drawing.draw_ruled_out(picture, Place(x, y, side / 4.5), value)


class QueensPainter(_PiecesPainter):
    noun = "queen"

    def __init__(self, puzzle: Queens, area: Area) -> None:
        super().__init__(area, puzzle.size, puzzle.size)
        self._puzzle = puzzle

    def _ground(self, picture: Picture) -> None:
        side, whole = self.side, self.side * self.rows
        picture.box(self.left - 2, self.top - 2, whole + 4, whole + 4, Ink.WELL, 3, Ink.BORDER, 2)
        for row in range(self.rows):
            for column in range(row % 2, self.columns, 2):
                picture.box(
                    self.left + column * side, self.top + row * side, side, side, Ink.RAISED
                )
        self.draw_headers(picture)

    def _piece(self, picture: Picture, place: Place, ground: Ink) -> None:
        drawing.draw_crown(picture, place, Ink.ON_FILL)


class PigeonsPainter(_PiecesPainter):
    noun = "pigeon"

    def __init__(self, puzzle: Pigeons, area: Area) -> None:
        super().__init__(area, puzzle.pigeons, puzzle.holes, margin=76)
        self._puzzle = puzzle

    def _ground(self, picture: Picture) -> None:
        side, gap = self.side, self.side / 16
        for column in range(self.columns):
            left, height = self.left + column * side + gap, self.rows * side
            picture.box(left, self.top, side - 2 * gap, height, Ink.WELL, side / 6, Ink.BORDER)
        for row in range(1, self.rows):
            y = self.top + row * side
            picture.line(self.left, y, self.left + self.columns * side, y, Ink.BORDER, alpha=0.6)
        self.draw_headers(picture, "pigeon ", "hole " if side >= 54 else "h" if side >= 28 else "")

    def _piece(self, picture: Picture, place: Place, ground: Ink) -> None:
        drawing.draw_bird(picture, place, Ink.ON_FILL, ground)
