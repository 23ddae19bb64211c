"""`viska-sat export`: a moment as a picture or a table, or the run as a table or a page."""

from __future__ import annotations

import argparse
import copy
import re
import shlex
from collections.abc import Callable
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING, NoReturn

from viska_sat.cli.formula_options import add_formula_arguments, load_problem, reading_from
from viska_sat.cli.opening import RECORDINGS_TOO, OpenRun, check_output, names_recording, open_run
from viska_sat.cli.solver_options import (
    add_solver_arguments,
    has_solver_options,
    normalised,
    spec_for,
)
from viska_sat.errors import ViskaError
from viska_sat.formula.puzzles.catalogue import puzzle_of
from viska_sat.formula.reading import Reading
from viska_sat.profiling.study import Study
from viska_sat.runner.recording import read_header
from viska_sat.solvers.catalogue import SOLVERS
from viska_sat.timeline.player import Player
from viska_sat.views.export import catalogue
from viska_sat.views.export.catalogue import EXPORTS, Options, Subject
from viska_sat.views.export.pictures import PICTURES
from viska_sat.views.export.replay import fresh_batches, start_of
from viska_sat.views.variables.colourings import COLOURINGS
from viska_sat.views.view import Moment

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson

_DEFAULTS = Options()
_USUAL_CONTENDERS = ("dpll", "simple-cdcl", "cdcl")


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser, optional=True)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="OUT", help=", ".join(catalogue.SUFFIXES))
    add(
        "--view",
        choices=EXPORTS,
        metavar="V",
        help=f"{', '.join(EXPORTS)} (default: the first that suits the format)",
    )
    place = parser.add_mutually_exclusive_group().add_argument
    place("--step", type=_at_least(0), metavar="N", help="after N events (default: the end)")
    place("--conflict", type=_at_least(1), metavar="N", help="at the N-th conflict")
    add("--from", dest="first", type=_at_least(0), metavar="N", help="a run's first step to show")
    add("--to", dest="last", type=_at_least(0), metavar="N", help="a run's last step to show")
    add("--lesson", metavar="KEY", help="in place of FILE: a built-in lesson, or FILE.toml[:KEY]")
    add(
        "--compare",
        action="append",
        metavar="SOLVER",
        help='a row of the comparison, such as "dpll --decisions dlis"; may be repeated',
    )
    add("--levels", action="store_true", help="label literals as x@level")
    add("--colour-by", choices=COLOURINGS, help="what the colours of --view variables show")
    add("--format", choices=catalogue.FORMATS, help="if OUT's suffix does not say")
    add("--size", type=_size, default=_DEFAULTS.size, metavar="850x600", help="in pixels")
    add("--dark", action="store_true", help="use the dark theme")
    add(
        "--rows",
        type=_at_least(1),
        default=_DEFAULTS.most_rows,
        metavar="N",
        help="the most rows in a table (default: %(default)s)",
    )
    add_solver_arguments(parser, default="simple-cdcl")
    parser.epilog = RECORDINGS_TOO


def run(args: argparse.Namespace) -> int:
    key, format, tab = _request(args)
    reads = EXPORTS[key].reads
    options = Options(
        light=not args.dark, size=args.size, levels=args.levels, most_rows=args.rows,
        first=args.first or 0, last=args.last, tab=tab, colour_by=args.colour_by,
    )  # fmt: skip
    with ExitStack() as running:
        if reads == "runs":
            compared = [(title, _reach(one, args, running, True)) for title, one in _rivals(args)]
            subject = Subject(compared[0][1], compared=compared)
        else:
            lesson = _lesson(args) if args.lesson else None
            opened = OpenRun(lesson.problem(), lesson.spec) if lesson else open_run(args)
            problem, spec, _ = opened
            if args.view == "board" and puzzle_of(problem) is None:
                raise ViskaError(
                    f"{problem.title} has no board: `viska-sat generate` makes puzzles"
                )
            moment = _reach(opened, args, running) if reads == "moment" else start_of(problem, spec)
            if reads == "run":
                options = _placed(key, options, opened, args)
            batches = running.enter_context(closing(fresh_batches(*opened)))
            subject = Subject(moment, batches, lesson=lesson)
        catalogue.export(key, subject, args.output, format, options)
    return 0


def _request(args: argparse.Namespace) -> tuple[str, str, str | None]:
    """The export, its format and a page's first tab. What cannot be meant is refused."""
    view = args.view or ("comparison" if args.compare else "variables" if args.colour_by else None)
    tab = None
    if view in PICTURES and catalogue.chosen(args.output, None, args.format)[0] == "page":
        view, tab = "page", view
    key, format = catalogue.chosen(args.output, view, args.format)
    reads = EXPORTS[key].reads
    catalogue.check_size(args.size)
    if args.lesson is None and (args.file or "").lower().endswith(".toml"):
        args.file, args.lesson = None, args.file
    if (args.file is None) == (args.lesson is None):
        raise ViskaError("give either a FILE or --lesson KEY")
    if (args.compare and reads != "runs") or (args.lesson and reads == "runs"):
        raise ViskaError("--compare and --view comparison go together, and with a FILE")
    if args.colour_by and (key != "variables" or format == "dot"):
        raise ViskaError("--colour-by is for --view variables, as SVG, PNG or TikZ")
    if (args.first, args.last) != (None, None) and reads != "run":
        raise ViskaError(f"--from and --to choose a stretch of a run; {key} has none")
    if (args.step, args.conflict) != (None, None) and reads == "formula":
        raise ViskaError("the clauses are the formula's own, so they take no --step or --conflict")
    if args.last is not None and args.last < (args.first or 0):
        raise ViskaError(f"--to {args.last} comes before --from {args.first}")
    check_output(args, "export", args.lesson)
    return key, format, tab


