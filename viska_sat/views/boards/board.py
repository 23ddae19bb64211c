"""The Board tab: the puzzle's own picture, with a key to its signs."""

from viska_sat.drawing.lettering import draw_notice
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import CENTRE, Picture, Target
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.formula.puzzles.colouring import Colouring
from viska_sat.formula.puzzles.pigeons import Pigeons
from viska_sat.formula.puzzles.puzzle import Puzzle
from viska_sat.formula.puzzles.queens import Queens
from viska_sat.formula.puzzles.sudoku import Sudoku
from viska_sat.views.boards import drawing
from viska_sat.views.boards.colouring import ColouringPainter
from viska_sat.views.boards.drawing import Area, Painter, Place
from viska_sat.views.boards.grids import PigeonsPainter, QueensPainter
from viska_sat.views.boards.marks import DECIDED, DECIDED_OUT, IMPLIED, IMPLIED_OUT, Marks
from viska_sat.views.boards.sudoku import SudokuPainter
from viska_sat.views.view import Moment, View

_MARGIN = 14
_KEY_WIDTH = 140
_KEY_PITCH = 32
_NARROWEST_WITH_KEY = 480

_NO_PUZZLE = "This formula is no puzzle. Generate a Sudoku, queens, pigeons or a graph to colour."
_NOT_THIS_PUZZLE = (
    "The clauses do not match the file's puzzle line, or that line is damaged or from a newer "
    "version, so there is no board to draw."
)


class BoardView(View):
    def __init__(self) -> None:
        self._painter: Painter | None = None
        self._painted: tuple[Puzzle, float, float] | None = None
        self._marks: Marks | None = None

    def draw(self, moment: Moment, picture: Picture) -> None:
        self._marks = None
        puzzle = puzzle_of(moment.problem)
        if puzzle is None:
            draw_notice(picture, _NOT_THIS_PUZZLE if moment.problem.puzzle else _NO_PUZZLE)
            return
        key_width = _KEY_WIDTH if picture.width >= _NARROWEST_WITH_KEY else 0
        if self._painter is None or self._painted != (puzzle, picture.width, picture.height):
            width, height = picture.width - 2 * _MARGIN - key_width, picture.height - 2 * _MARGIN
            self._painter = _painter(puzzle, Area(_MARGIN, _MARGIN, max(1, width), max(1, height)))
            self._painted = (puzzle, picture.width, picture.height)
        self._marks = Marks(moment)
        self._painter.draw(picture, self._marks)
        if key_width:
            left = self._painter.extent.x + self._painter.extent.width + 40
            self._painter.stamp(picture, _draw_key, puzzle, left, picture.height / 2)
        if moment.state.overview:
            picture.note = "too fast to follow: pause to see the board"

    def target_at(self, picture: Picture, x: float, y: float) -> Target | None:
        """Worked out from the board's geometry, which is cheaper than a spot for each variable."""
        if self._painter is None or self._marks is None:
            return None
        variable = self._painter.variable_at(x, y, self._marks)
        if not variable:
            return None
        is_false = self._marks.values[variable] in (DECIDED_OUT, IMPLIED_OUT)
        return ("literal", -variable if is_false else variable)


def _painter(puzzle: Puzzle, area: Area) -> Painter:
    if isinstance(puzzle, Sudoku):
        return SudokuPainter(puzzle, area)
    if isinstance(puzzle, Queens):
        return QueensPainter(puzzle, area)
    if isinstance(puzzle, Pigeons):
        return PigeonsPainter(puzzle, area)
    assert isinstance(puzzle, Colouring)
    return ColouringPainter(puzzle, area)


def _draw_key(picture: Picture, puzzle: Puzzle, x: float, middle: float) -> None:
    own = ["given", "candidates"] if isinstance(puzzle, Sudoku) else ["ruled out"]
    words = ["decided", "implied", *own, "this step", "conflict", "taken back"]
    for row, word in enumerate(words):
        place = Place(x, middle + (row - (len(words) - 1) / 2) * _KEY_PITCH, 22)
        # On a graph the ink is the node's colour, so only the shape tells how it came.
        _draw_sign(picture, word, place, Ink.MUTED if isinstance(puzzle, Colouring) else None)
        picture.text(x + 20, place.y, word, Ink.MUTED, 14)


def _draw_sign(picture: Picture, word: str, place: Place, token_ink: Ink | None) -> None:
    x, y, side = place
    match word:
        case "decided" | "implied":
            drawing.draw_token(picture, place, DECIDED if word == "decided" else IMPLIED, token_ink)
        case "given":
            picture.box(x - side / 2, y - side / 2, side, side, Ink.RAISED)
            picture.text(x, y, "1", Ink.TEXT, 14, CENTRE, bold=True)
        case "candidates":
            picture.text(x - 6, y - 5, "1", Ink.MUTED, 11, CENTRE)
            for dx, dy in ((6, -5), (-6, 7), (6, 7)):
                picture.disc(x + dx, y + dy, 1.7, Ink.FALSE)
        case "ruled out":
            drawing.draw_ruled_out(picture, Place(x, y, side / 2), IMPLIED_OUT)
        case "this step":
            drawing.draw_frame(picture, place, Ink.TRUE)
        case "conflict":
            drawing.draw_failed(picture, place)
        case "taken back":
            drawing.draw_undone(picture, place)
