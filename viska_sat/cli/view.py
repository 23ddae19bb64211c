"""`viska-sat view`: the window, or the same solve in words where there is no display."""

from __future__ import annotations

import argparse
import math
import os
import shutil
import sys
import tempfile
from collections.abc import Sequence
from typing import TYPE_CHECKING

from viska_sat.cli.formula_options import add_formula_arguments, reading_from
from viska_sat.cli.solver_options import (
    add_assume_argument,
    add_solver_arguments,
    has_solver_options,
    spec_for,
    spec_from,
)
from viska_sat.errors import ViskaError
from viska_sat.godot.engine.launch import has_display, open_window
from viska_sat.solvers.spec import SolverSpec
from viska_sat.workspace.request import TABS, Startup

if TYPE_CHECKING:
    from viska_sat.course.lessons import Lesson

_DEFAULT = SolverSpec("simple-cdcl")


def configure(parser: argparse.ArgumentParser) -> None:
    add_formula_arguments(parser, optional=True)
    add = parser.add_argument
    add("--paused", action="store_true", help="wait for Space")
    place = parser.add_mutually_exclusive_group().add_argument
    place("--step", type=_count, metavar="N", help="open paused after N events")
    place("--conflict", type=_count, metavar="N", help="open paused at the Nth conflict")
    place("--answer", metavar="ANSWER", help="open at the first wrong step of a run by hand")
    add("--exact", action="store_true", help="mark that answer as `check --exact` does")
    tabs = [tab for tab in TABS if tab != "proof"]
    add("--tab", choices=tabs, metavar="T", help=", ".join(tabs))
    add("--speed", type=_speed, metavar="N", help="steps a second, or max")
    theme = parser.add_mutually_exclusive_group().add_argument
    theme("--light", action="store_true", help="the light theme, for projectors and print")
    theme("--dark", action="store_true", help="the dark theme, whichever was used last")
    add("--resolution", metavar="WxH", help="the window's size, such as 1280x720")
    add("--screenshot", metavar="PNG", help="save a picture of the window and exit")
    add("--connect", metavar="HOST:PORT", help="run the solver in that service")
    add("--play-proof", metavar="PROOF", help="play another solver's DRAT proof of FILE")
    add_assume_argument(parser)
    add_solver_arguments(parser, default=_DEFAULT.solver)


def run(args: argparse.Namespace) -> int:
    spec = spec_from(args)
    for path in (args.file, args.play_proof, args.answer):
        if path not in (None, "-") and not os.path.exists(path):
            raise ViskaError(f"{path}: there is no such file")
    if args.play_proof and args.file is None:
        raise ViskaError("--play-proof needs the FILE that the proof refutes")
    if args.assume and (
        args.file is None or args.play_proof or args.file.lower().endswith(".toml")
    ):
        raise ViskaError("--assume needs a formula as FILE, and no proof")
    if args.assume and args.answer:
        raise ViskaError("--assume cannot be used with --answer")
    if args.file and args.file.lower().endswith(".toml"):
        from viska_sat.course.lessons import read_lessons

        if has_solver_options(args):
            raise ViskaError("a lesson names its own solver; it takes no solver options")
        lessons = read_lessons(args.file)  # A mistake is better told here than in a window.
        if not (has_display() or args.screenshot):
            return _tell_lessons(lessons)
    if args.answer and (args.file is None or args.play_proof or args.answer == "-"):
        raise ViskaError("--answer needs a file, and the FILE that it answers, with no proof")
    if args.exact and not args.answer:
        raise ViskaError("--exact goes with --answer")
    if not has_display():
        return _explain_instead(args)
    startup = Startup(
        file=args.file,
        reading=reading_from(args),
        # With no wish for a solver, each formula gets one that suits its size.
        spec=spec if has_solver_options(args) or args.answer else None,
        decide=args.decide or "",
        assume=",".join(args.assume),
        paused=args.paused,
        step=args.step,
        conflict=args.conflict,
        tab=args.tab,
        speed=args.speed,
        light=args.light if args.light or args.dark else None,
        connect=args.connect,
        proof=args.play_proof,
        answer=args.answer,
        exact=args.exact,
        screenshot=args.screenshot,
        resolution=args.resolution,
    )
    if args.file is None or os.path.isfile(args.file) or os.path.isdir(args.file):
        return open_window(startup.to_json())
    # The engine cannot read our standard input or our pipes.
    with tempfile.TemporaryDirectory(prefix="viska-sat-") as folder:
        copy = os.path.join(folder, "input")
        source = sys.stdin.fileno() if args.file == "-" else args.file
        with open(source, "rb", closefd=args.file != "-") as pipe, open(copy, "wb") as target:
            shutil.copyfileobj(pipe, target)
        return open_window(startup._replace(file=copy, title="standard input").to_json())


def _explain_instead(args: argparse.Namespace) -> int:
    from viska_sat.cli import trace
    from viska_sat.course.examples import examples

    if args.screenshot:
        raise ViskaError("--screenshot needs a display, and there is none; try xvfb-run")
    if args.answer:
        from viska_sat.cli import check

        print("There is no display to open the window on, so here is the mark.\n", file=sys.stderr)
        args.answers, args.json, args.csv = [args.answer], False, None
        return check.run(args)
    print(
        "There is no display to open the window on, so here is the solve in words.\n",
        file=sys.stderr,
    )
    if args.step is not None or args.conflict is not None:
        print(
            "warning: --step and --conflict need the window; every step is printed", file=sys.stderr
        )
    if args.file is None:
        problem = examples()[0].problem()
        trace.print_explained(problem, spec_for(args, problem))
        return 0
    args.explain = True
    return trace.run(args)


def _tell_lessons(lessons: Sequence[Lesson]) -> int:
    print("There is no display to open the window on, so here are the captions.", file=sys.stderr)
    for lesson in lessons:
        print(f"\n{lesson.title}")
        for step, text, _, question in lesson.captions:
            print(f"{step:>4}  {text} {question.text if question else ''}".rstrip())
        for task in lesson.tasks:
            print(f"task  {task.text}")
    return 0


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 18):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")
    return int(text)


def _speed(text: str) -> float:
    try:
        speed = math.inf if text == "max" else float(text)
    except ValueError:
        speed = 0
    if not speed > 0:
        raise argparse.ArgumentTypeError(f"{text!r} is neither a number above 0 nor max")
    return speed
