"""All that can be exported, and the one function that does it, for the command and the menu."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.formula.origin import with_notes
from viska_sat.formula.writing import dimacs_text
from viska_sat.views.export.groups import group_table, studied
from viska_sat.views.export.latex import can_typeset
from viska_sat.views.export.notation.assignments import assignment_table
from viska_sat.views.export.notation.document import MOST_ROWS, Block
from viska_sat.views.export.notation.markdown import markdown_document
from viska_sat.views.export.notation.resolution import resolution_chains
from viska_sat.views.export.notation.rules import rule_table
from viska_sat.views.export.notation.tables import comparison_table, step_table
from viska_sat.views.export.notation.typesetting import latex_document
from viska_sat.views.export.pictures import PICTURES, picture_file
from viska_sat.views.export.replay import Batches, Replay
from viska_sat.views.view import Moment, View

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson


class Format(NamedTuple):
    title: str
    suffixes: tuple[str, ...]


class Exportable(NamedTuple):
    title: str
    formats: tuple[str, ...]
    #: What it takes from its `Subject`: `moment.problem`, `moment`, `batches` or `compared`.
    reads: Literal["formula", "moment", "run", "runs"]


FORMATS = {
    "svg": Format("SVG", (".svg",)),
    "png": Format("PNG", (".png",)),
    "dot": Format("DOT (Graphviz)", (".dot", ".gv")),
    "tikz": Format("TikZ (LaTeX)", (".tex", ".tikz")),
    "markdown": Format("Markdown", (".md",)),
    "latex": Format("LaTeX", (".tex",)),
    "html": Format("HTML", (".html", ".htm")),
    "dimacs": Format("DIMACS", (".cnf", ".dimacs")),
}
SUFFIXES = tuple(dict.fromkeys(suffix for one in FORMATS.values() for suffix in one.suffixes))
_TABLES = ("markdown", "latex")
#: The first that has a format is that format's default. A picture's key is its tab's.
EXPORTS = {
    "page": Exportable("The run as a web page", ("html",), "run"),
    **{
        key: Exportable(one.title, ("svg", "png", *["dot"] * bool(one.dot), "tikz"), "moment")
        for key, one in PICTURES.items()
    },
    "steps": Exportable("Steps", _TABLES, "run"),
    "trail": Exportable("Trail: value, level and reason", _TABLES, "moment"),
    "rules": Exportable("Abstract DPLL rules", _TABLES, "run"),
    "resolution": Exportable("Resolution chain", _TABLES, "run"),
    "comparison": Exportable("Comparison", _TABLES, "runs"),
    "groups": Exportable("Profile: the work by group", _TABLES, "moment"),
    "blame": Exportable("The clauses to blame, by group", _TABLES, "moment"),
    "clauses": Exportable("The clauses", ("dimacs",), "formula"),
}
SMALLEST_SIDE, LARGEST_SIDE = 200, 4000
_DOCUMENTS = {"markdown": markdown_document, "latex": latex_document}


class Subject(NamedTuple):
    """What is exported. Only an export that reads "moment" looks at the moment's state."""

    moment: Moment
    batches: Batches = ()
    #: Titled runs, for the comparison.
    compared: Sequence[tuple[str, Moment]] = ()
    #: The lesson that this is the run of, for the page.
    lesson: Lesson | None = None
    #: The view as the user has it on screen, if its zoom and layout are to be kept.
    shown: View | None = None


class Options(NamedTuple):
    light: bool = True
    size: tuple[int, int] = (850, 600)
    #: Label literals as `x@level`.
    levels: bool = False
    most_rows: int = MOST_ROWS
    #: The stretch of a run, in steps.
    first: int = 0
    last: int | None = None
    #: The conflict to resolve, counted from 1; else all of them.
    conflict: int | None = None
    #: The picture and the step that a page opens with.
    tab: str | None = None
    opening_step: int | None = None
    #: For the variable graph: a key of `COLOURINGS`.
    colour_by: str | None = None


