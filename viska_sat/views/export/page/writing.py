"""Putting a run's pictures, words and player into one file."""

from __future__ import annotations

import base64
import json
import zlib
from dataclasses import replace
from html import escape
from importlib import resources
from itertools import chain
from string import Template
from typing import TYPE_CHECKING

from viska_sat.drawing.lettering import count_of
from viska_sat.drawing.palette import Ink, colours
from viska_sat.errors import ViskaError
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.solvers.catalogue import solver_title
from viska_sat.state.fold import NEVER
from viska_sat.views.export.page.filming import film
from viska_sat.views.export.pictures import PICTURES
from viska_sat.views.export.replay import Replay
from viska_sat.views.export.text import printable
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson

MOST_STEPS = 5_000
#: A page of more steps shows a phone the wide pictures, scaled down, and is smaller for it.
MOST_STEPS_FOR_PHONES = 300
#: A longer lesson keeps so many steps on each side of a caption, and a few across the whole run.
MOST_STEPS_OF_A_LESSON, _BESIDE_A_CAPTION, _ACROSS_THE_RUN = 1_000, 8, 40


class TooManySteps(ViskaError):
    def __init__(self, first: int, start: str = "--from ", end: str = "--to ") -> None:
        super().__init__(
            f"a page holds at most {MOST_STEPS:,} steps, and this run has more; "
            f"choose a stretch of it, as with {start}{first} and {end}{first + 1000}"
        )


def page_html(
    replay: Replay,
    lesson: Lesson | None = None,
    *,
    tab: str | None = None,
    opening_step: int | None = None,
    dark: bool = False,
    levels: bool = False,
) -> str:
    """Without `dark`, the page takes the theme of the system that it is opened on."""
    moments = iter(replay)
    first = next(moments, None)
    if first is None:
        raise ViskaError("that stretch of the run was not seen in detail")
    ahead = replay.steps_ahead(MOST_STEPS + 1)
    tabs = _tabs(first, lesson, tab)
    if lesson is not None and replay.is_whole and ahead > MOST_STEPS_OF_A_LESSON:
        kept = _highlights(lesson, replay.steps_ahead(NEVER))
        moments = (moment for moment in moments if moment.state.step in kept)
        ahead = len(kept)
        tabs = [one for one in tabs if one in (tab, *(it.tab for it in lesson.captions))] or tabs
    elif ahead > MOST_STEPS:
        raise TooManySteps(replay.first)
    narrow = ahead <= MOST_STEPS_FOR_PHONES
    asked = {caption.step for caption in lesson.captions if caption.question} if lesson else ()
    # No picture may give an answer away.
    shown = (replace(one, concealed=one.state.step in asked) for one in chain([first], moments))
    steps, reels, verdict = film(shown, tabs, narrow=narrow, levels=levels)
    start, end = steps[0].number, steps[-1].number
    opening_step = start if opening_step is None else opening_step
    if not start <= opening_step <= end:
        raise ViskaError(f"there is no step {opening_step:,}: the page has {start:,} to {end:,}")
    problem, solver = first.problem, first.spec.solver
    title = printable(f"{problem.title} · {solver}")
    run = {
        "title": title,
        "verdict": {None: "", True: "SAT", False: "UNSAT"}[verdict],
        "tabs": [(key, PICTURES[key].title) for key in PICTURES if key in tabs],
        "tab": tab,
        "usualTab": tabs[0],
        "openingStep": opening_step,
        "steps": steps,
        "captions": _captions(lesson) if lesson else [],
        "reels": {panel: reel.to_json() for panel, reel in reels.items()},
    }
    cnf = problem.cnf
    facts = (count_of(cnf.num_vars, "variable"), count_of(cnf.num_clauses, "clause"))
    return Template(_part("page.html")).substitute(
        title=escape(f"{title} · paused at step {opening_step} — ViskaSAT"),
        name=escape(printable(problem.title)),
        facts=escape(printable(" · ".join((*facts, solver_title(solver))))),
        theme="dark" if dark else "",
        style=theme_style() + _part("page.css"),
        run=_packed(run),
        script="\n".join(map(_part, ("pictures.js", "lesson.js", "player.js"))),
    )


def theme_style() -> str:
    """CSS that gives ink N the colour `--iN`, and also each ink its name."""
    light, dark = (
        f"color-scheme:{scheme};"
        + "".join(f"--i{at}:{colour};" for at, colour in enumerate(colours(scheme == "light")))
        for scheme in ("light", "dark")
    )
    names = "".join(f"--{ink.name.lower().replace('_', '-')}:var(--i{ink:d});" for ink in Ink)
    return (
        f":root{{{light}{names}}}\n:root[data-theme=dark]{{{dark}}}\n"
        f"@media (prefers-color-scheme:dark){{:root:not([data-theme=light]){{{dark}}}}}\n"
    )


def _tabs(moment: Moment, lesson: Lesson | None, wanted: str | None) -> list[str]:
    """The pictures to draw, with the one to show first in front."""
    solver = moment.spec.solver
    has_board = puzzle_of(moment.problem) is not None
    if wanted == "profile":
        raise ViskaError("a page has no profile: export that as a picture, such as an .svg")
    if wanted is not None and wanted not in PICTURES:
        raise ViskaError(f"there is no view {wanted!r}; choose from {', '.join(PICTURES)}")
    if wanted == "board" and not has_board:
        raise ViskaError(f"{moment.problem.title} has no board: it is no puzzle")
    usual = {
        "proof": ["charts"],
        "brute-force": ["search-tree"],
        "dpll": ["search-tree", "implication-graph"],
    }.get(solver, ["implication-graph", "search-tree"])
    board = ["board"] * (has_board and solver != "proof")
    taught = [caption.tab for caption in lesson.captions] if lesson else []
    return [
        tab for tab in dict.fromkeys([wanted or "", *taught, *board, *usual]) if tab in PICTURES
    ]


def _highlights(lesson: Lesson, end: int) -> set[int]:
    kept = {end * part // _ACROSS_THE_RUN for part in range(_ACROSS_THE_RUN + 1)}
    for caption in lesson.captions:
        kept.update(range(caption.step - _BESIDE_A_CAPTION, caption.step + _BESIDE_A_CAPTION + 1))
    return kept


def _captions(lesson: Lesson) -> list[dict[str, object]]:
    return [
        {**caption._asdict(), "question": caption.question and caption.question._asdict()}
        for caption in lesson.captions
    ]


def _packed(run: object) -> str:
    """Base64 has no character that could end the element that holds it."""
    text = json.dumps(run, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode(), 9)).decode()


def _part(name: str) -> str:
    return resources.files("viska_sat.views.export.page").joinpath(name).read_text("utf-8")