def _lesson(args: argparse.Namespace) -> Lesson:
    from viska_sat.course.lessons import is_lesson_file, lessons, read_lessons

    if has_solver_options(args) or reading_from(args) != Reading():
        raise ViskaError("a lesson brings its own formula and solver; it takes no options for them")
    path, _, key = args.lesson.rpartition(":")
    if is_lesson_file(args.lesson):
        path, key = args.lesson, ""
    elif not is_lesson_file(path):
        path, key = "", args.lesson
    offered = {lesson.key: lesson for lesson in (read_lessons(path) if path else lessons())}
    if key in offered or (path and not key and len(offered) == 1):
        return offered[key or next(iter(offered))]
    if path and not key:
        choices = ", ".join(f"{path}:{key}" for key in offered)
        raise ViskaError(f"{path} has {len(offered)} lessons; choose from {choices}")
    raise ViskaError(f"there is no lesson {key!r}; choose from {', '.join(offered)}")


def _placed(key: str, options: Options, opened: OpenRun, args: argparse.Namespace) -> Options:
    """`--step` and `--conflict` end a table, pick a chain's conflict, and open a page."""
    if key == "resolution" and args.step is None:
        return options._replace(conflict=args.conflict)
    step = args.step
    if args.conflict is not None or (step is not None and key == "resolution"):
        with ExitStack() as running:
            counters = _reach(opened, args, running).state.counters
        step = counters.steps
        if key == "resolution":
            if not counters.conflicts:
                raise ViskaError(f"there is no conflict to resolve by step {step:,}")
            return options._replace(conflict=counters.conflicts)
    if step is None:
        return options
    if not options.first <= step <= (step if options.last is None else options.last):
        raise ViskaError(f"step {step:,} lies outside --from and --to")
    return options._replace(opening_step=step) if key == "page" else options._replace(last=step)


def _reach(
    opened: OpenRun, args: argparse.Namespace, running: ExitStack, or_the_end: bool = False
) -> Moment:
    """The moment at `--step` or `--conflict`, or else at the end."""
    player = running.enter_context(Player(*opened))
    step, conflict = args.step, args.conflict
    if step is not None:
        player.seek(step)
    elif conflict is not None:
        player.seek_conflict(conflict)
    else:
        player.run_to_end()
    player.wait()
    counters = player.state.counters
    if counters.steps != step and not (conflict and counters.conflicts == conflict):
        if player.failure:
            raise ViskaError(player.failure)
        if step is not None and not or_the_end:
            raise ViskaError(f"there is no step {step:,}: the run ends at step {counters.steps:,}")
        if conflict is not None and not or_the_end:
            raise ViskaError(
                f"there is no conflict {conflict:,}: the run has {counters.conflicts:,}"
            )
    study = running.enter_context(closing(Study(*opened)))
    return Moment(opened.problem, opened.spec, player.state, player.history, study=study)


class _RivalParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ViskaError(f"--compare: {message}")


def _rivals(args: argparse.Namespace) -> list[tuple[str, OpenRun]]:
    """Each `--compare` adds to the command's own solver options. A lone one is set against them."""
    texts = []
    for text in args.compare or _USUAL_CONTENDERS:
        names = [name.strip() for name in text.split(",")]
        texts += names if set(names) <= SOLVERS.keys() else [text]
    parser = _RivalParser(add_help=False)
    add_solver_arguments(parser, default=args.default_solver)
    asked = []
    for text in [""] * (len(texts) == 1) + texts:
        lexer = shlex.shlex(text, posix=True)
        lexer.whitespace_split, lexer.escape, lexer.commenters, lexer.quotes = True, "", "", '"'
        try:
            words = list(lexer)
        except ValueError:
            raise ViskaError(f"--compare: a quotation mark is not closed in {text}") from None
        named = bool(words) and not words[0].startswith("-")
        own = parser.parse_args(normalised(["--solver"] * named + words), copy.copy(args))
        asked.append((text, named, own))
    problem = read_header(args.file)[0] if names_recording(args) else load_problem(args)
    rivals = []
    for text, named, own in asked:
        spec = spec_for(own, problem)
        rivals.append((text if named else f"{spec.solver} {text}".strip(), OpenRun(problem, spec)))
    return rivals


def _at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not least <= int(text) < 2**62:
            raise argparse.ArgumentTypeError(f"{text} is out of range: the least is {least}")
        return int(text)

    return number


def _size(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"(\d{1,9})[x×](\d{1,9})", text):
        return int(match[1]), int(match[2])
    raise argparse.ArgumentTypeError(f"{text!r} is not a size such as 850x600")
