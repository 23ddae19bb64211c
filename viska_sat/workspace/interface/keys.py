"""The keys, and the help page that lists them beside the legend."""

from typing import NamedTuple

from viska_sat.drawing.palette import Ink
from viska_sat.drawing.picture import Form, Picture
from viska_sat.systems.keyboard import as_labelled
from viska_sat.views import chips


class Keys(NamedTuple):
    shown: str
    meaning: str
    #: Godot's name for each key, or the character typed, with its command.
    commands: dict[str, str]


KEYS = (
    Keys("Space, Enter", "Pause or resume; after the end, play again", {}),
    Keys("Right, Left", "One step on or back", {"Right": "step", "Left": "back"}),
    Keys(
        "Shift+Right, Left",
        "Next or previous conflict",
        {"Shift+Right": "next-conflict", "Shift+Left": "previous-conflict"},
    ),
    Keys(
        "Ctrl+Right, Left",
        "Next or previous decision",
        {"Ctrl+Right": "next-decision", "Ctrl+Left": "previous-decision"},
    ),
    Keys(
        "PgDn, PgUp",
        "Next or previous restart",
        {"PageDown": "next-restart", "PageUp": "previous-restart"},
    ),
    Keys("Home, End", "The start; run to the end", {"Home": "reset", "End": "end"}),
    Keys("+, −", "Faster or slower", {"+": "faster", "=": "faster", "-": "slower"}),
    Keys("1 to 7", "Show that tab", {str(n): f"tab-{n}" for n in range(1, 8)}),
    Keys("F", "Fit the graph to its panel", {"f": "fit"}),
    Keys("G", "Go to a step or a conflict", {"g": "go-to"}),
    Keys("M, R", "Take the decisions yourself; switch runs", {"m": "manual", "r": "next-run"}),
    Keys("N, P", "Next part of a lesson; practise", {"n": "next-caption", "p": "practise"}),
    Keys(
        "Ctrl+O, Ctrl+S",
        "Open a file (or drop it); save the run",
        {"Ctrl+O": "open", "Ctrl+S": "save"},
    ),
    Keys(
        "Ctrl+E, Ctrl+F", "Edit the formula; search clauses", {"Ctrl+E": "edit", "Ctrl+F": "find"}
    ),
    Keys(
        "Ctrl with +, −, 0",
        "Larger, smaller or usual interface",
        {
            **dict.fromkeys(
                ("Ctrl+Plus", "Ctrl+Equal", "Ctrl+Shift+Equal", "Ctrl+Kp Add"), "larger"
            ),
            **dict.fromkeys(("Ctrl+Minus", "Ctrl+Kp Subtract"), "smaller"),
            "Ctrl+0": "usual-size",
        },
    ),
    Keys("T", "Dark or light theme", {"t": "theme"}),
    Keys("Esc", "Cancel; clear the message or selection", {"Escape": "dismiss"}),
    Keys("?, F1", "This page", {"?": "help", "F1": "help"}),
)
KEY_COMMANDS = {key: command for keys in KEYS for key, command in keys.commands.items()}

_MOUSE = (
    ("Point", "Light it up in every view"),
    ("Click", "Why does this literal hold?"),
    ("Right-click", "Breakpoints, and “what if”"),
    ("Drag, wheel", "Pan and zoom; seek on the timeline"),
)


def draw_help(picture: Picture) -> None:
    line = min(28, (picture.height - 44) / len(KEYS))
    picture.text(12, 16, "Keys", size=16, bold=True)
    for row, keys in enumerate(KEYS):
        picture.text(12, 48 + row * line, as_labelled(keys.shown), Ink.TRUE)
        picture.text(144, 48 + row * line, keys.meaning)
    left = picture.width * 0.55
    is_low = picture.height < 560
    top = _draw_legend(picture, left, 26 if is_low else 35) + (8 if is_low else 20)
    first, line = (top + 22, 18) if is_low else (top + 32, line)
    picture.text(left, top, "Mouse", size=16, bold=True)
    for row, (action, meaning) in enumerate(_MOUSE):
        picture.text(left, first + row * line, action, Ink.TRUE)
        picture.text(left + 100, first + row * line, meaning)


def _draw_legend(picture: Picture, x: float, pitch: float) -> float:
    meanings = (
        "A decision: a guess, which opens a level",
        "True; round where a clause forced it",
        "False",
        "Unassigned",
        "Watched by its clause (CDCL only)",
        "A conflict: every literal of a clause is false",
        "In the clause being learnt",
        "The cut: what lies beyond it is resolved away",
        "Has a breakpoint",
        "Timeline: height is level, colour is event",
        "A long run: in detail, a restart, only totals",
    )
    picture.text(x, 16, "Legend", size=16, bold=True)
    rows = [pitch + 1 + pitch * row for row in range(len(meanings))]
    for y, meaning in zip(rows, meanings, strict=True):
        picture.text(x + 64, y + 13, meaning)
    chips.draw_filled(picture, x, rows[0], 50, "x₁", Ink.DECISION, 3)
    chips.draw_filled(picture, x, rows[1], 50, "x₂", Ink.TRUE, 13)
    chips.draw_by_value(picture, x, rows[2], 50, "¬x₁", -1)
    chips.draw_by_value(picture, x, rows[3], 50, "x₃", 0)
    chips.draw_by_value(picture, x, rows[4], 50, "x₄", 0)
    chips.draw_watch(picture, x, rows[4], 50)
    picture.disc(x + 25, rows[5] + 13, 14, Ink.CONFLICT)
    chips.draw_bottom(picture, x + 25, rows[5] + 12, 11, Ink.ON_FILL)
    picture.disc(x + 25, rows[6] + 13, 15, Ink.NONE, Ink.LEARNT, 2)
    picture.disc(x + 25, rows[6] + 13, 10, Ink.TRUE)
    picture.line(x, rows[7] + 13, x + 50, rows[7] + 13, Ink.LEARNT, 2, Form.DASHES)
    chips.draw_stop(picture, x + 25, rows[8] + 13)
    for bar, ink in enumerate((Ink.DECISION, Ink.TRUE, Ink.CONFLICT, Ink.LEARNT, Ink.FALSE)):
        picture.box(x + 10 * bar, rows[9] + 2 + 10 * (bar == 4), 9, 22 - 10 * (bar == 4), ink)
    for bar in range(10):
        picture.box(x + 5 * bar, rows[10] + 8, 4, 16, Ink.TRUE if bar < 6 else Ink.FALSE)
    picture.box(x + 20, rows[10] + 2, 4, 4, Ink.TEXT)
    return rows[-1] + 30
