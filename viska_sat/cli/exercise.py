"""`viska-sat generate exercise`: a formula fit for paper, with its sheet and worked solution."""

import argparse
import os
import sys
from contextlib import ExitStack

from viska_sat.cli.solver_options import add_solver_arguments, options_of, spec_for
from viska_sat.errors import ViskaError
from viska_sat.exercises.wishes import MAX_CONFLICTS, MAX_VARIABLES, Wishes
from viska_sat.files import whole_file
from viska_sat.formula.cnf import Cnf
from viska_sat.formula.comments import printable
from viska_sat.formula.problem import Problem
from viska_sat.formula.writing import dimacs_text

SUMMARY = "A formula to solve on paper, with so many conflicts"
_LONGEST_SEED = 100


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--conflicts", type=int, default=2, metavar="N", help=f"0 to {MAX_CONFLICTS} (default: 2)")
    add(
        "--seed",
        dest="exercise_seed",
        default="0",
        metavar="S",
        help="a number or any text, such as a student's name; it always gives the same formula",
    )
    add("--variables", type=int, metavar="N", help=f"2 to {MAX_VARIABLES} (default: as suits)")
    add("--verdict", type=str.lower, choices=("sat", "unsat"), help="default: either")
    add("--long-jump", action="store_true", help="some jump passes over a level")
    add("-o", "--output", metavar="OUT", help="the formula (default: standard output)")
    add("--sheet", metavar="FILE", help="write the sheet too, as .tex or .md")
    add("--solution", metavar="FILE", help="write the worked solution too, as .tex or .md")
    add_solver_arguments(parser, default="simple-cdcl", textbook_only=True)


def run(args: argparse.Namespace) -> int:
    from viska_sat.exercises.search import find_exercise

    seed = printable(args.exercise_seed)
    if not 0 < len(seed) <= _LONGEST_SEED:
        raise ViskaError(f"the seed must have 1 to {_LONGEST_SEED} characters")
    paths = [os.path.realpath(path) for path in (args.output, args.sheet, args.solution) if path]
    if len(set(paths)) < len(paths):
        raise ViskaError("-o, --sheet and --solution each need a file of their own")
    spec = spec_for(args, Problem(Cnf.from_lists([], MAX_VARIABLES)))
    satisfiable = None if args.verdict is None else args.verdict == "sat"
    wishes = Wishes(args.conflicts, seed, spec, args.variables, satisfiable, args.long_jump)
    problem = find_exercise(wishes)
    formula = f"c {problem.title}, for {options_of(spec)}\n{dimacs_text(problem)}"
    files = {} if args.output in (None, "-") else {args.output: formula}
    if args.sheet is not None or args.solution is not None:
        from viska_sat.exercises.papers import sheet_files, solution_files

        for path, make in ((args.sheet, sheet_files), (args.solution, solution_files)):
            files |= {} if path is None else make(problem, spec, path)
    # If one of them cannot be opened, none is replaced.
    with ExitStack() as streams:
        for path, text in files.items():
            streams.enter_context(whole_file(path)).write(text.encode())
    if args.output in (None, "-"):
        sys.stdout.write(formula)
    return 0