def chosen(
    path: str | os.PathLike[str], key: str | None = None, format: str | None = None
) -> tuple[str, str]:
    """The export and its format, each taken from the file's name where it is not given."""
    suffix = os.path.splitext(path)[1].lower()
    formats = [format] if format else [name for name in FORMATS if suffix in FORMATS[name].suffixes]
    if not formats:
        raise ViskaError(
            f"cannot tell the format of {os.fspath(path)}: end its name in {', '.join(SUFFIXES)}"
        )
    key = key or next(name for name, one in EXPORTS.items() if formats[0] in one.formats)
    if key not in EXPORTS:
        raise ViskaError(f"there is no view {key!r}; choose from {', '.join(EXPORTS)}")
    possible = EXPORTS[key].formats
    for name in formats:
        if name in possible:
            return key, name
    listed = ", ".join(f"{name} ({FORMATS[name].suffixes[0]})" for name in possible)
    raise ViskaError(f"{key} cannot be written as {formats[0]}, only as {listed}")


def check_size(size: tuple[int, int]) -> None:
    if not all(SMALLEST_SIDE <= side <= LARGEST_SIDE for side in size):
        raise ViskaError(f"a picture's sides must be {SMALLEST_SIDE} to {LARGEST_SIDE} pixels")


def export(
    key: str,
    subject: Subject,
    path: str | os.PathLike[str],
    format: str | None = None,
    options: Options = Options(),  # noqa: B008
) -> None:
    key, format = chosen(path, key, format)
    check_size(options.size)
    if format in ("tikz", "latex"):
        subject = _typesettable(subject)
    with studied(subject.moment, "blame" in (key, options.colour_by)) as moment:
        content = _content(key, subject._replace(moment=moment), format, options)
    with whole_file(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def _typesettable(subject: Subject) -> Subject:
    """A variable's number says more than a row of question marks."""
    problem = subject.moment.problem
    names = {number: name for number, name in problem.names.items() if can_typeset(name)}
    if len(names) == len(problem.names):
        return subject
    problem = problem._replace(names=with_notes(names, problem.notes, problem.cnf))
    return subject._replace(moment=replace(subject.moment, problem=problem), shown=None)


def _content(key: str, subject: Subject, format: str, options: Options) -> str | bytes:
    moment = subject.moment
    if key in PICTURES:
        return picture_file(
            PICTURES[key], moment, format,
            light=options.light, size=options.size, levels=options.levels, shown=subject.shown,
            colour_by=options.colour_by,
        )  # fmt: skip
    if key == "clauses":
        return dimacs_text(moment.problem)
    title = f"{moment.problem.title}, solved by {moment.spec.solver}"
    blocks: list[Block]
    if key == "comparison":
        title, blocks = f"{moment.problem.title}, compared", comparison_table(subject.compared)
    elif key in ("groups", "blame"):
        blocks = group_table(moment, key == "blame", options.most_rows)
    elif key == "trail":
        title += f": step {moment.state.step:,}"
        blocks = assignment_table(moment, levels=options.levels, most_rows=options.most_rows)
    else:
        replay = Replay(moment.problem, moment.spec, subject.batches, options.first, options.last)
        if key == "page":
            from viska_sat.views.export.page.writing import page_html

            return page_html(
                replay, subject.lesson, tab=options.tab, opening_step=options.opening_step,
                dark=not options.light, levels=options.levels,
            )  # fmt: skip
        blocks = _run_table(key, replay, options)
    return _DOCUMENTS[format](title, blocks)


def _run_table(key: str, replay: Replay, options: Options) -> list[Block]:
    levels, most_rows = options.levels, options.most_rows
    if key == "steps":
        return step_table(replay, most_rows=most_rows)
    if key == "rules":
        return rule_table(replay, levels=levels, most_rows=most_rows)
    return resolution_chains(replay, conflict=options.conflict, levels=levels, most_rows=most_rows)
