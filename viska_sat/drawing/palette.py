"""The colours, by meaning. The window's theme and every export take them from here."""

from enum import IntEnum


class Ink(IntEnum):
    NONE = 0
    BACKGROUND = 1
    PANEL = 2
    WELL = 3
    RAISED = 4
    BORDER = 5
    TEXT = 6
    MUTED = 7
    ON_FILL = 8
    TRUE = 9
    FALSE = 10
    DECISION = 11
    CONFLICT = 12
    LEARNT = 13
    GOOD = 14
    #: The name of a false literal.
    DIM = 15


# Dark, then light.
_COLOURS = {
    Ink.NONE: ("#000000", "#000000"),
    Ink.BACKGROUND: ("#12151c", "#e4e8ef"),
    Ink.PANEL: ("#1a1f29", "#ffffff"),
    Ink.WELL: ("#151922", "#f4f6fa"),
    Ink.RAISED: ("#2a3140", "#e3e7ef"),
    Ink.BORDER: ("#343c4e", "#c6ccd9"),
    Ink.TEXT: ("#e6eaf2", "#1a1f29"),
    Ink.MUTED: ("#98a2b8", "#566076"),
    Ink.ON_FILL: ("#12151c", "#ffffff"),
    Ink.TRUE: ("#4fc3f7", "#0b78b3"),
    Ink.FALSE: ("#66708a", "#8a93a8"),
    Ink.DECISION: ("#ffc247", "#9e6300"),
    Ink.CONFLICT: ("#ff6b5e", "#cf3527"),
    Ink.LEARNT: ("#b89cff", "#7048d6"),
    Ink.GOOD: ("#6fdc9b", "#17834a"),
    Ink.DIM: ("#c5ccdb", "#3b4356"),
}


def colours(light: bool) -> list[str]:
    """A colour such as `#4fc3f7` for each `Ink`, in order."""
    return [_COLOURS[ink][light] for ink in Ink]
