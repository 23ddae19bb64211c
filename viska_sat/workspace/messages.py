"""What the window has to say beside the run: a notice, a hint, errors."""

from dataclasses import dataclass, field
from typing import NamedTuple

from viska_sat.drawing.palette import Ink


class Notice(NamedTuple):
    text: str
    ink: Ink = Ink.TRUE
    #: If it speaks of one step, it goes when the run leaves that.
    step: int | None = None
    #: In place of the word that goes with its ink.
    label: str = ""


@dataclass
class Messages:
    #: Stays until it is dismissed or another formula opens.
    notice: Notice | None = None
    #: What to watch for in an example.
    hint: str = ""
    #: The first screen points to the lessons.
    welcome: bool = False
    #: Those not yet passed on to the scene.
    errors: list[str] = field(default_factory=list)

    @property
    def last_error(self) -> str:
        return self.notice.text if self.notice and self.notice.ink is Ink.CONFLICT else ""
