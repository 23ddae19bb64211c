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
from viska_sat.views.boards.marks import (
    DECIDED,
    DECIDED_OUT,
    IMPLIED,
    IMPLIED_OUT,
    Marks,
    own_blamed,
)
from viska_sat.views.boards.sudoku import SudokuPainter
from viska_sat.views.footer import undo_wordings
from viska_sat.views.glossary import GLOSSARY
from viska_sat.views.view import Moment, View

_MARGIN = 14
_KEY_WIDTH = 140
_KEY_PITCH = 32
_NARROWEST_WITH_KEY, _LOWEST_WITH_KEY = 480, 190

_MEANINGS = {
    "decided": GLOSSARY["decision"],
    "implied": GLOSSARY["propagation"],
    "given": "A digit of the puzzle itself: a clause of one literal.",
    "candidates": "The digits that an open cell may still hold, or a dot for each.",
    "ruled out": "Its variable is false: nothing can stand here.",
    "this step": "What this step has set. An arrow comes from what ruled it out.",
    "conflict": GLOSSARY["conflict"],
    "in the clause": "A literal of the clause that the conflict's analysis has reached.",
    "taken back": "This step has undone it.",
    "to blame": "These parts of the puzzle are enough to leave it without a solution.",
}
_KEY_IN_WORDS = "Square: decided. Round: implied. Red: at fault. Dashed: taken back."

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
        is_wide = picture.width >= min(_NARROWEST_WITH_KEY, picture.height + _KEY_WIDTH)
        has_key = is_wide and picture.height >= _LOWEST_WITH_KEY
        if self._painter is None or self._painted != (puzzle, picture.width, picture.height):
            margin = _MARGIN if picture.height > 320 else 4
            width = picture.width - 2 * margin - _KEY_WIDTH * has_key
            height = picture.height - 2 * margin
            self._painter = _painter(puzzle, Area(margin, margin, max(1, width), max(1, height)))
            self._painted = (puzzle, picture.width, picture.height)
        painter, self._marks = self._painter, Marks(moment)
        painter.draw(picture, self._marks)
        if has_key:
            left = painter.extent.x + painter.extent.width + 40
            words = _key_words(puzzle, moment)
            painter.stamp(picture, _draw_key, puzzle, words, left, picture.height)
            for word, y in zip(words, _key_rows(len(words), picture.height), strict=True):
                picture.explain(left - 12, y - 11, _KEY_WIDTH - 20, 22, _MEANINGS[word])
        else:
            picture.explain(0, 0, picture.width, picture.height, _KEY_IN_WORDS)
        if moment.state.overview:
            picture.note = "too fast to follow: pause to see the board"
        elif moment.blamed:
            picture.note = f"{painter.culprits(own_blamed(moment))} to blame · {picture.note}"
        elif undone := undo_wordings(moment):
            picture.note = f"{undone[-1]} · {picture.note}"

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


def _key_words(puzzle: Puzzle, moment: Moment) -> tuple[str, ...]:
    own = ("given", "candidates") if isinstance(puzzle, Sudoku) else ("ruled out",)
    marks = ("this step", "conflict", *("in the clause",) * moment.analyses, "taken back")
    return ("decided", "implied", *own, *(("to blame",) if moment.blamed else marks))


def _key_rows(count: int, height: float) -> list[float]:
    pitch = min(_KEY_PITCH, height / count)
    return [height / 2 + (row - (count - 1) / 2) * pitch for row in range(count)]


def _draw_key(
    picture: Picture, puzzle: Puzzle, words: tuple[str, ...], x: float, height: float
) -> None:
    for word, y in zip(words, _key_rows(len(words), height), strict=True):
        place = Place(x, y, 22)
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
        case "in the clause":
            drawing.draw_analysed(picture, place)
        case "to blame":
            drawing.draw_blamed(picture, place)
        case "taken back":
            drawing.draw_undone(picture, place)
