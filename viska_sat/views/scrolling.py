"""A view that is a long list, of which only the rows in sight are ever made."""

from viska_sat.drawing.lettering import count_of, shortened
from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Picture
from viska_sat.views.view import View

#: The height of the line that counts what is out of sight.
HIDDEN_LINE = 14


def draw_hidden(picture: Picture, y: float, above: int, below: int, noun: str) -> None:
    """Count what is scrolled away, in a line whose top is at `y`."""
    if above and below:
        words = f"{count_of(above, noun)} above, {below:,} below"
    else:
        words = f"{count_of(above or below, f'more {noun}')} {'above' if above else 'below'}"
    if above or below:
        picture.explain(0, y, picture.width, HIDDEN_LINE, f"{words}. Scroll to see them.")
        if above and below and picture.width < 260:
            words = count_of(above + below, f"more {noun}")
        words = shortened(words, 11, picture.width - 24)
        picture.text(16, y + HIDDEN_LINE / 2 - 1, words, Ink.MUTED, 11)


class ListView(View):
    """Keeps `first`, the index of the top row. Subclasses clamp it as they draw."""

    ROWS_PER_NOTCH = 3
    _BAR_REACH = 18

    def __init__(self) -> None:
        self.first = 0
        self.total = 0
        self.size = (1.0, 1.0)
        self._scrolled = False
        self._step = -1

    def follows(self, step: int) -> bool:
        """Whether to keep up with the run: the user's scrolling lasts until the next step."""
        if step != self._step:
            self._step, self._scrolled = step, False
        return not self._scrolled

    def scroll_to(self, row: int) -> None:
        self.first, self._scrolled = max(0, min(row, self.total - 1)), True

    def wheel(self, x: float, y: float, notches: float) -> None:
        rows = max(1, round(abs(notches) * self.ROWS_PER_NOTCH))
        self.scroll_to(self.first - rows if notches > 0 else self.first + rows)

    def drag(self, x: float, y: float, dx: float, dy: float) -> None:
        width, height = self.size
        if x >= width - self._BAR_REACH:
            self.scroll_to(round(y / height * self.total))

    def fit(self) -> None:
        self._scrolled = False
