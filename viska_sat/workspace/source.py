"""Where the open formula came from."""

from typing import NamedTuple


class Source(NamedTuple):
    #: Its file, if any, with that file's size and time when it was read.
    path: str = ""
    stamp: tuple[int, int] = (0, 0)
    #: Or else the text that was typed for it.
    text: str = ""
    #: A graph's file does not say how many colours it may take, so a number was assumed.
    assumed_colours: bool = False
    has_board: bool = False
    #: How many formulas have been opened, with this one.
    openings: int = 0
